stages:
  mesh:         {type: disk-mesh, resolution: 4}
  potential:    {type: formula, real: "bump(x, y, 0.6)"}
  probes:       {type: polar-probes, radii: 3, angles: 4, max_radius: 3}
  forward:      {type: forward, eps: {min: -1, max: 1, count: 8}}
  measurements: {type: noise, level: 0.01, seed: 1}
  derivatives:  {type: savitzky-golay, window: 7, degree: 2}
  fourier:      {type: fourier}
  grid:         {type: pixel-grid, cells: 6}
  inversion:    {type: tikhonov, lambda: auto}
  metrics:      {type: metrics}

# The experiment of El Maddah, Lassas and Tyni (arXiv:2512.16269), which the examples extend.
# Each example sets its own potential. docs/results.md lists what the paper leaves open.
stages:
  mesh:         {type: disk-mesh, resolution: 64}
  potential:    {type: formula, real: "bump(x, y, 0.4)"}
  probes:       {type: polar-probes, radii: 60, angles: 30, max_radius: 5, power: 2}
  forward:      {type: forward, eps: {min: -2, max: 2, count: 64}}
  measurements: {type: noise, level: 0.01, seed: 1}
  derivatives:  {type: savitzky-golay, window: 51, degree: 2}
  fourier:      {type: fourier}
  grid:         {type: pixel-grid, cells: 150}
  inversion:    {type: tikhonov, lambda: 1e-8}
  metrics:      {type: metrics}

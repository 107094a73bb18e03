# The experiment of ../common.yaml with plane waves, which reach |ξ| = 3k without growing.
stages:
  # The unit disk resonates at k = 10.17 and 11.06.
  equation:     {type: equation, wavenumber: 10.6}
  mesh:         {type: disk-mesh, resolution: 64}
  potential:    {type: formula, real: "bump(x, y, 0.4)"}
  probes:       {type: polar-probes, radii: 40, angles: 36, max_radius: 31.8, half_plane: true}
  forward:      {type: forward, eps: {min: -2, max: 2, count: 64}, degree: 2, tolerance: 1e-4}
  measurements: {type: noise, level: 0.01, seed: 1}
  # The higher powers of ε are small here, and each one that is fitted adds noise.
  derivatives:  {type: series-fit, terms: 2}
  fourier:      {type: fourier}
  grid:         {type: pixel-grid, cells: 150}
  inversion:    {type: tikhonov, lambda: auto, min: 0, weights: noise}
  metrics:      {type: metrics}

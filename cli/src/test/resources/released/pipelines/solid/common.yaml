# The paper's experiment in the unit ball: 1,600 frequencies, 64 values of ε and 1 % noise. It
# assumes only that q is smooth and not negative. Each example sets its own potential.
stages:
  mesh:         {type: ball-mesh, resolution: 20}
  potential:    {type: formula, real: "bump(x, y, z, 0.5)"}
  probes:       {type: spherical-probes, radii: 16, directions: 100, max_radius: 5, half_space: true}
  forward:      {type: forward, eps: {min: -2, max: 2, count: 64}, degree: 2}
  measurements: {type: noise, level: 0.01, seed: 1}
  derivatives:  {type: series-fit}
  fourier:      {type: fourier}
  grid:         {type: voxel-grid, cells: 40}
  inversion:    {type: tikhonov, lambda: auto, min: 0, weights: noise}
  metrics:      {type: metrics}

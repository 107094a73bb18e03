# A Kerr medium, in which waves from 16 patches change the index of refraction by their intensity.
# docs/equations.md explains it.
stages:
  equation:   {type: equation, wavenumber: 5, boundary: absorbing, nonlinearity: kerr}
  mesh:       {type: disk-mesh, resolution: 32}
  potential:  {type: formula, real: "bump(x - 0.2, y - 0.4, 0.4) + 0.5 * bump(x + 0.4, y + 0.4, 0.4)"}
  survey:     {type: patch-survey, count: 16, width: 0.38}
  simulation: {type: simulate, eps: [2, 4, 6, 8, 10]}
  readings:   {type: instrument-noise, floor: 1e-5, seed: 1}
  responses:  {type: response-fit}
  grid:       {type: pixel-grid, cells: 100}
  inversion:  {type: tikhonov, lambda: auto, min: 0, weights: noise}
  metrics:    {type: metrics}

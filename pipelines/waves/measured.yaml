# An image from an instrument's second harmonics, with nothing to tune. It assumes that q is smooth
# and not negative. docs/equations.md explains it.
stages:
  equation:  {type: equation, wavenumber: 8, boundary: absorbing, nonlinearity: second-harmonic}
  mesh:      {type: disk-mesh, resolution: 64}
  survey:    {type: patch-survey, count: 32, width: 0.19, drives: data/drives.csv}
  readings:  {type: readings-file, path: data/harmonics.csv}
  responses: {type: response-fit}
  grid:      {type: pixel-grid, cells: 150}
  inversion: {type: tikhonov, lambda: auto, min: 0}

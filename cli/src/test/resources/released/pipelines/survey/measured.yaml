# An image from an instrument's files, with nothing to tune. It assumes that q is smooth and not
# negative. docs/surveys.md explains it.
stages:
  mesh:      {type: disk-mesh, resolution: 64}
  survey:    {type: patch-survey, count: 16, width: 0.3, drives: data/drives.csv}
  readings:  {type: readings-file, path: data/readings.csv}
  responses: {type: response-fit}
  grid:      {type: pixel-grid, cells: 150}
  inversion: {type: tikhonov, lambda: auto, min: 0, weights: noise}

# A simulated instrument with 16 patches around the unit disk. docs/surveys.md explains it.
stages:
  mesh:       {type: disk-mesh, resolution: 64}
  potential:  {type: formula, real: "bump(x - 0.2, y - 0.4, 0.4) + 0.5 * bump(x + 0.4, y + 0.4, 0.4)"}
  survey:     {type: patch-survey, count: 16, width: 0.3}
  simulation: {type: simulate, eps: [-2, -1.5, -1, -0.5, 0.5, 1, 1.5, 2]}
  readings:   {type: instrument-noise, floor: 1e-5, seed: 1}
  responses:  {type: response-fit}
  grid:       {type: pixel-grid, cells: 150}
  inversion:  {type: tikhonov, lambda: auto, min: 0, weights: noise}
  metrics:    {type: metrics}

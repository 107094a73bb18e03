# A medium that diffuses and absorbs, as tissue does light. Each of 16 patches sends a flux in and
# reads u. docs/equations.md explains it.
stages:
  equation:   {type: equation, conductivity: "0.5 + 0.2 * y", absorption: 0.5, boundary: robin, impedance: 0.5}
  mesh:       {type: disk-mesh, resolution: 40}
  potential:  {type: formula, real: "bump(x - 0.2, y - 0.4, 0.4) + 0.5 * bump(x + 0.4, y + 0.4, 0.4)"}
  survey:     {type: patch-survey, count: 16, width: 0.3}
  simulation: {type: simulate}
  readings:   {type: instrument-noise, floor: 1e-5, seed: 1}
  responses:  {type: response-fit}
  grid:       {type: pixel-grid, cells: 100}
  inversion:  {type: tikhonov, lambda: auto, min: 0, weights: noise}
  metrics:    {type: metrics}

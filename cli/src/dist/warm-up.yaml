# bin/calder runs this once to learn which classes to archive. It is small, but its lines of probes
# are long enough to be interpolated, and its heavy inversions bring in Beam.
stages:
  mesh:         {type: disk-mesh, resolution: 4}
  potential:    {type: formula, real: "bump(x, y, 0.4)"}
  probes:       {type: polar-probes, radii: 14, angles: 2, max_radius: 2}
  forward:      {type: forward, eps: {min: -1, max: 1, count: 12}}
  measurements: {type: noise, level: 0.01, seed: 1}
  derivatives:  {type: savitzky-golay, window: 11, degree: 2}
  fourier:      {type: fourier}
  grid:         {type: pixel-grid, cells: 8}
  inversion:    {type: tikhonov, lambda: 1e-4}
  metrics:      {type: metrics}
  first:        {type: total-variation, lambda: 1e-3}
  second:       {type: total-variation, lambda: auto, isotropic: true, min: 0}
  series:       {type: series-fit}
  whole:        {type: gauss-newton, min: 0}
  survey:       {type: patch-survey, count: 6, width: 0.9, mixtures: 12}
  simulation:   {type: simulate}
  readings:     {type: instrument-noise, floor: 1e-5}
  responses:    {type: response-fit}
  finer:        {type: pixel-grid, cells: 48}
  by-patches:   {type: tikhonov, lambda: auto, min: 0, weights: noise, inputs: {responses: responses, grid: finer}}

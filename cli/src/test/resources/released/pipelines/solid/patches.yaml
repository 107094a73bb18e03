# A simulated instrument with four patches on each face of a cube.
stages:
  mesh:       {type: box-mesh, box: [-1, 1, -1, 1, -1, 1], size: 0.2}
  potential:  {type: formula, real: "bump(x - 0.3, y - 0.2, z + 0.1, 0.6)"}
  survey:
    type: patch-survey
    width: 0.9
    mixtures: 32
    centres: [
      [-1, -0.5, -0.5], [-1, -0.5, 0.5], [-1, 0.5, -0.5], [-1, 0.5, 0.5],
      [1, -0.5, -0.5], [1, -0.5, 0.5], [1, 0.5, -0.5], [1, 0.5, 0.5],
      [-0.5, -1, -0.5], [-0.5, -1, 0.5], [0.5, -1, -0.5], [0.5, -1, 0.5],
      [-0.5, 1, -0.5], [-0.5, 1, 0.5], [0.5, 1, -0.5], [0.5, 1, 0.5],
      [-0.5, -0.5, -1], [-0.5, 0.5, -1], [0.5, -0.5, -1], [0.5, 0.5, -1],
      [-0.5, -0.5, 1], [-0.5, 0.5, 1], [0.5, -0.5, 1], [0.5, 0.5, 1]]
  simulation: {type: simulate, degree: 2}
  readings:   {type: instrument-noise, floor: 1e-6, seed: 1}
  responses:  {type: response-fit}
  grid:       {type: voxel-grid, cells: 32}
  inversion:  {type: tikhonov, lambda: auto, min: 0, weights: noise}
  metrics:    {type: metrics}

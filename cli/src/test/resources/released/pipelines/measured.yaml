# An image from measurements in a file, with nothing to tune. docs/measurements.md explains it.
# There is no potential and no forward stage. The mesh only gives the domain.
stages:
  measurements: {type: measurements-file, path: data/measured.csv, power: 2}
  derivatives:  {type: series-fit}
  fourier:      {type: fourier}
  mesh:         {type: disk-mesh, resolution: 64}
  grid:         {type: pixel-grid, cells: 150}
  inversion:    {type: tikhonov, lambda: auto, min: 0, weights: noise}

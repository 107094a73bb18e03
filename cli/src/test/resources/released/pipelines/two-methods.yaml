# Tikhonov and total variation on the same data. Both read the stages fourier and grid.
extends: ring.yaml
stages:
  inversion: null
  metrics: null
  tikhonov:         {type: tikhonov, lambda: 1e-8, min: 0}
  tv:               {type: total-variation, lambda: 1e-6, min: 0}
  tikhonov-metrics: {type: metrics, inputs: {inversion: tikhonov}}
  tv-metrics:       {type: metrics, inputs: {inversion: tv}}

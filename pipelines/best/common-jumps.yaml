# The same for a potential that is piecewise constant and not negative.
extends: common.yaml
stages:
  draft:
    type: total-variation
    isotropic: true
    lambda: auto
    min: 0
    weights: noise
    inputs: {fourier: draft_fourier, grid: draft_grid}
  inversion: {type: total-variation, isotropic: true, lambda: auto, min: 0, weights: noise}

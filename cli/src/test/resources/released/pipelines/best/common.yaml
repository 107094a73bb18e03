# The paper's measurements with nothing to tune, for a potential that is smooth and not negative.
extends: ../common.yaml
stages:
  # A draft on coarse pixels predicts the higher powers of ε, which are then subtracted.
  draft_derivatives: {type: series-fit}
  draft_fourier:     {type: fourier, inputs: {derivatives: draft_derivatives}}
  draft_grid:        {type: pixel-grid, cells: 50}
  draft:
    type: tikhonov
    lambda: auto
    min: 0
    weights: noise
    inputs: {fourier: draft_fourier, grid: draft_grid}
  corrected:         {type: nonlinear-correction}

  # The second pass, on the corrected measurements.
  derivatives:       {type: series-fit, inputs: {measurements: corrected}}
  inversion:         {type: tikhonov, lambda: auto, min: 0, weights: noise}

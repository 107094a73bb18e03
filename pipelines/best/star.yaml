# The paper's data, with nothing to tune. It assumes only that q is piecewise constant and not negative.
extends: ../star.yaml
stages:
  derivatives: {type: series-fit}
  inversion: {type: total-variation, isotropic: true, lambda: auto, min: 0, weights: noise}

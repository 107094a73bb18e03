# The paper's data, with nothing to tune. It assumes only that q is smooth and not negative.
extends: ../two-bumps.yaml
stages:
  derivatives: {type: series-fit}
  inversion: {type: tikhonov, lambda: auto, min: 0, weights: noise}

# The potential of ../star.yaml. It assumes only that q is piecewise constant and not negative.
extends: common.yaml
stages:
  potential: {real: "star(x, y, 0.5, 0.2, 5)"}
  inversion: {type: total-variation, isotropic: true, lambda: auto, min: 0, weights: noise, tolerance: 1e-4}

# The potential of ../ring.yaml. It assumes only that q is piecewise constant and not negative.
extends: common.yaml
stages:
  potential: {real: "ring(x, y, 0.3, 0.5)"}
  inversion: {type: total-variation, isotropic: true, lambda: auto, min: 0, weights: noise, tolerance: 1e-4}

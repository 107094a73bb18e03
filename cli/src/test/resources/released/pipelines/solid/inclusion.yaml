# A ball of constant q off the centre. It assumes that q is piecewise constant and not negative.
extends: common.yaml
stages:
  potential: {real: "shell(x - 0.2, y - 0.1, z + 0.1, 0, 0.45)"}
  inversion: {type: total-variation, isotropic: true, lambda: auto, min: 0, weights: noise}

# The data of ../ring.yaml. It assumes only that q is piecewise constant and not negative.
extends: common-jumps.yaml
stages:
  potential: {real: "ring(x, y, 0.3, 0.5)"}

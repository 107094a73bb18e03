# The data of ../star.yaml. It assumes only that q is piecewise constant and not negative.
extends: common-jumps.yaml
stages:
  potential: {real: "star(x, y, 0.5, 0.2, 5)"}

# The data of ../bump.yaml. It assumes only that q is smooth and not negative.
extends: common.yaml
stages:
  potential: {real: "bump(x, y, 0.4)"}

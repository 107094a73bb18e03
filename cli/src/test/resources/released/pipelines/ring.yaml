# Example 3 of the paper: a ring with sharp edges, which total variation keeps.
extends: common.yaml
stages:
  potential: {real: "ring(x, y, 0.3, 0.5)"}
  inversion: {type: total-variation, lambda: 5e-7, min: 0}

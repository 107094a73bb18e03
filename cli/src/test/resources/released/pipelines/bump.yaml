# Example 1 of the paper: a smooth bump at the centre of the unit disk.
extends: common.yaml
stages:
  potential: {real: "bump(x, y, 0.4)"}

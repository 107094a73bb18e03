# Example 1 of the paper, with the bump moved to (0.2, 0.4).
extends: common.yaml
stages:
  potential: {real: "bump(x - 0.2, y - 0.4, 0.4)"}

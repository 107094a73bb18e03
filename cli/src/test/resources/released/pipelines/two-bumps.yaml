# Example 2 of the paper: two bumps, one half as high as the other.
extends: common.yaml
stages:
  potential: {real: "bump(x - 0.2, y - 0.4, 0.4) + 0.5 * bump(x + 0.4, y + 0.4, 0.4)"}

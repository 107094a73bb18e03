# Two bumps of unequal height in the unit ball.
extends: common.yaml
stages:
  potential: {real: "bump(x - 0.2, y - 0.35, z - 0.1, 0.45) + 0.5 * bump(x + 0.35, y + 0.3, z + 0.2, 0.45)"}

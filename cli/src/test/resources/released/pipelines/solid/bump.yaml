# A smooth bump at the centre of the unit ball.
extends: common.yaml
stages:
  potential: {real: "bump(x, y, z, 0.5)"}

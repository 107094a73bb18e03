# Example 4 of the paper: a star with five arms.
extends: common.yaml
stages:
  potential: {real: "star(x, y, 0.5, 0.2, 5)"}
  # I(ε) is far from a parabola here, since the solutions cease to exist just below ε = −2.
  derivatives: {degree: 4}
  inversion: {type: total-variation, lambda: 3e-5, min: 0}

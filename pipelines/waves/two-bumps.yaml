# The potential of ../two-bumps.yaml. It assumes only that q is smooth and not negative.
extends: common.yaml
stages:
  potential: {real: "bump(x - 0.2, y - 0.4, 0.4) + 0.5 * bump(x + 0.4, y + 0.4, 0.4)"}

# two-bumps.yaml, ring.yaml and star.yaml in one table, over nine seeds of noise.
extends: ring.yaml
cases:
  two-bumps:
    potential.real: "bump(x - 0.2, y - 0.4, 0.4) + 0.5 * bump(x + 0.4, y + 0.4, 0.4)"
    inversion: {type: tikhonov, lambda: auto, min: 0, weights: noise}
  ring: {}
  star:
    potential.real: "star(x, y, 0.5, 0.2, 5)"
sweep:
  measurements.seed: {min: 1, max: 9, count: 9}

# As common.yaml, for a potential that is piecewise constant and not negative.
extends: common.yaml
stages:
  # The terms up to ε⁴ are still fitted, since they depend on edges that no draft places exactly.
  derivatives: {terms: 3}
  inversion:   {type: total-variation, isotropic: true, lambda: auto, min: 0, weights: noise}

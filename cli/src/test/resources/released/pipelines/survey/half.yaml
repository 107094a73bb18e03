# The same instrument with all its patches on the upper half of the boundary.
extends: patches.yaml
stages:
  survey: {arc: [0, 180], width: 0.15}

# Would this instrument detect a small inclusion? Each point of the sweep simulates one depth and one
# level of noise. docs/surveys.md explains it.
extends: patches.yaml
stages:
  potential: {real: "0.5 * ring(x - 0.5, y, 0, 0.1)"}
  inversion: null
  metrics:   null
  bounds:
    type: region-bounds
    min: 0
    max: 2
    regions: {all: "1", spot: "ring(x - 0.5, y, 0, 0.3)"}

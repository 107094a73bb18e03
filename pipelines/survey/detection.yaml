# Would this instrument detect a small inclusion? It is simulated at two depths and three levels of
# noise, and is detected where spot_low is above 0. docs/surveys.md explains it.
extends: patches.yaml
stages:
  inversion: null
  metrics:   null
  bounds:    {type: region-bounds, min: 0, max: 2}
cases:
  shallow:
    potential.real: "0.5 * ring(x - 0.6, y, 0, 0.1)"
    bounds.regions: {spot: "ring(x - 0.6, y, 0, 0.3)"}
  deep:
    potential.real: "0.5 * ring(x, y, 0, 0.1)"
    bounds.regions: {spot: "ring(x, y, 0, 0.3)"}
sweep:
  readings.floor: [1e-5, 1e-6, 1e-7]

# How the error depends on the noise and on λ: 3 × 4 × 5 points on one forward stage.
extends: bump.yaml
sweep:
  measurements.level: [0.001, 0.01, 0.1]
  inversion.lambda: {min: 1e-9, max: 1e-6, count: 4, scale: log}
  measurements.seed: {min: 1, max: 5, count: 5}

# The paper's measurements, fitted whole. It assumes only that q is smooth and not negative.
extends: ../common.yaml
stages:
  # gauss-newton reads neither this nor the Fourier data, but they are there to compare with.
  derivatives: {type: series-fit}
  # The model has a mesh of its own, not the one that made the data.
  model_mesh: {type: disk-mesh, resolution: 24}
  inversion:  {type: gauss-newton, prior: smooth, min: 0, inputs: {mesh: model_mesh}}

# Puts a Python script between the Fourier data and the inversion.
extends: ../../pipelines/bump.yaml
stages:
  low-pass:
    type: command
    inputs: [fourier]
    run: [python3, low_pass.py, "{fourier}", "{output}", "3"]
    schema: fourier
  inversion: {inputs: {fourier: low-pass}}

# Clears the faint ripples from the image before it is scored. Needs --plugin.
extends: ../../pipelines/bump.yaml
stages:
  cleaned: {type: threshold, fraction: 0.15}
  metrics: {inputs: {inversion: cleaned}}

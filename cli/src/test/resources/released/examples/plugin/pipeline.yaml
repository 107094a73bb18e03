# Clears the faint ripples from the image before it is scored.
# It needs --plugin threshold.jar, which docs/extending.md says how to build.
extends: ../../pipelines/bump.yaml
stages:
  cleaned: {type: threshold, fraction: 0.15}
  metrics: {inputs: {inversion: cleaned}}

# Adds a kind of table that has its own figure.
# It needs --plugin profile.jar, which docs/extending.md says how to build.
extends: ../../pipelines/bump.yaml
stages:
  profile: {type: profile}

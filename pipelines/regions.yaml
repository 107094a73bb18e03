# Is the faint bump beside the strong one real, and how much is there of each? The bounds assume
# only that q is not negative. docs/regions.md explains them.
extends: common.yaml
stages:
  potential:   {real: "bump(x - 0.2, y - 0.4, 0.4) + 0.1 * bump(x + 0.4, y + 0.4, 0.25)"}
  derivatives: {type: series-fit}
  inversion:   {type: tikhonov, lambda: auto, min: 0, weights: noise}
  bounds:
    type: region-bounds
    min: 0
    regions:
      all:    "1"
      strong: "ring(x - 0.2, y - 0.4, 0, 0.45)"
      faint:  "ring(x + 0.4, y + 0.4, 0, 0.45)"
      empty:  "ring(x - 0.55, y + 0.45, 0, 0.25)"

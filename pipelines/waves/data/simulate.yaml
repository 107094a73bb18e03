# Simulates harmonics.csv. The file keeps the five columns that a user must give, to six digits:
#
#   ./calder run pipelines/waves/data/simulate.yaml
#   ./calder export pipelines/waves/data/simulate.yaml readings | awk -F, '
#     NR == 1 { print "drive,sensor,eps,re,im"; next }
#     { printf "%d,%d,%g,%.6g,%.6g\n", $1, $2, $3, $4, $5 }' > pipelines/waves/data/harmonics.csv
#
# drives.csv has random weights from −1 to 1. Unlike the smooth patterns, they send waves in all
# directions.
stages:
  equation:   {type: equation, wavenumber: 8, boundary: absorbing, nonlinearity: second-harmonic}
  mesh:       {type: disk-mesh, resolution: 80}
  potential:  {type: formula, real: "bump(x + 0.3, y - 0.35, 0.35) + 0.6 * exp(-12 * (x - 0.3)^2 - 50 * (y + 0.3)^2) + 0.8 * bump(x + 0.35, y + 0.4, 0.2)"}
  survey:     {type: patch-survey, count: 32, width: 0.19, drives: drives.csv}
  simulation: {type: simulate, eps: [10]}
  readings:   {type: instrument-noise, floor: 0.01, seed: 1}

# Simulates readings.csv. The file keeps the four columns that a user must give, to seven digits:
#
#   ./calder run pipelines/survey/data/simulate.yaml
#   ./calder export pipelines/survey/data/simulate.yaml readings | awk -F, '
#     NR == 1 { print "drive,sensor,eps,re"; next }
#     { printf "%d,%d,%g,%.7g\n", $1, $2, $3, $4 }' > pipelines/survey/data/readings.csv
stages:
  mesh:       {type: disk-mesh, resolution: 80}
  potential:  {type: formula, real: "0.7 * exp(-6 * (x + 0.1)^2 - 30 * (y + 0.45)^2) + exp(-18 * ((x - 0.3)^2 + (y - 0.4)^2))"}
  survey:     {type: patch-survey, count: 16, width: 0.3, drives: drives.csv}
  simulation: {type: simulate, eps: [-2, -1.25, -0.5, 0.5, 1.25, 2]}
  readings:   {type: instrument-noise, floor: 1e-5, seed: 1}

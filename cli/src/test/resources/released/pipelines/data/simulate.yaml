# Simulates measured.csv. The file keeps the five columns that a user must give, to six digits:
#
#   ./calder run pipelines/data/simulate.yaml
#   ./calder export pipelines/data/simulate.yaml measurements | awk -F, '
#     NR == 1 { print "xi_x,xi_y,eps,re,im"; next }
#     { printf "%.6f,%.6f,%g,%.6g,%.6g\n", $2, $3, $4, $5, $6 }' > pipelines/data/measured.csv
stages:
  mesh:         {type: disk-mesh, resolution: 32}
  potential:    {type: formula, real: "0.7 * exp(-6 * (x + 0.1)^2 - 30 * (y + 0.35)^2) + exp(-18 * ((x - 0.2)^2 + (y - 0.4)^2))"}
  probes:       {type: polar-probes, radii: 9, angles: 10, max_radius: 7, half_plane: true}
  forward:      {type: forward, eps: {min: -1.5, max: 1.5, count: 11}}
  measurements: {type: noise, level: 0.005, seed: 1}

# A Calder experiment: simulate measurements of a known potential q, and recover q from them.
#
#   calder run FILE            computes what is not cached yet
#   calder report FILE         writes report.html
#   calder stages TYPE         lists the parameters of a stage type
#
# Each input of a stage comes from the stage of the same name, unless `inputs` says otherwise.
stages:
  # The unit disk. For another domain take polygon-mesh or gmsh-file.
  mesh: {type: disk-mesh, resolution: 32}

  # The true q. Only the simulation and the metrics see it.
  potential: {type: formula, real: "bump(x - 0.2, y, 0.4)"}

  # The frequencies at which the Fourier transform of q is measured.
  probes: {type: polar-probes, radii: 30, angles: 20, max_radius: 5}

  # Solves -Δu + q u² = 0 for each frequency and each amplitude ε of the boundary values.
  forward: {type: forward, eps: {min: -2, max: 2, count: 64}}

  # 1 % noise. For data of your own take {type: measurements-file, path: data.csv}, and remove
  # potential, probes, forward and metrics.
  measurements: {type: noise, level: 0.01, seed: 1}

  # The second derivative in ε at 0, which gives the Fourier data.
  derivatives: {type: series-fit}
  fourier: {type: fourier}

  # The image. For a q with sharp edges take total-variation.
  grid: {type: pixel-grid, cells: 100}
  inversion: {type: tikhonov, lambda: auto, min: 0, weights: noise}

  # Its error against the true q.
  metrics: {type: metrics}

# A case is a name and what --set would take. All of them run, or with --case NAME one.
# cases:
#   as-above: {}
#   ring: {potential.real: "ring(x, y, 0.3, 0.5)", inversion.type: total-variation}

# A sweep runs every combination, and computes what they share once.
# sweep:
#   measurements.level: [0.001, 0.01, 0.1]
#   measurements.seed: {min: 1, max: 5, count: 5}

# Fourier data on which LambdaRules.java compares ways to choose λ. None of these potentials is an
# example of the paper. Each is measured in three ways.
stages:
  mesh:         {type: disk-mesh, resolution: 20}
  potential:    {type: formula, real: "0"}

  # The paper's frequencies and values of ε.
  probes:       {type: polar-probes, radii: 60, angles: 30, max_radius: 5}
  forward:      {type: forward, degree: 2, eps: {min: -2, max: 2, count: 64}}
  measurements: {type: noise, level: 0.01, seed: 11}
  derivatives:  {type: series-fit}
  fourier:      {type: fourier}

  # The same with a parabola for a fit, which adds a bias to the noise.
  parabola:       {type: savitzky-golay, window: 51, degree: 2}
  fourier_biased: {type: fourier, inputs: {derivatives: parabola}}

  # Few frequencies, over a wider band.
  probes_few:       {type: polar-probes, radii: 15, angles: 10, max_radius: 7, half_plane: true}
  forward_few:
    type: forward
    degree: 2
    eps: {min: -1, max: 1, count: 20}
    inputs: {probes: probes_few}
  measurements_few: {type: noise, level: 0.005, seed: 12, inputs: {forward: forward_few}}
  derivatives_few:  {type: series-fit, inputs: {measurements: measurements_few}}
  fourier_few:      {type: fourier, inputs: {derivatives: derivatives_few}}

sweep:
  potential.real:
    - exp(-((x - 0.1)^2 + (y + 0.2)^2) / 0.08)
    - 0.5 * bump(x + 0.1, y, 0.8)
    - bump(x - 0.45, y, 0.3) + 0.7 * bump(x + 0.3, y - 0.4, 0.35) + 0.5 * bump(x + 0.2, y + 0.45, 0.4)
    - bump((x + y) / 2.2, (x - y) / 1.1, 0.45)
    - 0.6 * exp(-((hypot(x - 0.1, y) - 0.45) / 0.17)^2)
    - 1.5 * bump(x + 0.3, y + 0.3, 0.35) + bump(x - 0.4, y - 0.1, 0.45)
    - step(0.35 - hypot(x - 0.3, y + 0.1))
    - 0.8 * step(0.4 - abs(x + 0.1)) * step(0.25 - abs(y - 0.1))
    - step(0.25 - hypot(x - 0.4, y - 0.2)) + 0.5 * step(0.33 - hypot(x + 0.35, y + 0.25))
    - 0.7 * step(0.45 - max(abs(x), abs(y))) * step(-min(x, y))
    - 0.4 * step(0.7 - hypot(x, y / 0.8)) + 0.6 * step(0.25 - hypot(x - 0.2, y))
    - step(0.55 - hypot(x, y)) * step(hypot(x - 0.25, y - 0.1) - 0.4)
  measurements.level: [0, 0.001, 0.01, 0.05]

# Every example of the paper by three methods, over nine seeds of noise. It shares its results with
# NAME.yaml, best/NAME.yaml and gauss-newton/NAME.yaml, which each run one example by one method.
extends: best/common.yaml
stages:
  # The paper's method.
  parabola:      {type: savitzky-golay, window: 51, degree: 2}
  paper_fourier: {type: fourier, inputs: {derivatives: parabola}}
  paper_image:   {type: tikhonov, lambda: 1e-8, inputs: {fourier: paper_fourier}}

  # The fit of the whole response.
  model_mesh:    {type: disk-mesh, resolution: 24}
  fitted_image:  {type: gauss-newton, prior: smooth, min: 0, inputs: {mesh: model_mesh}}

  # Each metrics stage is a method, and gives its name to a column of the table.
  metrics:       null
  paper:         {type: metrics, inputs: {inversion: paper_image}}
  best:          {type: metrics}
  gauss-newton:  {type: metrics, inputs: {inversion: fitted_image}}

# What each method does about a potential that is piecewise constant.
x-jumps: &jumps
  paper_image.type: total-variation
  paper_image.min: 0
  derivatives.terms: 3
  inversion.type: total-variation
  inversion.isotropic: true
  fitted_image.prior: edges

cases:
  bump: {}
  bump-off-center:
    potential.real: "bump(x - 0.2, y - 0.4, 0.4)"
  two-bumps:
    potential.real: "bump(x - 0.2, y - 0.4, 0.4) + 0.5 * bump(x + 0.4, y + 0.4, 0.4)"
  ring:
    <<: *jumps
    potential.real: "ring(x, y, 0.3, 0.5)"
    paper_image.lambda: 5e-7
  star:
    <<: *jumps
    potential.real: "star(x, y, 0.5, 0.2, 5)"
    paper_image.lambda: 3e-5
    parabola.degree: 4

sweep:
  measurements.seed: {min: 1, max: 9, count: 9}

# Every stage type, and each of its ways to compute, at a small size.
stages:
  mesh:         {type: disk-mesh, resolution: 8}
  polygon:      {type: polygon-mesh, vertices: [[0, 0], [2, 0], [2, 1], [1, 1], [1, 2], [0, 2]], size: 0.3}
  square:       {type: gmsh-file, path: square.msh}
  potential:    {type: formula, real: "bump(x - 0.2, y, 0.6) + 0.2 * exp(-x^2) * cos(y)"}
  jumps:        {type: formula, real: "star(x, y, 0.5, 0.2, 5)", imag: "0.1 * ring(x, y, 0.3, 0.5)"}
  probes:       {type: polar-probes, radii: 30, angles: 6, max_radius: 4}
  cubic:        {type: listed-probes, frequencies: [[0, 0], [3, 1]], power: 3, family: real}
  tested:       {type: listed-probes, frequencies: [[1, -2]], family: test-function}

  forward:      {type: forward, eps: {min: -2, max: 2, count: 20}}
  newton:       {type: forward, eps: [-1, 0.5], solver: newton, inputs: {probes: cubic, potential: jumps}}
  fixed-point:  {type: forward, eps: [-1, 0.5], solver: fixed-point, degree: 1, inputs: {probes: cubic}}
  boundary:     {type: forward, eps: [0.2], flux: boundary, degree: 2, inputs: {probes: tested, mesh: polygon}}

  measurements: {type: noise, level: 0.01, seed: 7}
  measured:     {type: measurements-file, path: measurements.csv}
  derivatives:  {type: series-fit}
  no-sigma:     {type: series-fit, inputs: {measurements: measured}}
  window:       {type: savitzky-golay, window: 15, degree: 2}
  spline:       {type: spline}
  difference:   {type: finite-difference}
  fourier:      {type: fourier}
  given:        {type: fourier-file, path: fourier.csv}
  exact:        {type: exact-fourier}
  error:        {type: fourier-error}

  grid:         {type: pixel-grid, cells: 16}
  spectrum:     {type: singular-values}
  inversion:    {type: tikhonov, lambda: 1e-6}
  complex:      {type: tikhonov, lambda: auto, penalty: l2, complex: true}
  draft:        {type: tikhonov, lambda: auto, min: 0, weights: noise}
  edges:        {type: total-variation, lambda: 1e-4}
  round-edges:  {type: total-variation, lambda: auto, isotropic: true, min: 0, max: 2, weights: noise}
  trusted:      {type: tikhonov, lambda: 1e-6, uncertainty: true}
  corrected:    {type: nonlinear-correction}
  metrics:      {type: metrics}
  copy:         {type: command, inputs: [fourier], run: [cat, "{fourier}"], schema: fourier}

  ball:         {type: ball-mesh, resolution: 4}
  brick:        {type: box-mesh, box: [0, 2, 0, 1, 0, 1], size: 0.5}
  blob:         {type: formula, real: "exp(-2 * ((x - 0.2)^2 + y^2 + z^2))"}
  spiral:       {type: spherical-probes, radii: 4, directions: 6, max_radius: 3, half_space: true}
  solid-exact:  {type: exact-fourier, inputs: {mesh: ball, potential: blob, probes: spiral}}

  survey:       {type: patch-survey, count: 6, width: 0.9, mixtures: 12}
  formulas:     {type: formula-survey, drives: [{real: "x^k", imag: y, k: [1, 2]}], sensors: ["1", x * y], power: 3}
  simulation:   {type: simulate}
  cubed:        {type: simulate, eps: [-0.5, 1], degree: 2, inputs: {survey: formulas, potential: jumps}}
  readings:     {type: instrument-noise, relative: 1e-4, floor: 1e-5}
  logged:       {type: readings-file, path: readings.csv}
  responses:    {type: response-fit}
  field:        {type: field, probe: 100, branch: 1, eps: 1.5}

  whole:        {type: gauss-newton, min: 0}
  whole-survey: {type: gauss-newton, uncertainty: true, inputs: {readings: readings}}

  layout:       {type: singular-values, inputs: {survey: survey}}
  by-patches:   {type: tikhonov, lambda: auto, min: 0, weights: noise, inputs: {responses: responses}}
  picture:      {type: image-file, path: picture.csv, box: [-0.5, 0.5, -0.5, 0.25], scale: 0.5}
  recovered:    {type: recovered-potential}
  again:        {type: forward, eps: [1], inputs: {probes: cubic, potential: recovered}}
  drawn:        {type: exact-fourier, inputs: {potential: picture}}

  solid:        {type: forward, eps: [-1, 0.5], degree: 2, inputs: {mesh: ball, potential: blob, probes: spiral}}
  voxels:       {type: voxel-grid, cells: 8, inputs: {mesh: ball}}
  solid-smooth: {type: tikhonov, lambda: 1e-6, inputs: {fourier: solid-exact, grid: voxels}}
  solid-edges:  {type: total-variation, lambda: 1e-4, min: 0, inputs: {fourier: solid-exact, grid: voxels}}
  solid-errors: {type: metrics, inputs: {inversion: solid-edges, potential: blob}}

  medium:       {type: equation, conductivity: "1 + x / 4", absorption: {real: 1, imag: -y^2}, boundary: robin, impedance: 2}
  kerr:         {type: equation, wavenumber: 2, refraction: "1 + y / 8", boundary: absorbing, nonlinearity: kerr}
  doubled:      {type: equation, wavenumber: 1.6, nonlinearity: second-harmonic}
  diffused:     {type: simulate, eps: [-1, 2], degree: 2, inputs: {equation: medium}}
  focused:      {type: field, drive: 1, degree: 2, inputs: {equation: kerr, survey: formulas}}
  harmonics:    {type: simulate, eps: [1], inputs: {equation: doubled}}
  heard:        {type: instrument-noise, floor: 1e-3, inputs: {simulation: harmonics}}
  overtones:    {type: response-fit, inputs: {equation: doubled, readings: heard}}
  by-waves:     {type: tikhonov, lambda: auto, weights: noise, inputs: {equation: doubled, responses: overtones}}
  plane-waves:  {type: forward, eps: [-1, 2], degree: 2, inputs: {equation: sounding, probes: cubic}}
  sounding:     {type: equation, wavenumber: 2, boundary: absorbing}
  mixed:        {type: forward, eps: [1], inputs: {equation: doubled, probes: tested}}

  regions:      {type: region-bounds, min: 0, regions: {all: "1", right: "x > 0.2"}}
  patch-bounds: {type: region-bounds, min: 0, max: 2, regions: {tilt: y}, inputs: {responses: responses}}

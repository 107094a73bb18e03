package calder.numerics.forward;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import calder.numerics.InvalidProblemException;
import calder.numerics.dense.Vectors;
import calder.numerics.discrete.Discretization;
import calder.numerics.discrete.NodalValues;
import calder.numerics.equation.BoundaryCondition;
import calder.numerics.equation.BoundaryCondition.BoundaryKind;
import calder.numerics.equation.Equation;
import calder.numerics.equation.LinearPart;
import calder.numerics.equation.Nonlinearity;
import calder.numerics.equation.Nonlinearity.Law;
import calder.numerics.fem.Space;
import calder.numerics.formula.Formula;
import calder.numerics.formula.Potential;
import calder.numerics.mesh.DiskMesh;
import calder.numerics.mesh.Mesh;
import calder.numerics.mesh.MeshFile;
import calder.numerics.parallel.Crew;
import calder.numerics.probe.Complex;
import calder.numerics.survey.BoundaryFunction;
import calder.numerics.survey.FormulaFunction;
import calder.numerics.survey.Instrument;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Known media, boundaries and nonlinearities, against FEniCSx and closed forms. */
class EquationsTest {
  private static final Mesh FINE = MeshFile.read(Examples.resource("disk-fine.msh"), "disk");
  private static final List<BoundaryFunction> ONE = List.of(real("1"));

  private static FormulaFunction real(String formula) {
    return FormulaFunction.parse(formula, "0");
  }

  private static Equation equation(
      String sigma, FormulaFunction a, double k, String n, BoundaryKind kind, Law law, int power) {
    return new Equation(
        new LinearPart(Formula.parse(sigma), a, k, Formula.parse(n)),
        new BoundaryCondition(kind, real(kind == BoundaryKind.ROBIN ? "1.5" : "0")),
        new Nonlinearity(law, power));
  }

  private static Equation waves(double k, BoundaryKind kind, Law law) {
    return equation("1", real("0"), k, "1", kind, law, law.powerOr(2));
  }

  private static List<List<Curve>> read(
      Equation equation, Mesh mesh, int degree, Instrument survey, String q, double... eps) {
    Settings settings =
        new Settings(degree, Settings.Solver.SERIES, Settings.Flux.VOLUME, 1e-6, false);
    return Simulation.at(
            Potential.of(Formula.parse(q)), equation, mesh, survey, eps, settings, Crew.ALONE)
        .predict(IntStream.range(0, survey.drives().size()).toArray(), eps);
  }

  @ParameterizedTest
  @CsvSource({
    "waves, 1, 0, 0, 10.6, 1, DIRICHLET, POWER, 2",
    "conductivity, 1 + 0.5*x*y + 0.3*x, 2 + y, 0, 0, 1, DIRICHLET, POWER, 2",
    "robin, 0.5 + 0.2*y, 1 + x*x, 0, 0, 1, ROBIN, POWER, 2",
    "neumann, 1, 3, 1 + x, 0, 1, NEUMANN, POWER, 3",
    "absorbing, 1, 0, 0, 8, 1 + 0.2*exp(-4*(x^2 + y^2)), ABSORBING, POWER, 2",
    "kerr, 1, 0, 0, 6, 1, ABSORBING, KERR, 3",
    "harmonic, 1, 0, -2, 6, 1, ABSORBING, SECOND_HARMONIC, 2"
  })
  void readingsOfADiskMatchFenicsx(
      String name,
      String sigma,
      String re,
      String im,
      double k,
      String n,
      BoundaryKind kind,
      Law law,
      int power) {
    Instrument survey =
        new Instrument(
            power,
            List.of(real("1 + x*y"), real("sin(3*x) + y"), FormulaFunction.parse("cos(2*y)", "x")),
            List.of(real("1"), real("x*x - y"), real("exp(y) * sin(2*x)")));
    Equation equation = equation(sigma, FormulaFunction.parse(re, im), k, n, kind, law, power);
    check(name, equation, FINE, 3, survey, "exp(-8 * ((x - 0.2)^2 + (y + 0.1)^2))");
  }

  @Test
  void readingsOfABallMatchFenicsx() {
    check(
        "ball",
        equation("1 + 0.2*z", real("0"), 3, "1", BoundaryKind.ABSORBING, Law.POWER, 2),
        MeshFile.read(Examples.resource("ball-coarse.msh"), "ball"),
        2,
        new Instrument(
            2, List.of(real("1 + x*z"), real("z + y")), List.of(real("1"), real("z - x*y"))),
        "exp(-4 * ((x - 0.2)^2 + (y + 0.1)^2 + (z - 0.3)^2))");
  }

  /** To 1e-5 of the largest reading, and to 1e-3 of the largest without its linear term. */
  private static void check(
      String name, Equation equation, Mesh mesh, int degree, Instrument survey, String q) {
    List<double[]> rows =
        new String(Examples.resource("readings/equation-" + name + ".csv"), UTF_8)
            .lines()
            .skip(1)
            .map(line -> Arrays.stream(line.split(",")).mapToDouble(Double::parseDouble).toArray())
            .toList();
    double tiny = 1e-9;
    double[] eps =
        DoubleStream.concat(DoubleStream.of(tiny), rows.stream().mapToDouble(row -> row[2]))
            .distinct()
            .sorted()
            .toArray();
    List<List<Curve>> curves = read(equation, mesh, degree, survey, q, eps);
    double largest = 0;
    double nonlinear = 0;
    double error = 0;
    for (double[] row : rows) {
      Complex expected = new Complex(row[3], row[4]);
      Curve curve = curves.get((int) row[0]).get((int) row[1]);
      Complex linear = curve.flux(Arrays.binarySearch(eps, tiny)).times(row[2] / tiny);
      largest = Math.max(largest, expected.abs());
      nonlinear = Math.max(nonlinear, expected.minus(linear).abs());
      error = Math.max(error, curve.flux(Arrays.binarySearch(eps, row[2])).minus(expected).abs());
    }
    assertThat(error).isLessThan(1e-5 * largest).isLessThan(1e-3 * nonlinear);
  }

  /** Jₘ(x) by its power series. */
  private static double bessel(int m, double x) {
    double term = m == 0 ? 1 : x / 2;
    double sum = 0;
    for (int j = 1; j < 60; j++) {
      sum += term;
      term *= -x * x / 4 / (j * (j + m));
    }
    return sum;
  }

  /** The multiple c of J₀(kr) that has the boundary datum 1 on the unit disk. */
  private static Complex radial(double k, BoundaryKind kind) {
    Complex beta =
        kind == BoundaryKind.ABSORBING
            ? new Complex(0, -k)
            : new Complex(kind == BoundaryKind.ROBIN ? 1.5 : 0, 0);
    return Complex.ONE.over(
        kind == BoundaryKind.DIRICHLET
            ? new Complex(bessel(0, k), 0)
            : beta.times(bessel(0, k)).plus(new Complex(-k * bessel(1, k), 0)));
  }

  /** For f = g = q = 1 the reading is L ε ± εᵖ 2π ∫ N(c J₀(kr)) c′ J₀(k′r) r dr + …. */
  @ParameterizedTest
  @CsvSource({
    "DIRICHLET, POWER",
    "NEUMANN, POWER",
    "ROBIN, KERR",
    "ABSORBING, KERR",
    "DIRICHLET, SECOND_HARMONIC",
    "ABSORBING, SECOND_HARMONIC"
  })
  void radialWavesAreBesselFunctions(BoundaryKind kind, Law law) {
    double k = 2.1;
    double sensed = law == Law.SECOND_HARMONIC ? 2 * k : k;
    Complex c = radial(k, kind);
    Complex amplitude = c.times(c).times(law == Law.KERR ? c.conjugate() : Complex.ONE);
    int power = law.powerOr(2);
    double integral =
        IntStream.range(0, 1000)
            .mapToDouble(i -> (i + 0.5) / 1000)
            .map(r -> Math.pow(bessel(0, k * r), power) * bessel(0, sensed * r) * r / 1000)
            .sum();
    boolean dirichlet = kind == BoundaryKind.DIRICHLET;
    Complex response =
        amplitude.times(radial(sensed, kind)).times((dirichlet ? 2 : -2) * Math.PI * integral);
    Complex linear = c.times(2 * Math.PI * (dirichlet ? -k * bessel(1, k) : bessel(0, k)));

    double eps = 1e-4;
    Equation equation = waves(k, kind, law);
    Instrument survey = new Instrument(power, ONE, ONE);
    Mesh mesh = DiskMesh.of(40, 1);
    Complex term = Discretization.of(equation, mesh, 2, Crew.ALONE).linearTerms(ONE, ONE)[0][0];
    Complex reading = read(equation, mesh, 2, survey, "1", eps).get(0).get(0).flux(0);

    assertThat(term.minus(law == Law.SECOND_HARMONIC ? Complex.ZERO : linear).abs())
        .isLessThan(3e-3 * linear.abs());
    assertThat(reading.minus(term.times(eps)).times(Math.pow(eps, -power)).minus(response).abs())
        .isLessThan(1e-2 * response.abs());
  }

  @ParameterizedTest
  @CsvSource({"1, 16", "2, 12", "3, 8"})
  void aVaryingMediumConvergesAtTheRateOfItsElements(int degree, int cells) {
    Mesh coarse = DiskMesh.of(cells, 1);
    Mesh fine = DiskMesh.of(2 * cells, 1);
    double finer = Math.sqrt((double) fine.cellCount() / coarse.cellCount());
    double rate =
        Math.log(exponentialError(degree, coarse) / exponentialError(degree, fine))
            / Math.log(finer);
    assertThat(rate).isGreaterThan(degree + 0.7);
  }

  /** With σ = exp(x), a = 2 exp(x) + 9 and k = 3, u = exp(x) is a solution. */
  private static double exponentialError(int degree, Mesh mesh) {
    Equation equation =
        equation("exp(x)", real("2 * exp(x) + 9"), 3, "1", BoundaryKind.DIRICHLET, Law.POWER, 2);
    NodalValues u =
        Discretization.of(equation, mesh, degree, Crew.ALONE).extend(List.of(real("exp(x)")));
    double[] value = new double[2];
    double[] lambda = {0.2, 0.3, 0.5};
    double squares = 0;
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      u.at(cell, lambda, value);
      double gap = value[0] - Math.exp(mesh.coordinate(cell, lambda, 0));
      squares += mesh.measure(cell) * gap * gap;
    }
    return Math.sqrt(squares);
  }

  private static List<PredictedReading> linearize(
      Simulation simulation, double[] weights, AmplitudeBasis basis) {
    List<ReadingRequest> requests =
        IntStream.range(0, 4).mapToObj(i -> new ReadingRequest(i / 2, i % 2, basis, 0)).toList();
    List<PredictedReading> readings = new ArrayList<>();
    assertThat(simulation.at(weights).predict(requests, true, readings::addAll)).isEmpty();
    return readings;
  }

  /** Taylor's test: what the Jacobian leaves of a change falls with its square. */
  @ParameterizedTest
  @CsvSource({
    "DIRICHLET, POWER, 0.2, SERIES",
    "ABSORBING, POWER, 4, SERIES",
    "ABSORBING, KERR, 2, SERIES",
    "ROBIN, KERR, 0.4, SERIES",
    "ABSORBING, KERR, 60, CONTINUATION",
    "ABSORBING, SECOND_HARMONIC, 4, SERIES"
  })
  void theJacobianPassesTaylorsTest(BoundaryKind kind, Law law, double eps, FluxMethod method) {
    Equation equation = waves(3, kind, law);
    Mesh mesh = DiskMesh.of(10, 1);
    List<BoundaryFunction> both = List.of(real("1 + x / 4"), FormulaFunction.parse("1", "y"));
    Simulation simulation =
        new Simulation(
            Discretization.of(equation, mesh, 2, Crew.ALONE),
            new Instrument(equation.power(), both, both));
    AmplitudeBasis basis = new AmplitudeBasis(DoubleStream.of(eps), equation.power(), 1);
    int nodes = Space.size(mesh, 2);
    double[] weights = Vectors.constant(nodes, mesh.measure() / nodes);
    double[] change = new Random(1).doubles(nodes, 0, weights[0]).toArray();
    List<PredictedReading> here = linearize(simulation, weights, basis);
    assertThat(here.get(3).curve().method(0)).isEqualTo(method);

    double[] left = new double[2];
    for (int halved = 0; halved < 2; halved++) {
      double step = 0.01 / (1 + halved);
      double[] moved = weights.clone();
      Vectors.add(moved, step, change);
      List<PredictedReading> there = linearize(simulation, moved, basis);
      for (int pair = 0; pair < 4; pair++) {
        double[][] kernels = here.get(pair).kernels();
        Complex predicted =
            new Complex(Vectors.dot(kernels[0], change), Vectors.dot(kernels[1], change));
        Complex found = there.get(pair).curve().flux(0).minus(here.get(pair).curve().flux(0));
        left[halved] += found.minus(predicted.times(step)).abs() / predicted.abs();
      }
    }
    if (law == Law.SECOND_HARMONIC) {
      assertThat(left[0]).isLessThan(1e-12);
    } else {
      assertThat(left[0] / left[1]).isBetween(3.9, 4.1);
    }
  }

  private static void refused(Equation equation, int degree, String... words) {
    assertThatThrownBy(() -> Discretization.of(equation, DiskMesh.of(32, 1), degree, Crew.ALONE))
        .isInstanceOf(InvalidProblemException.class)
        .hasMessageContainingAll(words);
  }

  /** The zeros of Jₘ near here are 9.761, 9.936, 10.173 and 11.065, and J₁′ has one at 1.841. */
  @Test
  void aResonanceIsRefusedWithItsNeighbours() {
    refused(waves(10.17, BoundaryKind.DIRICHLET, Law.POWER), 3, "9.76", "9.93", "10.18");
    refused(waves(1.8412, BoundaryKind.NEUMANN, Law.POWER), 3, "wavenumbers 1.84", "3.05");
    refused(waves(1.2024, BoundaryKind.DIRICHLET, Law.SECOND_HARMONIC), 2, "harmonic", "1.203");
    Equation damped =
        equation(
            "1",
            FormulaFunction.parse("0", "1e-5"),
            2.405,
            "1",
            BoundaryKind.DIRICHLET,
            Law.POWER,
            2);
    refused(damped, 2, "resonance", "2.40");
    Equation negative = equation("1", real("-5.783"), 0, "1", BoundaryKind.DIRICHLET, Law.POWER, 2);
    refused(negative, 2, "absorption", "resonance");
  }

  @Test
  void coarseElementsAreRefused() {
    refused(waves(20, BoundaryKind.ABSORBING, Law.POWER), 1, "too coarse for the waves", "degree");
    refused(waves(30, BoundaryKind.ABSORBING, Law.SECOND_HARMONIC), 3, "too coarse for the waves");
  }

  @Test
  void aConductivityMustBePositiveEverywhere() {
    for (String sigma : List.of("0", "-1", "x", "x^2 + y^2", "1 - 2 * ring(x, y, 0.5, 0.501)")) {
      refused(
          equation(sigma, real("0"), 0, "1", BoundaryKind.DIRICHLET, Law.POWER, 2), 1, "above 0");
    }
  }

  @Test
  void aFluxAloneIsSingular() {
    assertThatThrownBy(() -> waves(0, BoundaryKind.NEUMANN, Law.POWER))
        .hasMessageContaining("singular");
    refused(
        equation("1", real("x > 5"), 0, "1", BoundaryKind.NEUMANN, Law.POWER, 2), 2, "singular");
  }
}

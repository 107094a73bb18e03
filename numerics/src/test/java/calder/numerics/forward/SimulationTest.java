package calder.numerics.forward;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import calder.numerics.NumericalException;
import calder.numerics.dense.Vectors;
import calder.numerics.discrete.Discretization;
import calder.numerics.equation.Equation;
import calder.numerics.fem.Space;
import calder.numerics.forward.Settings.Solver;
import calder.numerics.mesh.DiskMesh;
import calder.numerics.mesh.Mesh;
import calder.numerics.parallel.Crew;
import calder.numerics.probe.Complex;
import calder.numerics.probe.Family;
import calder.numerics.probe.Frequency;
import calder.numerics.probe.Probing;
import calder.numerics.survey.BoundaryFunction;
import calder.numerics.survey.FormulaFunction;
import calder.numerics.survey.Instrument;
import calder.numerics.survey.Outline;
import calder.numerics.survey.ProbeSurvey;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SimulationTest {
  private static final Mesh MESH = DiskMesh.of(8, 1);

  private static BoundaryFunction real(String formula) {
    return FormulaFunction.parse(formula, "0");
  }

  private static List<List<Curve>> read(
      Mesh mesh, Instrument instrument, String q, double[] eps, Settings settings, Crew crew) {
    return Simulation.at(
            Examples.potential(q),
            Equation.paper(instrument.power()),
            mesh,
            instrument,
            eps,
            settings,
            crew)
        .predict(IntStream.range(0, instrument.drives().size()).toArray(), eps);
  }

  private static List<List<Curve>> read(Instrument instrument, String q, double... eps) {
    return read(MESH, instrument, q, eps, Settings.DEFAULT, Crew.ALONE);
  }

  private static Instrument patches(Mesh mesh, int power, int count) {
    List<BoundaryFunction> patches = List.copyOf(new Outline(mesh).around(count, 1));
    return new Instrument(power, patches.subList(0, 3), patches);
  }

  @Test
  void withoutAPotentialItReadsTheEnergyOfTheExtensionsAndConjugatesNothing() {
    BoundaryFunction z = FormulaFunction.parse("x", "y");
    Instrument instrument = new Instrument(2, List.of(real("x"), z), List.of(real("2 * x + y"), z));
    List<List<Curve>> curves = read(instrument, "0", 3);
    Complex[][] linear =
        Discretization.of(Equation.paper(2), MESH, 2, Crew.ALONE)
            .linearTerms(instrument.drives(), instrument.sensors());
    Complex[][] gradients = {{new Complex(2, 0), Complex.ONE}, {new Complex(2, 1), Complex.ZERO}};
    for (int d = 0; d < 2; d++) {
      for (int s = 0; s < 2; s++) {
        Complex expected = gradients[d][s].times(3 * MESH.measure());
        assertThat(curves.get(d).get(s).flux(0).minus(expected).abs()).isLessThan(1e-12);
        assertThat(linear[d][s].times(3).minus(expected).abs()).isLessThan(1e-12);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"two-bumps, 2, POLARIZATION", "complex-gaussian, 3, REAL"})
  void probesAsAnInstrumentGiveTheirFluxes(String q, int power, Family family) {
    Probing probing = Probing.on(MESH.bounds(), family, power);
    List<Frequency> xi = List.of(new Frequency(2, -1));
    double[] eps = {-1, 0.5};
    Instrument instrument =
        new Instrument(power, new ProbeSurvey(probing, xi).drives(), List.of(real("1")));
    List<List<Curve>> readings = read(instrument, q, eps);
    Experiment experiment = new Experiment(MESH, probing, xi, eps, Settings.DEFAULT);
    List<Curve> fluxes = new ForwardSolver(experiment, Examples.potential(q)).solve().get(0);
    for (int branch = 0; branch < fluxes.size(); branch++) {
      for (int k = 0; k < eps.length; k++) {
        Complex flux = fluxes.get(branch).flux(k);
        assertThat(readings.get(branch).get(0).flux(k).minus(flux).abs())
            .isLessThan(2e-6 * flux.abs());
      }
    }
  }

  /** The largest amplitude is past the reach of the series. */
  @ParameterizedTest
  @CsvSource({"bump, 2, 3, SERIES", "complex-gaussian, 3, 2, SERIES", "1, 2, 3000, CONTINUATION"})
  void everySensorMeetsTheToleranceInItsNonlinearPart(
      String q, int power, double reach, FluxMethod method) {
    Instrument instrument = patches(MESH, power, 6);
    double[] eps = {-1, reach};
    List<List<Curve>> linear = read(instrument, "0", eps);
    List<List<Curve>> curves = read(instrument, q, eps);
    List<List<Curve>> exact =
        read(MESH, instrument, q, eps, Examples.by(Solver.NEWTON, 1e-9), Crew.ALONE);
    for (int d = 0; d < curves.size(); d++) {
      for (int s = 0; s < 6; s++) {
        for (int k = 0; k < eps.length; k++) {
          Complex reading = exact.get(d).get(s).flux(k);
          assertThat(curves.get(d).get(s).flux(k).minus(reading).abs())
              .isLessThan(1e-6 * reading.minus(linear.get(d).get(s).flux(k)).abs());
        }
        assertThat(curves.get(d).get(s).method(1)).isEqualTo(method);
      }
    }
  }

  @Test
  void realReadingsAreExactlyReal() {
    Instrument instrument = new Instrument(2, List.of(real("1 + x / 4")), List.of(real("y + x")));
    Curve curve = read(instrument, "1", -1.2, 300).get(0).get(0);
    assertThat(List.of(curve.flux(0).im(), curve.flux(1).im())).containsOnly(0.0);
  }

  /** For q = 1 and u = −a on the unit circle, the fold is at a = 1.35. */
  @Test
  void namesTheDriveAndTheRangePastAFold() {
    Instrument instrument = new Instrument(2, List.of(real("0.1"), real("2")), List.of(real("1")));
    assertThatThrownBy(() -> read(instrument, "1", -1, 1))
        .isInstanceOf(NumericalException.class)
        .hasMessageContaining("no small solution exists at drive 1, ε = -1")
        .hasMessageMatching(".*At this drive ε from -0\\.\\d+ to 1 works.*");
  }

  private static Simulation simulation(Instrument instrument) {
    return new Simulation(
        Discretization.of(Equation.paper(instrument.power()), MESH, 2, Crew.ALONE), instrument);
  }

  /**
   * Every pair at some amplitudes, with a basis that spans them. Empty if one cannot be reached.
   */
  private static List<PredictedReading> linearize(
      Instrument instrument, double[] weights, AmplitudeBasis basis) {
    int sensors = instrument.sensors().size();
    List<ReadingRequest> requests =
        IntStream.range(0, instrument.drives().size() * sensors)
            .mapToObj(pair -> new ReadingRequest(pair / sensors, pair % sensors, basis, 0))
            .toList();
    List<PredictedReading> readings = new ArrayList<>();
    return simulation(instrument).at(weights).predict(requests, true, readings::addAll).isPresent()
        ? List.of()
        : readings;
  }

  /** The weights of about a constant potential. */
  private static double[] evenWeights(double q) {
    int nodes = Space.size(MESH, 2);
    return Vectors.constant(nodes, q * MESH.measure() / nodes);
  }

  @ParameterizedTest
  @CsvSource({"2, 1, SERIES", "2, 3000, CONTINUATION", "3, 100, CONTINUATION"})
  void theJacobianGivesTheChangeOfEachReading(int power, double reach, FluxMethod method) {
    Instrument instrument =
        new Instrument(
            power,
            List.of(real("1 + x / 4"), real("1 - y / 3")),
            List.of(real("1 + y"), real("x"), real("1")));
    AmplitudeBasis basis = new AmplitudeBasis(DoubleStream.of(0.7 * reach, reach), power, 2);
    double[] weights = evenWeights(1);
    double[] change = new Random(1).doubles(weights.length, 0, 1e-3 * weights[0]).toArray();

    List<PredictedReading> here = linearize(instrument, weights, basis);
    Vectors.add(weights, 1, change);
    List<PredictedReading> above = linearize(instrument, weights, basis);
    Vectors.add(weights, -2, change);
    List<PredictedReading> below = linearize(instrument, weights, basis);

    assertThat(here).hasSize(6);
    for (int pair = 0; pair < here.size(); pair++) {
      assertThat(here.get(pair).curve().method(1)).isEqualTo(method);
      for (int e = 0; e < 2; e++) {
        double[][] kernels = here.get(pair).kernels();
        double predicted =
            basis.function(0)[e] * Vectors.dot(kernels[0], change)
                + basis.function(1)[e] * Vectors.dot(kernels[2], change);
        double found =
            above.get(pair).curve().flux(e).minus(below.get(pair).curve().flux(e)).re() / 2;
        assertThat(predicted / found).isCloseTo(1, within(1e-4));
      }
    }
  }

  @Test
  void anImagePastItsFoldHasNoReadings() {
    Instrument one = new Instrument(2, List.of(real("1")), List.of(real("1")));
    AmplitudeBasis basis = new AmplitudeBasis(DoubleStream.of(-1, 1), 2, 2);

    assertThat(linearize(one, evenWeights(1), basis)).hasSize(1);
    assertThat(linearize(one, evenWeights(2), basis)).isEmpty();
  }

  @Test
  void theLeadingJacobianIsTheJacobianAtZero() {
    Instrument instrument =
        new Instrument(
            3,
            List.of(real("x"), FormulaFunction.parse("1", "y")),
            List.of(real("y"), FormulaFunction.parse("x", "y")));
    List<PredictedReading> general =
        linearize(instrument, evenWeights(0), new AmplitudeBasis(DoubleStream.of(1), 3, 1));

    LeadingJacobian leading = simulation(instrument).jacobianAtZero();

    assertThat(general).hasSize(4);
    for (int pair = 0; pair < 4; pair++) {
      for (int part = 0; part < 2; part++) {
        double[] kernel = general.get(pair).kernels()[part];
        for (int node = 0; node < kernel.length; node++) {
          assertThat(leading.kernel(pair / 2, pair % 2, node, part == 1))
              .isCloseTo(kernel[node], within(1e-13));
        }
      }
    }
  }

  @Test
  void helpersChangeNoBit() {
    Mesh mesh = DiskMesh.of(16, 1);
    Instrument instrument = patches(mesh, 2, 40);
    double[] eps = {-2, 2};
    assertThat(read(mesh, instrument, "gaussian", eps, Settings.DEFAULT, new Crew(4)))
        .usingRecursiveComparison()
        .isEqualTo(read(mesh, instrument, "gaussian", eps, Settings.DEFAULT, Crew.ALONE));
  }
}

package calder.numerics.gaussnewton;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import calder.numerics.dense.Vectors;
import calder.numerics.discrete.Discretization;
import calder.numerics.equation.Equation;
import calder.numerics.formula.Formula;
import calder.numerics.gaussnewton.Measured.FreeTerms;
import calder.numerics.inversion.operator.Linearization;
import calder.numerics.mesh.BallMesh;
import calder.numerics.mesh.DiskMesh;
import calder.numerics.mesh.Mesh;
import calder.numerics.parallel.Crew;
import calder.numerics.probe.Family;
import calder.numerics.probe.Frequency;
import calder.numerics.probe.Probing;
import calder.numerics.survey.BoundaryFunction;
import calder.numerics.survey.FormulaFunction;
import calder.numerics.survey.Instrument;
import calder.numerics.sweep.Sweep;
import calder.numerics.sweep.SweepKey;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Taylor tests with the shortcuts off. The data are random, and so is the direction δ, so the
 * simulated misfit follows the linearized one to second order only if every entry of J is right.
 */
class JacobianTest {
  private static final double[] EPS = {-1.5, -1, -0.4, 0.3, 0.8, 1.2, 1.5};

  private final Random random = new Random(5);

  private Sweep noise(double x, double y, double z, boolean complex) {
    return noise(new SweepKey.Probe(random.nextLong(), new Frequency(x, y, z)), complex);
  }

  private Sweep noise(SweepKey key, boolean complex) {
    double[] im = complex ? random.doubles(EPS.length, -3, 3).toArray() : new double[EPS.length];
    return new Sweep(key, EPS, random.doubles(EPS.length, -3, 3).toArray(), im, null)
        .withSigma(random.doubles(EPS.length, 0.5, 2).toArray());
  }

  @ParameterizedTest
  @CsvSource({
    "2, 2, POLARIZATION, 1",
    "2, 3, POLARIZATION, 2",
    "2, 2, TEST_FUNCTION, 2",
    "2, 2, REAL, 1",
    "3, 2, POLARIZATION, 1"
  })
  void ofProbes(int dimension, int power, Family family, int channels) {
    Mesh mesh = dimension == 2 ? DiskMesh.of(6, 1) : BallMesh.of(3, 1);
    double z = dimension - 2;
    List<Sweep> probes =
        List.of(
            noise(0, 0, 0, true),
            noise(2, 1, z, true),
            noise(-2, -1, -z, true),
            noise(0.5, -3, 0, true));
    FreeTerms free = new FreeTerms(family == Family.TEST_FUNCTION, false);
    assertSecondOrder(
        mesh,
        Measured.ofProbes(
            Equation.paper(power),
            mesh,
            new Probing(family, power, 0, 0, 0),
            probes,
            LeadingFit.NONE,
            free),
        channels);
  }

  @Test
  void ofReadings() {
    List<BoundaryFunction> functions =
        List.of(function("x + 0.3"), function("x * y - y"), function("1"));
    int[] drives = {0, 0, 1, 1, 2};
    int[] sensors = {0, 1, 0, 2, 1};
    List<Sweep> pairs =
        IntStream.range(0, 5)
            .mapToObj(pair -> noise(new SweepKey.Pair(drives[pair], sensors[pair]), false))
            .toList();
    Instrument survey = new Instrument(2, functions, functions);
    assertSecondOrder(
        DiskMesh.of(6, 1),
        Measured.ofReadings(
            Equation.paper(2),
            survey,
            pairs,
            LeadingFit.NONE,
            new FreeTerms(true, true),
            List.of()),
        1);
  }

  private static BoundaryFunction function(String real) {
    return new FormulaFunction(Formula.parse(real), Formula.parse("0"));
  }

  private void assertSecondOrder(Mesh mesh, Measured data, int channels) {
    Discretization discretization = Discretization.of(data.equation, mesh, 2, Crew.ALONE);
    int nodes = discretization.space().size();
    List<WeightedSweep> sweeps = data.upTo(Double.POSITIVE_INFINITY, channels == 2);
    Model model =
        new Model(
            discretization, data, sweeps, new Shortcuts(0, Integer.MAX_VALUE, 0), channels == 2);
    double share = mesh.measure() / nodes;
    double[] weights = random.doubles((long) channels * nodes, 0, 0.5 * share).toArray();
    double[] direction = random.doubles(weights.length, -share, share).toArray();

    Prediction here =
        model.predict(
            weights,
            new WeightedJacobian(discretization.space(), channels, 0, 1e-7, Crew.ALONE),
            Double.POSITIVE_INFINITY);
    Linearization linear = here.linearization();
    double slope = -2 * Vectors.dot(linear.target(), linear.apply(direction, Crew.ALONE));
    double[] remainders = new double[3];
    for (int k = 0; k < remainders.length; k++) {
      double step = 0.02 / (1 << (2 * k));
      double[] moved = weights.clone();
      Vectors.add(moved, step, direction);
      remainders[k] =
          model.predict(moved, null, Double.POSITIVE_INFINITY).misfit()
              - here.misfit()
              - step * slope;
    }
    assertThat(model.predict(weights, null, 0.99 * here.misfit()).exists()).isFalse();
    assertThat(model.predict(weights, null, 1.01 * here.misfit()).exists()).isTrue();
    assertThat(remainders[0] / remainders[1]).isCloseTo(16, within(1.0));
    assertThat(remainders[1] / remainders[2]).isCloseTo(16, within(1.0));
  }
}

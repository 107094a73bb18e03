package calder.cli.quality;

import static calder.cli.Images.error;
import static calder.cli.Images.figure;
import static calder.cli.Images.run;
import static org.assertj.core.api.Assertions.assertThat;

import calder.cli.Calder;
import calder.cli.Calder.Reply;
import calder.numerics.probe.Complex;
import java.nio.file.Path;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntFunction;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Data with and without a potential that explains them. */
class VerdictTest {
  private static final String GAUSSIAN =
      """
      stages:
        measurements: {type: measurements-file, path: data.csv}
        derivatives:  {type: series-fit}
        fourier:      {type: fourier}
        mesh:         {type: disk-mesh, resolution: 8}
        grid:         {type: pixel-grid, cells: 16}
        inversion:    {type: tikhonov, min: 0, weights: noise}
        potential:    {type: formula, real: "exp(-8 * (x^2 + y^2))"}
        metrics:      {type: metrics}
      """;

  private static final String FORMULAS =
      """
      stages:
        mesh:       {type: disk-mesh, resolution: 12}
        potential:  {type: formula, real: "bump(x - 0.2, y - 0.4, 0.5)"}
        survey:
          type: formula-survey
          drives:  [{real: "1 + cos(k * atan2(y, x) + 1)", k: [1, 2, 3]}, {real: "x + 0.5 + sin(k * atan2(y, x))", k: [1, 2, 3]}]
          sensors: ["1 + x * y", {real: "sin(k * atan2(y, x))", k: [1, 2, 3]}, {real: "cos(k * atan2(y, x))", k: [1, 2, 3]}]
        simulation: {type: simulate, eps: {min: -0.4, max: 0.4, count: 8}}
        readings:   {type: instrument-noise, floor: 1e-6}
        responses:  {type: response-fit}
        grid:       {type: pixel-grid, cells: 16}
        inversion:  {type: tikhonov, min: 0, weights: noise}
        metrics:    {type: metrics}
      """;

  private Calder calder;
  private String file;

  @BeforeEach
  void start(@TempDir Path folder) {
    calder = new Calder(folder);
    file = calder.write("p.yaml", GAUSSIAN);
  }

  /** The transform of exp(−8 |x|²). */
  private static double gaussian(double x, double y) {
    return Math.PI / 8 * Math.exp(-(x * x + y * y) / 32);
  }

  /** Writes measurements whose term in ε² is a real function of ξ. */
  private String write(String name, DoubleBinaryOperator transform) {
    return write(name, transform, probe -> Complex.ONE);
  }

  /** The same with a gain for each probe. */
  private String write(String name, DoubleBinaryOperator transform, IntFunction<Complex> gain) {
    Random random = new Random(name.hashCode());
    StringBuilder csv = new StringBuilder("xi_x,xi_y,eps,re,im\n");
    for (int k = 0; k < 120; k++) {
      int column = k / 8;
      double x = 0.7 * (column - 7);
      double y = 0.7 * (k % 8) + 0.3;
      Complex value = gain.apply(k).times(transform.applyAsDouble(x, y));
      for (double eps : new double[] {-1, -0.75, -0.5, -0.25, 0.25, 0.5, 0.75, 1}) {
        csv.append(
            "%s,%s,%s,%s,%s\n"
                .formatted(
                    x,
                    y,
                    eps,
                    value.re() * eps * eps + 1e-4 * random.nextGaussian(),
                    value.im() * eps * eps + 1e-4 * random.nextGaussian()));
      }
    }
    return calder.write(name, csv.toString());
  }

  private void assertRefusedAlways(String cause) {
    for (String setting :
        new String[] {"lambda=auto", "lambda=1e-3", "lambda=1e9", "weights=none"}) {
      Reply run = calder.call(run(file, "inversion." + setting));
      assertThat(run.status()).as(setting).isEqualTo(1);
      assertThat(run.err()).contains(cause);
    }
  }

  @Test
  void aLargeLambdaIsNoContradiction() {
    write("data.csv", VerdictTest::gaussian);
    assertThat(error(calder.ok(run(file, "inversion.lambda=1e12")), "metrics")).isGreaterThan(0.9);
  }

  @Test
  void dataOfNoPotentialAreRefusedWhateverTheLambda() {
    Random random = new Random(1);
    write("data.csv", (x, y) -> gaussian(x, y) * (1 + 0.5 * random.nextGaussian()));
    assertRefusedAlways("No image explains the Fourier data");
  }

  @Test
  void theOppositeSignIsNamedWhateverTheLambda() {
    write("data.csv", (x, y) -> -gaussian(x, y));
    assertRefusedAlways("The opposite sign would explain them");
    calder.ok(run(file, "inversion.min=null"));
  }

  private double cleanError() {
    write("data.csv", VerdictTest::gaussian);
    return error(calder.ok(run(file)), "metrics");
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.5, -1})
  void aTenthOfTheProbesDoNotHideEachOther(double gain) {
    double clean = cleanError();
    write("data.csv", VerdictTest::gaussian, k -> new Complex(k % 11 == 2 ? gain : 1, 0));
    Reply run = calder.ok(run(file));
    assertThat(error(run, "metrics")).isLessThan(1.3 * clean);
    assertThat(figure(run, "inversion", "rejected")).isBetween(11.0, 16.0);
  }

  @Test
  void aGainThatChangesHalfWayIsRefused() {
    write("data.csv", VerdictTest::gaussian, k -> new Complex(k < 64 ? 1 : 0.7, 0));
    assertRefusedAlways("whether the gain was the same for all probes");
  }

  @Test
  void aCommonPhaseIsTakenOffUnlessItIsLarge() {
    double clean = cleanError();
    write("data.csv", VerdictTest::gaussian, k -> Complex.exp(0, Math.toRadians(-20)));
    Reply run = calder.ok(run(file));
    assertThat(figure(run, "inversion", "phase")).isBetween(-20.1, -19.9);
    assertThat(error(run, "metrics")).isLessThan(1.3 * clean);
    write("data.csv", VerdictTest::gaussian, k -> Complex.exp(0, Math.toRadians(50)));
    assertRefusedAlways("a common phase of 50°");
  }

  @Test
  void aWrongPowerIsRefusedWithTheRightOne() {
    write("data.csv", VerdictTest::gaussian);
    Reply refusal = calder.call(run(file, "measurements.power=3"));
    assertThat(refusal.status()).isEqualTo(1);
    assertThat(refusal.err()).contains("set power: 2");
  }

  @Test
  void aBaselineOfProbesGivesTheChange() {
    String before = write("before.csv", (x, y) -> 3 * Math.cos(0.5 * x) * gaussian(x, y));
    write("data.csv", (x, y) -> (1 + 3 * Math.cos(0.5 * x)) * gaussian(x, y));
    assertThat(error(calder.ok(run(file, "measurements.baseline=" + before)), "metrics"))
        .isLessThan(0.15);
    String other = calder.write("other.csv", "xi_x,xi_y,eps,re,im\n0,0,1,1,0\n");
    assertThat(calder.refused(run(file, "measurements.baseline=" + other)))
        .contains("data.csv:", "the baseline", "has no row");
  }

  @Test
  void formulasGetTheirSensorsGains() {
    String formulas = calder.write("formulas.yaml", FORMULAS);
    double clean = error(calder.ok(run(formulas)), "metrics");
    Reply flawed = calder.ok(run(formulas, "readings.gain=0.03"));
    assertThat(figure(flawed, "inversion", "rejected")).isZero();
    assertThat(error(flawed, "metrics")).isLessThan(1.3 * clean);
    assertThat(
            error(
                calder.ok(run(formulas, "readings.gain=0.03", "inversion.calibrate=false")),
                "metrics"))
        .isGreaterThan(1.3 * clean);
  }
}

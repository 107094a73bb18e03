package calder.numerics.derivative;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import calder.numerics.screening.Screened;
import calder.numerics.screening.Screening;
import calder.numerics.sweep.Sweep;
import calder.numerics.sweep.SweepException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What every method must do. */
class DifferentiatorTest {
  static Stream<Differentiator> methods() {
    return Stream.of(
        SeriesFit.AUTO, new SavitzkyGolay(51, 4), new Spline(null), new FiniteDifference(null, 2));
  }

  /** Uneven, different for each probe, and with a repeat. */
  static double[] scattered(int probe) {
    double[] eps = new Random(probe * 7919L).doubles(30, -1.5, 2).toArray();
    eps[1] = eps[0];
    Arrays.sort(eps);
    return eps;
  }

  @ParameterizedTest
  @MethodSource("methods")
  void thePowerItselfIsDifferentiatedExactly(Differentiator method) {
    for (int power = 2; power <= 4; power++) {
      Toy toy = Toy.of(3, power, 0).withSlope(5).at(DifferentiatorTest::scattered);
      Derivatives found = method.differentiate(toy.measure(0, 1, false));
      assertThat(toy.error(found)).isLessThan(1e-7);
      assertThat(found.isBiased()).isFalse();
      Sweep curve = found.curves().apply(0);
      assertThat(curve.re()[40])
          .isCloseTo(Math.pow(curve.eps()[40], power) + 5 * curve.eps()[40], within(1e-6));
    }
  }

  @ParameterizedTest
  @MethodSource("methods")
  void exactDataGiveTheDerivativeAndNoNoise(Differentiator method) {
    Toy toy = Toy.of(3, 2, 0.02);
    Derivatives found = method.differentiate(toy.measure(0, 1, true));
    assertThat(toy.error(found)).isLessThan(1e-4);
    assertThat(found.sigma()).containsOnly(0);
  }

  @ParameterizedTest
  @MethodSource("methods")
  void aSignalOfZeroGivesZero(Differentiator method) {
    double[] zeros = new double[9];
    Derivatives found =
        method.differentiate(
            Toy.screened(List.of(new Sweep(Toy.KEY, Toy.grid(-1, 1, 9), zeros, zeros, null)), 2));
    assertThat(new double[] {found.re()[0], found.sigma()[0], found.relativeBias()})
        .containsOnly(0);
  }

  @ParameterizedTest
  @MethodSource("methods")
  void sigmaIsTheScatterOverSeeds(Differentiator method) {
    for (boolean given : new boolean[] {true, false}) {
      for (double a : new double[] {0.03, 0.116}) {
        Toy toy = Toy.of(24, 2, a).at(probe -> Toy.grid(-2, 2, 32));
        assertThat(scatterOverSigma(method, toy, given))
            .as("a = %s, sigma given: %s", a, given)
            .isBetween(0.85, 1.15);
      }
    }
  }

  static double scatterOverSigma(Differentiator method, Toy toy, boolean given) {
    int seeds = 60;
    double[] sum = new double[toy.probes()];
    double[] squares = new double[toy.probes()];
    double[] sigma = new double[toy.probes()];
    for (int seed = 0; seed < seeds; seed++) {
      Derivatives found = method.differentiate(toy.measure(0.01, seed, given));
      for (int j = 0; j < sum.length; j++) {
        sum[j] += found.re()[j];
        squares[j] += found.re()[j] * found.re()[j];
        sigma[j] += found.sigma()[j] / seeds;
      }
    }
    double ratios = 0;
    for (int j = 0; j < sum.length; j++) {
      ratios += (squares[j] - sum[j] * sum[j] / seeds) / (seeds - 1) / (sigma[j] * sigma[j]);
    }
    return Math.sqrt(ratios / sum.length);
  }

  @ParameterizedTest
  @MethodSource("methods")
  void aLargeSigmaTakesAnOutlierOutOfTheFit(Differentiator method) {
    double[] eps = {-2, -1, -1, -0.5, 0, 0.5, 1, 2};
    double[] re = Arrays.stream(eps).map(e -> e * e).toArray();
    double[] sigma = {1, 1e6, 1, 1, 1, 1, 1, 1};
    re[1] += 100;
    Derivatives found =
        method.differentiate(
            Toy.screened(List.of(new Sweep(Toy.KEY, eps, re, new double[8], sigma)), 2));
    assertThat(found.re()[0]).isCloseTo(2, within(1e-6));
  }

  @ParameterizedTest
  @MethodSource("methods")
  void aProbeWithTooFewValuesIsNamed(Differentiator method) {
    Toy toy = Toy.of(3, 2, 0).at(j -> j == 1 ? new double[] {-1, -1, 1, 1} : Toy.grid(-1, 1, 9));
    assertThatThrownBy(() -> method.differentiate(toy.measure(0, 1, false)))
        .isInstanceOf(SweepException.class)
        .hasMessageContaining("probe 1 has too few values of ε: 2");
  }

  @Test
  void aStiffFitNearTheFoldIsReportedAsBiasedByTheRightAmount() {
    Toy toy = Toy.of(100, 2, 0.116);
    for (Differentiator stiff :
        List.of(
            new SavitzkyGolay(51, 2),
            new SeriesFit(1, new SeriesFit.EpsRange(-2, 2), false, false),
            new Spline(1.0),
            new FiniteDifference(2.0, 2))) {
      Derivatives found = stiff.differentiate(toy.measure(0.003, 1, false));
      assertThat(found.isBiased()).as("%s", stiff).isTrue();
      assertThat(found.relativeBias() / toy.error(found)).as("%s", stiff).isBetween(0.4, 1.6);
    }
  }

  @Test
  void savitzkyGolayHasThePublishedCoefficients() {
    // Savitzky and Golay (1964): the second derivative from five points is (2, −1, −2, −1, 2) / 7.
    double[] re = {1000, 1, 10, 100, 3, 5, 1000};
    Sweep samples =
        new Sweep(Toy.KEY, Toy.grid(-3, 3, 7), re, re, new double[] {1, 1, 1, 1, 1, 1, 1});
    Derivatives found =
        new SavitzkyGolay(5, 2)
            .differentiate(new Screening(2, false, false, false).apply(List.of(samples)));
    assertThat(found.re()[0]).isCloseTo((2 - 10 - 200 - 3 + 10) / 7.0, within(1e-12));
    assertThat(found.sigma()[0]).isCloseTo(Math.sqrt(14) / 7, within(1e-12));
  }

  @Test
  void aTieAtTheEdgeOfTheWindowGoesToThePositiveSide() {
    Sweep curve =
        new SavitzkyGolay(51, 2)
            .differentiate(Toy.of(1, 2, 0).measure(0, 1, true))
            .curves()
            .apply(0);
    assertThat(curve.eps()[0]).isCloseTo(-49 * 2.0 / 63, within(1e-12));
    assertThat(curve.eps()[curve.size() - 1]).isCloseTo(51 * 2.0 / 63, within(1e-12));
  }

  @Test
  void centralDifferencesConvergeAtTheirOrder() {
    Toy toy = Toy.of(1, 2, 0.1).at(probe -> Toy.grid(-1, 1, 41));
    Screened exact = toy.measure(0, 1, true);
    for (int accuracy : new int[] {2, 4}) {
      double coarse = toy.error(new FiniteDifference(0.2, accuracy).differentiate(exact));
      double fine = toy.error(new FiniteDifference(0.1, accuracy).differentiate(exact));
      assertThat(Math.log(coarse / fine) / Math.log(2)).isCloseTo(accuracy, within(0.05));
    }
  }

  @Test
  void aSigmaThatIsTooSmallIsNoticed() {
    double[] sigma = new double[64];
    Arrays.fill(sigma, 0.004);
    Sweep noisy = Toy.of(1, 2, 0).sweeps(0.01, 1, false).get(0).withSigma(sigma);
    assertThat(Toy.screened(List.of(noisy), 2).noise().scatterOverSigma()).isBetween(8.0, 12.0);
  }

  @ParameterizedTest
  @MethodSource("methods")
  void noProbesAreRefused(Differentiator method) {
    assertThatThrownBy(() -> method.differentiate(Toy.screened(List.of(), 2)))
        .hasMessageContaining("no sweeps");
  }

  @Test
  void aNegativeSigmaIsRefused() {
    double[] one = {1};
    assertThatThrownBy(() -> new Sweep(Toy.KEY, one, one, one, new double[] {-1}))
        .hasMessageContaining("negative");
  }
}

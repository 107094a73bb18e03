package calder.numerics.noise;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import calder.numerics.probe.Complex;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class GaussianNoiseTest {
  private static final int ROWS = 40_000;

  /** The noise that is added to measurements of 1, real parts first. */
  private static double[][] drawn(double level, long seed, int first) {
    double[] re = new double[ROWS];
    double[] im = new double[ROWS];
    Arrays.fill(re, 1);
    new GaussianNoise(level, seed).add(re, im, first, ROWS, Complex.ONE);
    return new double[][] {Arrays.stream(re).map(value -> value - 1).toArray(), im};
  }

  private static double meanProduct(double[] a, double[] b, int lag) {
    return IntStream.range(lag, ROWS).mapToDouble(i -> a[i] * b[i - lag]).average().orElseThrow();
  }

  @Test
  void partsRowsAndSeedsAreIndependentStandardNormals() {
    double[][] noise = drawn(1, 1, 0);
    double[] squares = Arrays.stream(noise[1]).map(x -> x * x).toArray();
    assertThat(meanProduct(noise[0], noise[0], 0)).isCloseTo(1, within(0.03));
    assertThat(meanProduct(squares, squares, 0)).isCloseTo(3, within(0.2));
    assertThat(meanProduct(noise[0], noise[1], 0)).isCloseTo(0, within(0.02));
    assertThat(meanProduct(noise[0], noise[0], 1)).isCloseTo(0, within(0.02));
    assertThat(meanProduct(noise[0], drawn(1, 2, 0)[0], 0)).isCloseTo(0, within(0.02));
  }

  @Test
  void aRowsDrawDependsOnNeitherOtherRowsNorTheLevel() {
    assertThat(drawn(0.5, 7, ROWS - 1)[1][ROWS - 1]).isEqualTo(drawn(1, 7, 0)[1][ROWS - 1] / 2);
  }

  @Test
  void sigmaFollowsThePeakAndTheSnrIsMeasured() {
    double[] re =
        IntStream.range(0, ROWS).mapToDouble(i -> Math.pow(4.0 * i / ROWS - 2, 2)).toArray();
    GaussianNoise.Added added =
        new GaussianNoise(0.01, 1).add(re, new double[ROWS], 0, ROWS, Complex.ONE);
    assertThat(added.sigma()).isEqualTo(0.04);
    // The mean of ε⁴ is a fifth of its peak, and there are two parts: 10 log₁₀(0.2 / 2e-4).
    assertThat(added.snrDb()).isCloseTo(30, within(0.1));
  }

  @Test
  void aNegativeLevelIsRefused() {
    assertThatThrownBy(() -> new GaussianNoise(-0.01, 1)).hasMessageContaining("0 or more");
  }
}

package calder.numerics.derivative;

import static org.assertj.core.api.Assertions.assertThat;

import calder.numerics.sweep.Sweep;
import calder.numerics.sweep.SweepKey;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReadingNoiseTest {
  private static final double[] EPS = {-2, -1, -0.5, 0.5, 1, 2};
  private static final double[] WITH_ZERO = {-2, -1, -0.5, 0, 0.5, 1, 2};

  @ParameterizedTest
  @CsvSource({"0, 0", "1, 0", "200, 0", "1, 1e-9"})
  void readingsAtZeroDoNotHideTheNoise(int pairsWithZero, double atZero) {
    Random random = new Random(4);
    List<Sweep> pairs =
        IntStream.range(0, 200)
            .mapToObj(
                pair -> {
                  double[] eps = pair < pairsWithZero ? WITH_ZERO : EPS;
                  double[] re =
                      Arrays.stream(eps)
                          .map(
                              e -> e == 0 ? atZero : e + 0.1 * e * e + 1e-4 * random.nextGaussian())
                          .toArray();
                  return new Sweep(
                      new SweepKey.Pair(pair, 0), eps, re, new double[eps.length], null);
                })
            .toList();
    assertThat(ReadingNoise.of(pairs, 2, false).floor()).isBetween(0.85e-4, 1.15e-4);
  }
}

package calder.numerics.region;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ErrorNormTest {
  @ParameterizedTest
  @CsvSource({"1, 0.1, 2.706", "10, 0.001, 29.588", "50, 0.1, 63.167", "100, 0.5, 99.334"})
  void noiseAloneHasTheQuantilesOfChiSquared(int components, double risk, double tabulated) {
    assertThat(new ErrorNorm(components, 3, 0).exceededWith(risk))
        .isCloseTo(3 * Math.sqrt(tabulated), withinPercentage(components == 1 ? 2 : 0.5));
  }

  @ParameterizedTest
  @CsvSource({"3, 1", "40, 5", "40, 50"})
  void noiseAndAFixedVectorPassItAsOftenAsAsked(int components, double fixed) {
    double quantile = new ErrorNorm(components, 1, fixed).exceededWith(0.1);
    Random random = new Random(1);
    int passed = 0;
    for (int trial = 0; trial < 10_000; trial++) {
      double square = 0;
      for (int k = 0; k < components; k++) {
        square += Math.pow(random.nextGaussian() + (k == 0 ? fixed : 0), 2);
      }
      passed += square > quantile * quantile ? 1 : 0;
    }
    assertThat(passed / 1e4).isCloseTo(0.1, within(0.01));
  }

  @Test
  void withoutNoiseItIsTheFixedVector() {
    assertThat(new ErrorNorm(20, 0, 7).exceededWith(0.1)).isCloseTo(7, within(1e-12));
  }
}

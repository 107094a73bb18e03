package calder.numerics.inversion.uncertainty;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import calder.numerics.inversion.uncertainty.QuantileFit.Miss;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class QuantileFitTest {
  /** Errors that are uniform up to a · size + b · usual have 0.9 times that as their quantile. */
  @ParameterizedTest
  @CsvSource({"2, 0.5", "0, 3", "1, 0"})
  void findsTheQuantileOfUniformErrors(double a, double b) {
    List<Miss> misses = new ArrayList<>();
    for (double[] terms : new double[][] {{1, 0.1}, {0.2, 4}, {3, 3}}) {
      for (int k = 0; k < 500; k++) {
        double error = (a * terms[0] + b * terms[1]) * (k + 0.5) / 500;
        misses.add(new Miss(error, terms[0], terms[1], 1));
      }
    }

    QuantileFit fit = QuantileFit.of(misses, 0.9);

    assertThat(fit.ofSize()).isCloseTo(0.9 * a, within(0.01));
    assertThat(fit.ofUsual()).isCloseTo(0.9 * b, within(0.01));
  }
}

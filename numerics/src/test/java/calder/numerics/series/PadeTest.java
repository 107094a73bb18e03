package calder.numerics.series;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import calder.numerics.probe.Complex;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PadeTest {
  private static List<Complex> series(double unit, double... coefficients) {
    return Arrays.stream(coefficients).mapToObj(c -> new Complex(unit * c, -2 * unit * c)).toList();
  }

  /** The approximant [2/2] of exp t is (12 + 6t + t²) / (12 − 6t + t²). */
  @ParameterizedTest
  @ValueSource(doubles = {1, 1e-200, 1e200})
  void isTheTextbooksInAnyUnit(double unit) {
    Complex value = new Pade(series(unit, 1, 1, 1 / 2.0, 1 / 6.0, 1 / 24.0), 2).at(1);

    assertThat(value.re() / unit).isCloseTo(19 / 7.0, within(1e-13));
    assertThat(value.im() / unit).isCloseTo(-38 / 7.0, within(1e-13));
  }

  @Test
  void sumsASeriesThatEndsOrHasGaps() {
    assertThat(new Pade(series(1, 1, 2, 0, 0, 0, 0), 2).at(3).re()).isEqualTo(7);
    assertThat(new Pade(series(1, 0, 0, 0, 0), 1).at(3).abs()).isZero();
    assertThat(new Pade(series(1, 1, 0, -1, 0, 1, 0, -1), 3).at(2).re())
        .isCloseTo(0.2, within(1e-15));
  }
}

package calder.views.study;

import static org.assertj.core.api.Assertions.assertThat;

import calder.views.plot.Numerals;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MedianRangeTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          0.1114  | 0.0981 | 0.1152 | 9 | 9 | 0.111 (0.098–0.115)
          0.5     | 0.25   | 2      | 3 | 3 | 0.500 (0.250–2.000)
          0.99996 | 0.9    | 1.1    | 2 | 3 | 1.00 (0.90–1.10, 2 of 3 seeds)
          2.5e-6  | 2e-6   | 3e-6   | 2 | 2 | 2.50×10⁻⁶ (2.00×10⁻⁶–3.00×10⁻⁶)
          0       | -1     | 2      | 3 | 3 | 0.00 (−1.00 to 2.00)
          0       | 0      | 0      | 3 | 3 | 0 (0–0)
          0.12345678 | 0   | 0      | 1 | 1 | 0.1235
          NaN     | NaN    | NaN    | 0 | 3 | ''
          """)
  void theEndsAreRoundedAtTheMediansLastDigit(
      double median, double min, double max, int count, int tried, String text) {
    assertThat(new MedianRange(median, min, max, count, tried).text(Numerals::of)).isEqualTo(text);
  }
}

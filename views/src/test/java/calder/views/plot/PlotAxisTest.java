package calder.views.plot;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class PlotAxisTest {
  @Test
  void marksAreRoundAndSetAsInAPaper() {
    assertThat(labels(PlotAxis.between("", -1.04, 1.04), 7))
        .containsExactly("−1.0", "−0.5", "0", "0.5", "1.0");
    PlotAxis small = PlotAxis.between("", 0, 3.2e-5);
    assertThat(labels(small, 5)).containsExactly("0", "1", "2", "3");
    assertThat(small.factor()).isEqualTo("×10⁻⁵");
    assertThat(labels(PlotAxis.fitting("", 1e-9, 1e-6), 7))
        .containsExactly("10⁻⁹", "10⁻⁸", "10⁻⁷", "10⁻⁶");
    assertThat(Numerals.brief(-1.234e-8, 2)).isEqualTo("−1.2×10⁻⁸");
    assertThat(Numerals.brief(0.99996, 3)).isEqualTo("1");
  }

  @Test
  void anyRangeHasAtLeastTwoDistinctMarksWithinIt() {
    Random random = new Random(1);
    for (int i = 0; i < 3_000; i++) {
      double low = (random.nextInt(3) - 1) * Math.pow(10, 60 * random.nextGaussian() % 200);
      double high =
          low + random.nextInt(3) * Math.abs(low) * Math.pow(10, 5 * random.nextGaussian());
      PlotAxis axis = PlotAxis.fitting("", low, high, Double.NaN);
      assertThat(labels(axis, 6)).as("%s", axis).hasSizeBetween(2, 7).doesNotHaveDuplicates();
      assertThat(axis.ticks(6))
          .allMatch(tick -> Math.abs(axis.fraction(tick.value()) - 0.5) < 0.501);
    }
  }

  @Test
  @Timeout(value = 10, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void aLogarithmicAxisReachesTheEndsOfTheDoubles() {
    assertThat(labels(PlotAxis.fitting("", 1, 1e300), 6)).hasSizeBetween(2, 7);
    assertThat(labels(PlotAxis.fitting("", 1e-300, 1e300), 6)).hasSizeBetween(2, 7);
  }

  private static List<String> labels(PlotAxis axis, int most) {
    return axis.ticks(most).stream()
        .map(PlotAxis.Tick::text)
        .filter(text -> !text.isEmpty())
        .toList();
  }
}

package calder.numerics.dense;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class QuantilesTest {
  @Test
  void theKindsDifferOnlyBetweenTwoValues() {
    double[] values = {8, 1, 4, 2};
    assertThat(Quantiles.median(values)).isEqualTo(3);
    assertThat(Quantiles.upperMedian(values)).isEqualTo(4);
    assertThat(Quantiles.below(values, 0.5)).isEqualTo(2);
    assertThat(Quantiles.of(values, 0.75)).isEqualTo(5);
    assertThat(Quantiles.of(values, 1)).isEqualTo(8);
    assertThat(values).containsExactly(8, 1, 4, 2);
  }

  @Test
  void aMiddleValueIsNotSpoiledByAnInfiniteNeighbour() {
    assertThat(Quantiles.median(new double[] {1, Double.POSITIVE_INFINITY, 2})).isEqualTo(2);
  }

  @Test
  void noValuesGiveZero() {
    assertThat(Quantiles.upperMedian(new double[0])).isZero();
  }
}

package calder.numerics.region;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import calder.numerics.fem.Space;
import calder.numerics.mesh.Polygon;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BernsteinPartitionTest {
  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  void theCoefficientsIntegrateAPolynomialAndEncloseIt(int degree) {
    Space space = new Space(Polygon.of(new double[] {0, 0, 1, 0, 1, 1, 0, 1}).mesh(0.5), degree);
    BernsteinPartition partition = new BernsteinPartition(space);
    // It has its minimum 0 where there is no node.
    double[] coefficients =
        partition.coefficients(
            IntStream.range(0, space.size())
                .mapToDouble(n -> Math.pow(space.x(n) - 0.31, 2) + Math.pow(space.y(n) - 0.43, 2))
                .toArray());
    double integral = 0;
    for (int number = 0; number < partition.tiles(); number++) {
      Partition.Tile tile = partition.tile(number);
      for (int k = 0; k < tile.nodes().length; k++) {
        integral += tile.volume() * tile.shares()[k] * coefficients[tile.nodes()[k]];
      }
    }
    assertThat(integral).isCloseTo(2.0 / 12 + 0.19 * 0.19 + 0.07 * 0.07, within(1e-12));
    assertThat(Arrays.stream(coefficients).min().orElseThrow()).isNegative();
  }
}

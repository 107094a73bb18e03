package calder.numerics.dense;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import calder.numerics.parallel.Crew;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RowReductionTest {
  private final Random random = new Random(1);

  private double[][] random(int rows, int length) {
    double[][] matrix = new double[rows][];
    Arrays.setAll(matrix, row -> random.doubles(length, -1, 1).toArray());
    return matrix;
  }

  /** The ranks end before, at and after the ends of blocks of reflections. */
  @ParameterizedTest
  @CsvSource({"90, 70, 1", "90, 70, 24", "90, 70, 49", "90, 70, 70", "30, 101, 60", "3, 2, 2"})
  void keepsTheMisfitOfEveryPointAtTheRank(int height, int width, int rank) {
    double[][] directions = random(rank, 2 * height);
    IntStream.range(0, rank).forEach(k -> Vectors.scale(directions[k], Math.pow(0.85, k)));
    double[][] columns = Products.of(random(width, rank), directions, Crew.ALONE);
    double[] target = random(1, 2 * height)[0];
    RowReduction reduction = new RowReduction(width, 1e-11);
    for (int from : new int[] {0, height}) {
      reduction.append(
          Arrays.stream(columns)
              .map(column -> Arrays.copyOfRange(column, from, from + height))
              .toArray(double[][]::new),
          Arrays.copyOfRange(target, from, from + height));
    }

    assertThat(reduction.rank()).isEqualTo(rank);
    for (double[] x : random(3, width)) {
      double[] residual = Vectors.scaled(-1, target);
      Vectors.addAll(residual, x, columns, 0, residual.length);
      double reduced = reduction.rest();
      for (int row = 0; row < rank; row++) {
        double miss = Vectors.dot(row(reduction, row, width), x) - reduction.target(row);
        reduced += miss * miss;
      }
      assertThat(reduced).isCloseTo(Vectors.dot(residual, residual), within(1e-11 * reduced));
    }
    assertThat(
            IntStream.range(0, rank).mapToObj(row -> -Vectors.maxAbs(row(reduction, row, width))))
        .as("the pivots")
        .isSorted();
  }

  private static double[] row(RowReduction reduction, int row, int width) {
    return IntStream.range(0, width).mapToDouble(column -> reduction.entry(row, column)).toArray();
  }
}

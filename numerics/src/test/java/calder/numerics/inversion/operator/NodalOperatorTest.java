package calder.numerics.inversion.operator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import calder.numerics.dense.Vectors;
import calder.numerics.fem.Space;
import calder.numerics.inversion.Operator;
import calder.numerics.inversion.PixelGrid;
import calder.numerics.inversion.PixelGrid.Axis;
import calder.numerics.inversion.Transfer;
import calder.numerics.inversion.transfer.CellWeights;
import calder.numerics.mesh.DiskMesh;
import calder.numerics.parallel.Crew;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NodalOperatorTest {
  private static final int RANK = 40;
  private static final int BASIS = 45;

  private final Random random = new Random(3);

  private double[][] matrix(int rows, int columns) {
    return Stream.generate(() -> random.doubles(columns, -1, 1).toArray())
        .limit(rows)
        .toArray(double[][]::new);
  }

  /** The space has about 150 nodes, so the first grid has fewer cells and the others have more. */
  @ParameterizedTest
  @CsvSource({"8, 1", "30, 1", "30, 2"})
  void isTheProductOfItsFactorsInEveryForm(int across, int channels) {
    Space space = new Space(DiskMesh.of(6, 1), 2);
    Axis axis = new Axis(0, 2.0 / across, across);
    PixelGrid grid = PixelGrid.of(axis, axis, (x, y) -> x * x + y * y < 1);
    CellWeights cells = CellWeights.unpacked(CellWeights.of(space, grid, Crew.ALONE).packed());
    Linearization misfit =
        new Linearization(
            matrix(BASIS, space.size()),
            Stream.generate(() -> matrix(RANK, BASIS)).limit(channels).toList(),
            new double[RANK],
            0);
    PixelGrid coarse = grid.coarsened(2);
    double[] rough = matrix(1, channels * coarse.size())[0];
    double[] image = new Transfer(coarse, grid).apply(rough);
    double[] weights = cells.apply(image);
    double[] expected = new double[RANK];
    for (int k = 0; k < channels * BASIS; k++) {
      double[] own =
          Arrays.copyOfRange(weights, k / BASIS * space.size(), (k / BASIS + 1) * space.size());
      for (int row = 0; row < RANK; row++) {
        expected[row] +=
            misfit.coefficients().get(k / BASIS)[row][k % BASIS]
                * Vectors.dot(misfit.basis()[k % BASIS], own);
      }
    }

    Crew crew = new Crew(2);
    Operator operator = NodalOperator.of(misfit, cells, grid.size(), crew);

    assertThat(operator instanceof NodalOperator).isEqualTo(across == 30);
    assertThat(operator.apply(image, crew)).containsExactly(expected, within(1e-12));
    assertThat(operator.leading(35).apply(image, crew))
        .containsExactly(Arrays.copyOf(expected, 35), within(1e-12));
    assertThat(operator.on(grid, coarse, crew).apply(rough, crew))
        .containsExactly(expected, within(1e-12));
    double[] y = matrix(1, RANK)[0];
    assertThat(Vectors.dot(operator.applyTransposed(y, crew), image))
        .isCloseTo(Vectors.dot(y, expected), within(1e-12));
  }
}

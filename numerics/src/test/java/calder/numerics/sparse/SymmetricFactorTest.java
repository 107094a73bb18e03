package calder.numerics.sparse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import calder.numerics.NumericalException;
import calder.numerics.dense.Vectors;
import calder.numerics.kernel.FlatRows;
import calder.numerics.parallel.Crew;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.data.DMatrixSparseTriplet;
import org.ejml.ops.DConvertMatrixStruct;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SymmetricFactorTest {
  private static final int SIDE = 40;
  private static final int SIZE = SIDE * SIDE;
  private static final int COLUMNS = 3;
  private static final double[][] AXES = {
    IntStream.range(0, SIZE).map(i -> i % SIDE).asDoubleStream().toArray(),
    IntStream.range(0, SIZE).map(i -> i / SIDE).asDoubleStream().toArray()
  };

  private static DMatrixSparseCSC stencil(double diagonal, double beside) {
    DMatrixSparseTriplet entries = new DMatrixSparseTriplet(SIZE, SIZE, 5 * SIZE);
    for (int i = 0; i < SIZE; i++) {
      entries.addItem(i, i, diagonal);
      for (int j : new int[] {i % SIDE > 0 ? i - 1 : -1, i - SIDE}) {
        if (j >= 0) {
          entries.addItem(i, j, beside);
          entries.addItem(j, i, beside);
        }
      }
    }
    return DConvertMatrixStruct.convert(entries, (DMatrixSparseCSC) null);
  }

  /** Adds a multiple of a matrix times one part of each row to one part of the products. */
  private static void add(
      double[] product, int to, double factor, DMatrixSparseCSC matrix, double[] x, int from) {
    for (int j = 0; j < SIZE; j++) {
      for (int k = matrix.col_idx[j]; k < matrix.col_idx[j + 1]; k++) {
        for (int c = 0; c < COLUMNS; c++) {
          product[(2 * matrix.nz_rows[k] + to) * COLUMNS + c] +=
              factor * matrix.nz_values[k] * x[(2 * j + from) * COLUMNS + c];
        }
      }
    }
  }

  private static double[] times(ComplexMatrix matrix, double[] x) {
    double[] product = new double[x.length];
    add(product, 0, 1, matrix.re(), x, 0);
    add(product, 1, 1, matrix.re(), x, 1);
    DMatrixSparseCSC im = matrix.im();
    if (im != null) {
      add(product, 0, -1, im, x, 1);
      add(product, 1, 1, im, x, 0);
    }
    return product;
  }

  private static double[] solve(ComplexMatrix matrix, double[] b, Crew crew) {
    int[] order = NestedDissection.order(matrix.re(), AXES);
    SymmetricFactor factor = SymmetricFactor.of(matrix, new ColumnCounts(matrix.re(), order), crew);
    boolean[] all = new boolean[SIZE];
    Arrays.fill(all, true);
    int[] rowOf = IntStream.range(0, SIZE).toArray();
    FlatRows rows = new FlatRows(b.clone(), 2 * COLUMNS);
    factor.forward(all, rowOf).apply(rows, crew);
    factor.backward(all, rowOf).apply(rows, crew);
    return rows.values();
  }

  /**
   * With the diagonal 2 every square of four nodes resonates exactly, and with 1 every pair does.
   * The whole grid does at neither, since 41 is prime.
   */
  @ParameterizedTest
  @CsvSource({"4, 0", "3.3, 0", "2, 0", "2.0000001, 0", "1, 0", "3.3, 0.2", "2, 1e-9", "-5, 1"})
  void solvesToASmallResidualWithTheSameBitsOnAnyThreads(double diagonal, double imaginary) {
    ComplexMatrix matrix =
        new ComplexMatrix(
            stencil(diagonal, -1), imaginary == 0 ? null : stencil(imaginary, imaginary / 8));
    double[] b = new Random(1).doubles(2L * COLUMNS * SIZE, -1, 1).toArray();
    double[] x = solve(matrix, b, Crew.ALONE);

    double[] residual = times(matrix, x);
    Vectors.add(residual, -1, b);
    assertThat(Vectors.norm(residual)).isLessThan(2e-12 * Vectors.norm(x));
    assertThat(solve(matrix, b, Crew.shared(3))).isEqualTo(x);
  }

  @Test
  void aSingularMatrixIsRefused() {
    ComplexMatrix zero = new ComplexMatrix(stencil(0, 0), null);
    assertThatThrownBy(() -> solve(zero, new double[2 * COLUMNS * SIZE], Crew.ALONE))
        .isInstanceOf(NumericalException.class)
        .hasMessageContaining("singular");
  }
}

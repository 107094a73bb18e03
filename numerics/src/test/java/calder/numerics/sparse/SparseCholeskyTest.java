package calder.numerics.sparse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import calder.numerics.NumericalException;
import java.util.Random;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.data.DMatrixSparseTriplet;
import org.ejml.ops.DConvertMatrixStruct;
import org.ejml.sparse.csc.CommonOps_DSCC;
import org.junit.jupiter.api.Test;

class SparseCholeskyTest {
  private static final int SIDE = 60;
  private static final int SIZE = SIDE * SIDE;
  private static final double[] X = IntStream.range(0, SIZE).mapToDouble(i -> i % SIDE).toArray();
  private static final double[] Y =
      IntStream.range(0, SIZE).map(i -> i / SIDE).asDoubleStream().toArray();

  private static DMatrixSparseCSC fivePointStencil(double diagonal) {
    DMatrixSparseTriplet entries = new DMatrixSparseTriplet(SIZE, SIZE, 5 * SIZE);
    for (int i = 0; i < SIZE; i++) {
      entries.addItem(i, i, diagonal);
      for (int j : new int[] {i % SIDE > 0 ? i - 1 : -1, i - SIDE}) {
        if (j >= 0) {
          entries.addItem(i, j, -1);
          entries.addItem(j, i, -1);
        }
      }
    }
    return DConvertMatrixStruct.convert(entries, (DMatrixSparseCSC) null);
  }

  @Test
  void recoversKnownSolutionsOneAtATimeAndTogether() {
    DMatrixSparseCSC matrix = fivePointStencil(4);
    DMatrixRMaj known = new DMatrixRMaj(SIZE, 5, true, new Random(1).doubles(5L * SIZE).toArray());
    double[][] rows = CommonOps_DSCC.mult(matrix, known, null).get2DData();
    double[] first = IntStream.range(0, SIZE).mapToDouble(i -> rows[i][0]).toArray();
    SparseCholesky factor = SparseCholesky.of(matrix, X, Y);
    factor.solve(rows);
    factor.solve(first);
    for (int i = 0; i < SIZE; i++) {
      assertThat(rows[i][4]).isCloseTo(known.get(i, 4), within(1e-11));
      assertThat(first[i]).isCloseTo(known.get(i, 0), within(1e-11));
    }
  }

  @Test
  void fillsFarLessThanTheBand() {
    assertThat(SparseCholesky.of(fivePointStencil(4), X, Y).entries()).isLessThan(SIZE * SIDE / 2);
  }

  @Test
  void refusesAnIndefiniteMatrix() {
    assertThatThrownBy(() -> SparseCholesky.of(fivePointStencil(3), X, Y))
        .isInstanceOf(NumericalException.class);
  }
}

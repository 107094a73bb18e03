package calder.numerics.sparse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import calder.numerics.NumericalException;
import calder.numerics.kernel.FlatRows;
import calder.numerics.parallel.Crew;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.data.DMatrixSparseTriplet;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.ejml.ops.DConvertMatrixStruct;
import org.ejml.sparse.csc.CommonOps_DSCC;
import org.junit.jupiter.api.Test;

class SparseCholeskyTest {
  private static final int SIDE = 60;
  private static final int SIZE = SIDE * SIDE;
  private static final double[] X = IntStream.range(0, SIZE).mapToDouble(i -> i % SIDE).toArray();
  private static final double[] Y =
      IntStream.range(0, SIZE).map(i -> i / SIDE).asDoubleStream().toArray();

  private static final double[][] AXES = {X, Y};

  private static SparseCholesky factor(DMatrixSparseCSC matrix) {
    return factor(matrix, NestedDissection.order(matrix, AXES));
  }

  private static SparseCholesky factor(DMatrixSparseCSC matrix, int[] order) {
    return new SparseCholesky.Analysis(matrix, order).factor(matrix, Crew.ALONE);
  }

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
    SparseCholesky factor = factor(matrix);
    factor.solve(rows, Crew.ALONE);
    factor.solve(first);
    for (int i = 0; i < SIZE; i++) {
      assertThat(rows[i][4]).isCloseTo(known.get(i, 4), within(1e-11));
      assertThat(first[i]).isCloseTo(known.get(i, 0), within(1e-11));
    }
  }

  /** Patterns with no structure, some of them in several pieces, eliminated in any order. */
  @Test
  void solvesRandomMatricesInRandomOrders() {
    Random random = new Random(2);
    for (int trial = 0; trial < 40; trial++) {
      int size = 1 + random.nextInt(80);
      DMatrixRMaj dense = CommonOps_DDRM.identity(size);
      for (int edges = random.nextInt(3 * size); edges > 0; edges--) {
        int i = random.nextInt(size);
        int j = random.nextInt(size);
        double weight = random.nextGaussian();
        dense.add(i, j, weight);
        dense.add(j, i, weight);
        dense.add(i, i, Math.abs(weight));
        dense.add(j, j, Math.abs(weight));
      }
      List<Integer> order = new ArrayList<>(IntStream.range(0, size).boxed().toList());
      Collections.shuffle(order, random);
      DMatrixRMaj known = new DMatrixRMaj(random.doubles(size).toArray());
      double[] b = CommonOps_DDRM.mult(dense, known, null).data;
      DMatrixSparseCSC matrix = DConvertMatrixStruct.convert(dense, (DMatrixSparseCSC) null, 0);
      factor(matrix, order.stream().mapToInt(i -> i).toArray()).solve(b);
      assertThat(b).containsExactly(known.data, within(1e-12));
    }
  }

  @Test
  void aSharedAnalysisAndACrewChangeNoBit() {
    DMatrixSparseCSC first = fivePointStencil(4);
    SparseCholesky.Analysis analysis =
        new SparseCholesky.Analysis(first, NestedDissection.order(first, AXES));
    for (double diagonal : new double[] {4, 7}) {
      double[] shared = new Random(1).doubles(SIZE).toArray();
      double[] alone = shared.clone();
      SparseCholesky factor = analysis.factor(fivePointStencil(diagonal), new Crew(4));
      factor.solveHalf(shared, new Crew(4));
      factor.solveRest(shared, new Crew(4));
      factor(fivePointStencil(diagonal)).solve(alone);
      assertThat(shared).isEqualTo(alone);
    }
  }

  /** Seven points on a cube, whose fronts span several blocks and are shared among threads. */
  @Test
  void sweepsAndBlockSolvesRecoverKnownSolutionsInASolid() {
    int side = 24;
    int size = side * side * side;
    int[] strides = {1, side, side * side};
    double[][] axes = new double[3][size];
    DMatrixSparseTriplet entries = new DMatrixSparseTriplet(size, size, 7 * size);
    for (int i = 0; i < size; i++) {
      entries.addItem(i, i, 6);
      for (int axis = 0; axis < 3; axis++) {
        axes[axis][i] = Math.floorDiv(i, strides[axis]) % side;
        if (axes[axis][i] > 0) {
          entries.addItem(i, i - strides[axis], -1);
          entries.addItem(i - strides[axis], i, -1);
        }
      }
    }
    DMatrixSparseCSC matrix = DConvertMatrixStruct.convert(entries, (DMatrixSparseCSC) null);
    int[] order = NestedDissection.order(matrix, axes);
    assertThat(new ColumnCounts(matrix, order).entries()).isLessThan((long) size * side * side / 3);
    SparseCholesky.Analysis analysis = new SparseCholesky.Analysis(matrix, order);
    SparseCholesky factor = analysis.factor(matrix, new Crew(3));
    DMatrixRMaj known = new DMatrixRMaj(size, 3, true, new Random(1).doubles(3L * size).toArray());
    DMatrixRMaj loads = CommonOps_DSCC.mult(matrix, known, null);
    double[][] direct = loads.get2DData();
    double[][] alone = loads.get2DData();
    FlatRows swept = new FlatRows(loads.data.clone(), 3);
    int[] rowOf = IntStream.range(0, size).toArray();
    factor.solve(direct, new Crew(3));
    analysis.factor(matrix, Crew.ALONE).solve(alone, Crew.ALONE);
    boolean[] all = new boolean[size];
    Arrays.fill(all, true);
    factor.forward(all, rowOf).apply(swept, new Crew(3));
    factor.backward(all, rowOf).apply(swept, new Crew(3));
    double[] single = CommonOps_DDRM.extractColumn(loads, 0, null).data;
    factor.solveHalf(single, new Crew(3));
    factor.solveRest(single, new Crew(3));
    assertThat(single)
        .containsExactly(CommonOps_DDRM.extractColumn(known, 0, null).data, within(1e-11));
    assertThat(Arrays.deepEquals(direct, alone)).isTrue();
    assertThat(MatrixFeatures_DDRM.isEquals(new DMatrixRMaj(direct), known, 1e-11)).isTrue();
    assertThat(
            MatrixFeatures_DDRM.isEquals(DMatrixRMaj.wrap(size, 3, swept.values()), known, 1e-11))
        .isTrue();
  }

  @Test
  void aSweepFromOneUnknownVisitsOnlyItsAncestors() {
    SparseCholesky factor = factor(fivePointStencil(4));
    boolean[] corner = new boolean[SIZE];
    corner[0] = true;
    assertThat(factor.visited(corner)).contains(0).hasSizeLessThan(4 * SIDE);
  }

  @Test
  void theWantedUnknownsGoLastWhereThatShortensTheirSweep() {
    DMatrixSparseCSC matrix = fivePointStencil(4);
    boolean[] disk = new boolean[SIZE];
    IntStream.range(0, SIZE).forEach(i -> disk[i] = Math.hypot(X[i] - 30, Y[i] - 30) < 8);
    int[] visited = factor(matrix, NestedDissection.order(matrix, AXES, disk)).visited(disk);
    assertThat(visited)
        .containsExactlyInAnyOrder(IntStream.range(0, SIZE).filter(i -> disk[i]).toArray());
  }

  /** Cuts along the axes alone would leave about 0.35 of it. */
  @Test
  void fillsFarLessThanTheBand() {
    assertThat(factor(fivePointStencil(4)).entries()).isLessThan(SIZE * SIDE * 3 / 10);
  }

  private static DMatrixSparseCSC twoByTwo(double... entries) {
    return DConvertMatrixStruct.convert(
        new DMatrixRMaj(2, 2, true, entries), (DMatrixSparseCSC) null, 0);
  }

  @Test
  void refusesWhatWouldGiveTheFactorOfAnotherMatrix() {
    int[] order = {0, 1};
    assertThatThrownBy(() -> factor(twoByTwo(2, 1, 0, 2), order)).hasMessageContaining("both");
    assertThatThrownBy(() -> factor(twoByTwo(2, 1, 1, 2), new int[] {1, 1}))
        .hasMessageContaining("twice");
    SparseCholesky.Analysis diagonal = new SparseCholesky.Analysis(twoByTwo(2, 0, 0, 2), order);
    assertThatThrownBy(() -> diagonal.factor(twoByTwo(2, 1, 1, 2), Crew.ALONE))
        .hasMessageContaining("outside");
    assertThatThrownBy(() -> diagonal.factor(fivePointStencil(4), Crew.ALONE))
        .hasMessageContaining("size");
  }

  @Test
  void refusesAnIndefiniteMatrix() {
    assertThatThrownBy(() -> factor(fivePointStencil(3))).isInstanceOf(NumericalException.class);
  }
}

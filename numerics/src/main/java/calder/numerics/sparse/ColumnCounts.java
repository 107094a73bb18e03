package calder.numerics.sparse;

import java.util.Arrays;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.data.IGrowArray;
import org.ejml.sparse.csc.misc.ColumnCounts_DSCC;
import org.ejml.sparse.csc.misc.TriangularSolver_DSCC;

/**
 * The elimination tree of a matrix in some order, and the length of each column of its factor. They
 * tell what the factor would cost, in no more memory than the matrix takes.
 */
public final class ColumnCounts {
  /** The right-hand sides whose work is weighed against that of one factorization. */
  private static final double SOLVES = 10_000;

  /** The unknown of each column. */
  final int[] order;

  /** The column of each unknown. */
  final int[] rank;

  /** The pattern above the diagonal, in the order of elimination. */
  final DMatrixSparseCSC upper;

  /** The parent of each column, or −1. */
  final int[] tree;

  final int[] counts;

  /**
   * Counts.
   *
   * @param matrix both triangles; only the pattern is read
   */
  public ColumnCounts(DMatrixSparseCSC matrix, int[] order) {
    int size = order.length;
    this.order = order.clone();
    requireSize(matrix, order);
    rank = new int[size];
    Arrays.fill(rank, -1);
    for (int column = 0; column < size; column++) {
      if (rank[order[column]] >= 0) {
        throw new IllegalArgumentException("the order has unknown " + order[column] + " twice");
      }
      rank[order[column]] = column;
    }
    upper = upperPattern(matrix);
    tree = new int[size];
    counts = new int[size];
    int[] postorder = new int[size];
    IGrowArray scratch = new IGrowArray();
    TriangularSolver_DSCC.eliminationTree(upper, false, tree, scratch);
    TriangularSolver_DSCC.postorder(tree, size, postorder, scratch);
    new ColumnCounts_DSCC(false).process(upper, tree, postorder, counts);
  }

  long entries() {
    return Arrays.stream(counts).asLongStream().sum();
  }

  /** The multiplications of a factorization, and of many solves that want only these unknowns. */
  double cost(boolean[] wanted) {
    double factorization = Arrays.stream(counts).mapToDouble(count -> 0.5 * count * count).sum();
    return factorization + 2 * SOLVES * entries(wanted);
  }

  /** The entries in the columns of some unknowns and of their ancestors. */
  public long entries(boolean[] unknowns) {
    boolean[] reached = new boolean[order.length];
    long entries = 0;
    for (int j = 0; j < order.length; j++) {
      if (reached[j] || unknowns[order[j]]) {
        entries += counts[j];
        reached[Math.max(j, tree[j])] = true;
      }
    }
    return entries;
  }

  static void requireSize(DMatrixSparseCSC matrix, int[] order) {
    if (matrix.numRows != order.length || matrix.numCols != order.length) {
      throw new IllegalArgumentException(
          "the matrix must have the size of the order, " + order.length);
    }
  }

  private DMatrixSparseCSC upperPattern(DMatrixSparseCSC matrix) {
    int size = order.length;
    if (!hasEqualTriangles(matrix)) {
      throw new IllegalArgumentException("the matrix must hold both of its triangles");
    }
    DMatrixSparseCSC upper = new DMatrixSparseCSC(size, size, (matrix.nz_length + size) / 2);
    for (int column = 0; column < size; column++) {
      for (int k = matrix.col_idx[order[column]]; k < matrix.col_idx[order[column] + 1]; k++) {
        if (rank[matrix.nz_rows[k]] <= column) {
          upper.nz_rows[upper.nz_length++] = rank[matrix.nz_rows[k]];
        }
      }
      upper.col_idx[column + 1] = upper.nz_length;
    }
    return upper;
  }

  /** Whether there are as many entries above the diagonal as below it. */
  private static boolean hasEqualTriangles(DMatrixSparseCSC matrix) {
    int surplus = 0;
    for (int column = 0; column < matrix.numCols; column++) {
      for (int k = matrix.col_idx[column]; k < matrix.col_idx[column + 1]; k++) {
        surplus += Integer.signum(column - matrix.nz_rows[k]);
      }
    }
    return surplus == 0;
  }
}

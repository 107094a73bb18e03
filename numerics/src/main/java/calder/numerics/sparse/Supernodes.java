package calder.numerics.sparse;

import java.util.Arrays;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.data.IGrowArray;
import org.ejml.sparse.csc.misc.ColumnCounts_DSCC;
import org.ejml.sparse.csc.misc.TriangularSolver_DSCC;

/**
 * The pattern of a Cholesky factor L: the symbolic half of the work, which serves every matrix of
 * one pattern (Davis, Direct Methods for Sparse Linear Systems, chapter 4).
 *
 * <p>A supernode is a run of columns, each with the rows of the next and one more. Its front lists
 * the rows of its first column in descending order, so the supernode's own columns end the front.
 * Rows and columns are numbered in the order of elimination, except in {@link #rows}.
 */
final class Supernodes {
  /** The unknown of each column. */
  final int[] order;

  /** The column of each unknown. */
  final int[] rank;

  /** Column j of L has the entries from starts[j] to starts[j + 1], its diagonal first. */
  final int[] starts;

  /** The unknown of each entry's row. */
  final int[] rows;

  /** Supernode s has the columns from firsts[s] to firsts[s + 1]. */
  final int[] firsts;

  /** The supernode that takes what each leaves, or −1 for a root. */
  final int[] parents;

  final int[][] fronts;

  /**
   * Analyses a matrix.
   *
   * @param matrix both triangles; only the pattern is read
   */
  Supernodes(DMatrixSparseCSC matrix, int[] order) {
    int size = order.length;
    this.order = order.clone();
    requireSize(matrix);
    rank = new int[size];
    Arrays.fill(rank, -1);
    for (int column = 0; column < size; column++) {
      if (rank[order[column]] >= 0) {
        throw new IllegalArgumentException("the order has unknown " + order[column] + " twice");
      }
      rank[order[column]] = column;
    }
    DMatrixSparseCSC upper = upperPattern(matrix);
    int[] tree = new int[size];
    int[] postorder = new int[size];
    int[] counts = new int[size];
    IGrowArray scratch = new IGrowArray();
    TriangularSolver_DSCC.eliminationTree(upper, false, tree, scratch);
    TriangularSolver_DSCC.postorder(tree, size, postorder, scratch);
    new ColumnCounts_DSCC(false).process(upper, tree, postorder, counts);

    starts = new int[size + 1];
    int[] supernodeOf = new int[size];
    int[] heads = new int[size + 1];
    int count = 0;
    for (int j = 0; j < size; j++) {
      starts[j + 1] = Math.addExact(starts[j], counts[j]);
      if (j == 0 || tree[j - 1] != j || counts[j - 1] != counts[j] + 1) {
        heads[count++] = j;
      }
      supernodeOf[j] = count - 1;
    }
    heads[count] = size;
    firsts = Arrays.copyOf(heads, count + 1);
    parents = new int[count];
    fronts = new int[count][];
    for (int s = 0; s < count; s++) {
      int above = tree[firsts[s + 1] - 1];
      parents[s] = above < 0 ? -1 : supernodeOf[above];
      fronts[s] = new int[counts[firsts[s]]];
    }
    int[] filled = new int[count];
    for (int row = size - 1; row >= 0; row--) {
      enter(row, upper, supernodeOf, filled);
    }
    rows = new int[starts[size]];
    for (int s = 0; s < count; s++) {
      listRows(s);
    }
  }

  void requireSize(DMatrixSparseCSC matrix) {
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

  /** Adds a row to the fronts on the paths from its entries in the matrix up to its diagonal. */
  private void enter(int row, DMatrixSparseCSC upper, int[] supernodeOf, int[] filled) {
    fronts[supernodeOf[row]][filled[supernodeOf[row]]++] = row;
    for (int k = upper.col_idx[row]; k < upper.col_idx[row + 1]; k++) {
      int s = supernodeOf[upper.nz_rows[k]];
      for (; filled[s] == 0 || fronts[s][filled[s] - 1] != row; s = parents[s]) {
        fronts[s][filled[s]++] = row;
      }
    }
  }

  private void listRows(int s) {
    int[] front = fronts[s];
    int first = starts[firsts[s]];
    for (int i = 0; i < front.length; i++) {
      rows[first + i] = order[front[front.length - 1 - i]];
    }
    for (int j = firsts[s] + 1; j < firsts[s + 1]; j++) {
      System.arraycopy(rows, starts[j - 1] + 1, rows, starts[j], starts[j + 1] - starts[j]);
    }
  }

  /** The number of a supernode's columns. */
  int width(int s) {
    return firsts[s + 1] - firsts[s];
  }
}

package calder.numerics.discrete;

import calder.numerics.kernel.FlatRows;
import calder.numerics.sparse.ComplexMatrix;
import java.util.Arrays;
import org.ejml.data.DMatrixSparseCSC;

/**
 * A row for each node that a solve visits, with an entry for each right-hand side.
 *
 * @param rowOf the row of each node, which the {@link BoundaryProblem} chooses
 */
record NodeRows(FlatRows flat, int[] rowOf) {
  int width() {
    return flat.width();
  }

  /** The same memory as narrower rows, with any content. */
  NodeRows withWidth(int width) {
    return new NodeRows(new FlatRows(flat.values(), width), rowOf);
  }

  double entry(int node, int column) {
    return flat.values()[flat.start(rowOf[node]) + column];
  }

  /** A copy of a node's row. */
  double[] get(int node) {
    int start = flat.start(rowOf[node]);
    return Arrays.copyOfRange(flat.values(), start, start + width());
  }

  /** Fills a shorter array from the start of a node's row. */
  void get(int node, double[] entries) {
    System.arraycopy(flat.values(), flat.start(rowOf[node]), entries, 0, entries.length);
  }

  /** Overwrites the start of a node's row. */
  void set(int node, double[] entries) {
    System.arraycopy(entries, 0, flat.values(), flat.start(rowOf[node]), entries.length);
  }

  /** The sum of the rows, with the factors in a column of a matrix. */
  double[] combined(DMatrixSparseCSC matrix, int column) {
    double[] sum = new double[width()];
    for (int k = matrix.col_idx[column]; k < matrix.col_idx[column + 1]; k++) {
      int start = flat.start(rowOf[matrix.nz_rows[k]]);
      for (int c = 0; c < sum.length; c++) {
        sum[c] += matrix.nz_values[k] * flat.values()[start + c];
      }
    }
    return sum;
  }

  /** The same for a matrix that may be complex. Then each half of a row holds one part. */
  double[] combined(ComplexMatrix matrix, int column) {
    double[] sum = combined(matrix.re(), column);
    if (matrix.im() != null) {
      double[] turned = combined(matrix.im(), column);
      for (int c = 0, half = sum.length / 2; c < half; c++) {
        sum[c] -= turned[half + c];
        sum[half + c] += turned[c];
      }
    }
    return sum;
  }

  /** Writes the rows of the nodes from nodes[from] on to an array, until it is full. */
  void locate(int[] nodes, int from, int[] rows) {
    for (int i = 0; i < rows.length; i++) {
      rows[i] = rowOf[nodes[from + i]];
    }
  }
}

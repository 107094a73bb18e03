package calder.numerics.sparse;

import calder.numerics.NumericalException;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.sparse.csc.decomposition.chol.CholeskyUpLooking_DSCC;

/**
 * The factor P A Pᵀ = L Lᵀ of a symmetric positive definite matrix, in nested dissection order. It
 * is immutable, so any number of threads may solve with it at once.
 */
public final class SparseCholesky {
  private final int[] order;
  private final int[] starts;
  private final int[] rows;
  private final double[] values;

  private SparseCholesky(int[] order, DMatrixSparseCSC lower) {
    this.order = order;
    starts = lower.col_idx;
    values = lower.nz_values;
    rows = lower.nz_rows;
    for (int k = 0; k < starts[order.length]; k++) {
      rows[k] = order[rows[k]];
    }
  }

  /**
   * Factors a matrix whose unknown i lies at (x[i], y[i]).
   *
   * @param matrix both triangles
   * @throws NumericalException if it is not positive definite
   */
  public static SparseCholesky of(DMatrixSparseCSC matrix, double[] x, double[] y) {
    return of(matrix, NestedDissection.order(matrix, x, y));
  }

  /** Factors a matrix in a given order, which holds the old index of each new index. */
  public static SparseCholesky of(DMatrixSparseCSC matrix, int[] order) {
    CholeskyUpLooking_DSCC cholesky = new CholeskyUpLooking_DSCC();
    if (!cholesky.decompose(upperTriangle(matrix, order))) {
      throw new NumericalException("The matrix is not positive definite to working precision.");
    }
    return new SparseCholesky(order.clone(), cholesky.getL());
  }

  private static DMatrixSparseCSC upperTriangle(DMatrixSparseCSC matrix, int[] order) {
    int size = order.length;
    int[] rank = new int[size];
    for (int i = 0; i < size; i++) {
      rank[order[i]] = i;
    }
    DMatrixSparseCSC upper = new DMatrixSparseCSC(size, size, (matrix.nz_length + size) / 2);
    for (int column = 0; column < size; column++) {
      for (int k = matrix.col_idx[order[column]]; k < matrix.col_idx[order[column] + 1]; k++) {
        if (rank[matrix.nz_rows[k]] <= column) {
          upper.nz_rows[upper.nz_length] = rank[matrix.nz_rows[k]];
          upper.nz_values[upper.nz_length++] = matrix.nz_values[k];
        }
      }
      upper.col_idx[column + 1] = upper.nz_length;
    }
    return upper;
  }

  /** The number of entries of L. */
  public int entries() {
    return starts[order.length];
  }

  /** Overwrites b with the solution of A x = b. */
  public void solve(double[] b) {
    for (int j = 0; j < order.length; j++) {
      double value = b[order[j]] / values[starts[j]];
      b[order[j]] = value;
      for (int k = starts[j] + 1; k < starts[j + 1]; k++) {
        b[rows[k]] -= values[k] * value;
      }
    }
    for (int j = order.length - 1; j >= 0; j--) {
      double sum = b[order[j]];
      for (int k = starts[j] + 1; k < starts[j + 1]; k++) {
        sum -= values[k] * b[rows[k]];
      }
      b[order[j]] = sum / values[starts[j]];
    }
  }

  /** Overwrites B with the solution of A X = B, where {@code b[i]} is row i: one value a column. */
  public void solve(double[][] b) {
    for (int j = 0; j < order.length; j++) {
      divide(b[order[j]], values[starts[j]]);
      for (int k = starts[j] + 1; k < starts[j + 1]; k++) {
        subtract(b[rows[k]], values[k], b[order[j]]);
      }
    }
    for (int j = order.length - 1; j >= 0; j--) {
      for (int k = starts[j] + 1; k < starts[j + 1]; k++) {
        subtract(b[order[j]], values[k], b[rows[k]]);
      }
      divide(b[order[j]], values[starts[j]]);
    }
  }

  /**
   * The first half of a solve, for right-hand sides that vanish outside the given unknowns. It
   * visits only those and their ancestors in the elimination tree.
   */
  public Sweep forward(boolean[] sources) {
    int[] columns = withAncestors(sources);
    int[] step = new int[order.length];
    for (int s = 0; s < columns.length; s++) {
      step[order[columns[s]]] = s;
    }
    int[] firsts = new int[columns.length + 1];
    for (int j : columns) {
      for (int k = starts[j] + 1; k < starts[j + 1]; k++) {
        firsts[step[rows[k]] + 1]++;
      }
    }
    for (int s = 0; s < columns.length; s++) {
      firsts[s + 1] += firsts[s];
    }
    int[] next = firsts.clone();
    int[] others = new int[firsts[columns.length]];
    double[] factors = new double[others.length];
    for (int j : columns) {
      for (int k = starts[j] + 1; k < starts[j + 1]; k++) {
        int place = next[step[rows[k]]]++;
        others[place] = order[j];
        factors[place] = -values[k];
      }
    }
    return sweep(columns, firsts, others, factors);
  }

  /** The second half of a solve, where only the given unknowns are wanted. */
  public Sweep backward(boolean[] wanted) {
    int[] ascending = withAncestors(wanted);
    int[] columns = new int[ascending.length];
    int[] firsts = new int[columns.length + 1];
    for (int s = 0; s < columns.length; s++) {
      columns[s] = ascending[columns.length - 1 - s];
      firsts[s + 1] = firsts[s] + starts[columns[s] + 1] - starts[columns[s]] - 1;
    }
    int[] others = new int[firsts[columns.length]];
    double[] factors = new double[others.length];
    for (int s = 0; s < columns.length; s++) {
      for (int place = firsts[s], k = starts[columns[s]] + 1; place < firsts[s + 1]; place++, k++) {
        others[place] = rows[k];
        factors[place] = -values[k];
      }
    }
    return sweep(columns, firsts, others, factors);
  }

  private Sweep sweep(int[] columns, int[] firsts, int[] others, double[] factors) {
    int[] targets = Arrays.stream(columns).map(j -> order[j]).toArray();
    double[] scales = Arrays.stream(columns).mapToDouble(j -> 1 / values[starts[j]]).toArray();
    return new Sweep(targets, scales, firsts, others, factors);
  }

  /** The columns of L, ascending, of some unknowns and their ancestors. */
  private int[] withAncestors(boolean[] unknowns) {
    boolean[] marked = unknowns.clone();
    for (int j = 0; j < order.length; j++) {
      if (marked[order[j]] && starts[j] + 1 < starts[j + 1]) {
        marked[rows[starts[j] + 1]] = true;
      }
    }
    return IntStream.range(0, order.length).filter(j -> marked[order[j]]).toArray();
  }

  private static void divide(double[] row, double divisor) {
    Arrays.setAll(row, c -> row[c] / divisor);
  }

  private static void subtract(double[] target, double factor, double[] source) {
    for (int c = 0; c < target.length; c++) {
      target[c] -= factor * source[c];
    }
  }
}

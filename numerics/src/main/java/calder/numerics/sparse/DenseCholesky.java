package calder.numerics.sparse;

import calder.numerics.dense.Vectors;
import calder.numerics.parallel.Crew;
import java.util.Arrays;

/**
 * The factor L Lᵀ of a dense matrix, as one front. At a few hundred rows that is several times as
 * fast as EJML's. It is immutable.
 */
public final class DenseCholesky {
  /** The columns of L, the last first. Each has its entries from the last up to the diagonal. */
  private final double[][] columns;

  /** Factors a symmetric matrix that is stored row after row. Check {@link #isDefinite}. */
  public DenseCholesky(double[] matrix, int size) {
    columns = new double[size][];
    for (int i = 0; i < size; i++) {
      columns[i] = new double[Elimination.length(i)];
      for (int j = 0; j <= i; j++) {
        columns[i][j] = matrix[(size - i) * size - 1 - j];
      }
    }
    new Elimination(Crew.ALONE).run(columns, 0);
  }

  /** Whether the matrix is positive definite to working precision. */
  public boolean isDefinite() {
    for (int i = 0; i < columns.length; i++) {
      if (!(diagonal(i) > 0 && Double.isFinite(diagonal(i)))) {
        return false;
      }
    }
    return true;
  }

  /** An entry on the diagonal of L. */
  public double diagonal(int row) {
    return columns[columns.length - 1 - row][columns.length - 1 - row];
  }

  /** L, row after row. */
  public double[] lower() {
    int size = columns.length;
    double[] lower = new double[size * size];
    for (int i = 0; i < size; i++) {
      for (int j = 0; j <= i; j++) {
        lower[(size - 1 - j) * size + size - 1 - i] = columns[i][j];
      }
    }
    return lower;
  }

  /** The solution of L Lᵀ x = b. */
  public double[] solve(double[] b) {
    double[] x = reversed(b);
    solveLower(x, x.length);
    for (int i = 0; i < x.length; i++) {
      x[i] = (x[i] - Vectors.dot(columns[i], x, 0, i)) / columns[i][i];
    }
    return reversed(x);
  }

  /** The trace of the inverse of the matrix. */
  public double traceOfInverse() {
    double trace = 0;
    for (int i = 0; i < columns.length; i++) {
      double[] unit = new double[i + 1];
      unit[i] = 1;
      solveLower(unit, i + 1);
      trace += Vectors.dot(unit, unit);
    }
    return trace;
  }

  private void solveLower(double[] x, int end) {
    for (int i = end - 1; i >= 0; i--) {
      x[i] /= columns[i][i];
      Rows.add(x, -x[i], columns[i], i);
    }
  }

  private double[] reversed(double[] x) {
    double[] reversed = new double[columns.length];
    Arrays.setAll(reversed, i -> x[reversed.length - 1 - i]);
    return reversed;
  }
}

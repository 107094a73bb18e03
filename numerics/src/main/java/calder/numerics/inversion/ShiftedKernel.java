package calder.numerics.inversion;

import calder.numerics.NumericalException;
import calder.numerics.dense.Vectors;
import calder.numerics.sparse.DenseCholesky;

/**
 * The Cholesky factor of I + K/λ, for K = A H⁻¹ Aᵀ. The rows of A fall in size over many decades,
 * which harms an eigendecomposition of K and does no harm to this factor.
 */
public final class ShiftedKernel {
  private final int size;
  private final DenseCholesky factor;

  public ShiftedKernel(double[] kernel, int size, double lambda) {
    this.size = size;
    // Where K/λ passes 1e16, its rounding errors outweigh I and the diagonal must be raised.
    for (double raise = 0; raise < 1e-6; raise = Math.max(1e-15, 10 * raise)) {
      double[] matrix = Vectors.scaled(1 / lambda, kernel);
      for (int i = 0; i < matrix.length; i += size + 1) {
        matrix[i] += 1 + raise * matrix[i];
      }
      DenseCholesky tried = new DenseCholesky(matrix, size);
      if (tried.isDefinite()) {
        factor = tried;
        return;
      }
    }
    throw new NumericalException(
        "lambda is too small for the working precision. Raise it, or use lambda: auto.");
  }

  int size() {
    return size;
  }

  /** (I + K/λ)⁻¹ b. */
  public double[] solve(double[] b) {
    return factor.solve(b);
  }

  /**
   * How many rows there are up to the last whose entry of K/λ exceeds a bound, once the rows before
   * it have explained what they can.
   */
  int rowsAbove(double bound) {
    int rows = size;
    while (rows > 0 && factor.diagonal(rows - 1) <= Math.sqrt(1 + bound)) {
      rows--;
    }
    return rows;
  }

  /** The trace of K (K + λ)⁻¹: how many components of the data the image follows. */
  public double degreesOfFreedom() {
    return size - factor.traceOfInverse();
  }
}

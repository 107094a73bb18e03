package calder.numerics.consistency;

import calder.numerics.NumericalException;
import calder.numerics.dense.Products;
import calder.numerics.dense.Vectors;
import calder.numerics.parallel.Crew;
import calder.numerics.sparse.DenseCholesky;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;

/**
 * Ridge regression as a Gaussian model: y = τ X z + e, where the entries of z and e are independent
 * and have the variance 1. It holds the factor L Lᵀ = I + τ² XᵀX.
 */
public final class Ridge {
  /** The share by which the diagonal is raised, so that rounding leaves the matrix definite. */
  private static final double ROUNDING = 1e-13;

  /** The rows of a triangle that are multiplied at once, so that its zeros cost little. */
  private static final int BLOCK = 192;

  private final double[][] columns;
  private final double[] gram;
  private final double size;
  private final DMatrixRMaj factor;
  private final Crew crew;

  /**
   * With τ = 1.
   *
   * @param columns those of X, which are not copied
   */
  public Ridge(double[][] columns, Crew crew) {
    this(columns, Products.gram(columns, crew), 1, crew);
  }

  private Ridge(double[][] columns, double[] gram, double size, Crew crew) {
    this.columns = columns;
    this.gram = gram;
    this.size = size;
    this.crew = crew;
    int count = columns.length;
    double[] matrix = Vectors.scaled(size * size, gram);
    for (int k = 0; k < count; k++) {
      matrix[k * count + k] += 1 + ROUNDING * matrix[k * count + k];
    }
    DenseCholesky cholesky = new DenseCholesky(matrix, count);
    factor = DMatrixRMaj.wrap(count, count, cholesky.lower());
    if (!cholesky.isDefinite()) {
      throw new NumericalException("The data are too large or too small to be checked.");
    }
  }

  /** One that has XᵀX but no X, and so tells only the likelihood of data. */
  static Ridge ofGram(double[] gram, int count) {
    return new Ridge(new double[count][0], gram, 1, Crew.ALONE);
  }

  /** The same with τ so many times as large. */
  Ridge widened(double times) {
    return new Ridge(columns, gram, size * times, crew);
  }

  /** The mean of z, given y. */
  public double[] mean(double[] y) {
    double[] z = explained(products(y));
    TriangularSolver_DDRM.solveTranL(factor.data, z, z.length);
    return z;
  }

  /** The covariance of z, given y. */
  public DMatrixRMaj covariance() {
    DMatrixRMaj inverse = new DMatrixRMaj(inverseFactor());
    return CommonOps_DDRM.multTransA(inverse, inverse, null);
  }

  /** The logarithm of the determinant of the data's covariance C. */
  double logVolume() {
    return 2
        * IntStream.range(0, columns.length)
            .mapToDouble(k -> StrictMath.log(factor.get(k, k)))
            .sum();
  }

  /** Xᵀ y, which serves every τ. */
  double[] products(double[] y) {
    return Arrays.stream(columns).mapToDouble(column -> Vectors.dot(column, y)).toArray();
  }

  /** From those, the vector h for which yᵀ C⁻¹ y = yᵀ y − hᵀ h. */
  double[] explained(double[] products) {
    double[] half = Vectors.scaled(size, products);
    TriangularSolver_DDRM.solveL(factor.data, half, half.length);
    return half;
  }

  private double[] residual(double[] y, double[] z) {
    double[] residual = y.clone();
    Vectors.addAll(residual, Vectors.scaled(-size, z), columns, 0, y.length);
    return residual;
  }

  /** What each entry of y leaves when it is predicted from the others. */
  public LeaveOneOut leaveOneOut(double[] y) {
    double[][] inverse = inverseFactor();
    double[][] hat = new double[inverse.length][];
    for (int from = 0; from < hat.length; from += BLOCK) {
      int to = Math.min(hat.length, from + BLOCK);
      double[][] rows = Arrays.copyOfRange(inverse, from, to);
      Arrays.stream(rows).forEach(row -> Vectors.scale(row, size));
      System.arraycopy(
          Products.of(rows, Arrays.copyOf(columns, to), crew), 0, hat, from, to - from);
    }
    return new LeaveOneOut(hat, residual(y, mean(y)));
  }

  /** L⁻¹, along its rows. EJML goes down the columns, which is far slower for a large one. */
  private double[][] inverseFactor() {
    double[][] inverse = new double[columns.length][columns.length];
    for (int row = 0; row < inverse.length; row++) {
      for (int k = 0; k < row; k++) {
        Vectors.add(inverse[row], -factor.get(row, k), inverse[k], 0, k + 1);
      }
      inverse[row][row] = 1;
      Vectors.scale(inverse[row], 1 / factor.get(row, row));
    }
    return inverse;
  }
}

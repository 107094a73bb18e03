package calder.numerics.inversion;

import calder.numerics.sparse.SparseCholesky;
import java.util.Arrays;

/**
 * The misfit at its numerical rank: |W(Eq − F)|² = |A q − d|² + rest, with A = R Φᵀ real.
 *
 * <p>Φ is the separable basis of {@link Modes}, and R has a row for each singular value of E above
 * the tolerance. It is immutable.
 */
final class DataTerm {
  /** The relative size of the smallest singular value that an inversion keeps. */
  static final double TOLERANCE = 1e-9;

  /** The most values held while solving for a block of the rows of A. */
  private static final int WORKSPACE = 3_000_000;

  private final Modes modes;
  private final double[][] rows;
  private final double[] target;
  private final double rest;
  private final int observations;

  /** Reads what {@link Reduction} made of the data. */
  DataTerm(Modes modes, double[] reduced) {
    this.modes = modes;
    observations = (int) reduced[0];
    rest = reduced[1];
    int width = modes.moments() + 1;
    rows = new double[(reduced.length - 2) / width][];
    target = new double[rows.length];
    for (int row = 0; row < rows.length; row++) {
      int start = 2 + row * width;
      target[row] = reduced[start];
      rows[row] = Arrays.copyOfRange(reduced, start + 1, start + width);
    }
  }

  static DataTerm of(PixelGrid grid, FourierData data, int channels, double tolerance) {
    Modes modes = new Modes(grid, data, channels, tolerance);
    return new DataTerm(modes, new Reduction(modes).of(data, tolerance));
  }

  Modes modes() {
    return modes;
  }

  PixelGrid grid() {
    return modes.grid();
  }

  int rank() {
    return rows.length;
  }

  /** An entry of R. */
  double entry(int row, int moment) {
    return rows[row][moment];
  }

  /** The number of real numbers in the data. */
  int observations() {
    return observations;
  }

  /** d. */
  double[] target() {
    return target.clone();
  }

  /** |d|². */
  double signal() {
    return Vectors.dot(target, target);
  }

  /** The part of the misfit that no potential can explain. */
  double rest() {
    return rest;
  }

  /** The size of a constant image that would give data as large as these. */
  double typicalValue() {
    double norm = Math.sqrt(Vectors.dot(rows[0], rows[0]) * grid().size());
    return Math.sqrt(signal()) / norm;
  }

  /**
   * A duality gap over the part of the objective that depends on q, or over the rounding error of
   * that part if it is larger.
   */
  double relative(double gap, double objective) {
    return gap == 0 ? 0 : gap / Math.max(objective, 1e-16 * signal());
  }

  /** A q. */
  double[] apply(double[] image) {
    double[] moments = modes.analyse(image);
    double[] result = new double[rank()];
    Arrays.setAll(result, row -> Vectors.dot(rows[row], moments));
    return result;
  }

  /** A q − d. */
  double[] residual(double[] image) {
    double[] residual = apply(image);
    Vectors.add(residual, -1, target);
    return residual;
  }

  /** Aᵀ y. */
  double[] applyTransposed(double[] y) {
    double[] coefficients = new double[modes.moments()];
    for (int row = 0; row < rank(); row++) {
      Vectors.add(coefficients, y[row], rows[row]);
    }
    return modes.synthesize(coefficients);
  }

  /** Room for {@link #kernel}, which one thread may use again and again. */
  double[][] workspace() {
    int widest = Math.max(32, WORKSPACE / modes.unknowns());
    int blocks = (rank() + widest - 1) / widest;
    return new double[modes.unknowns()][(rank() + blocks - 1) / blocks];
  }

  /** The square matrix A H⁻¹ Aᵀ, row after row, from the factor of H. */
  double[] kernel(SparseCholesky factor, double[][] workspace) {
    int width = workspace[0].length;
    double[] kernel = new double[rank() * rank()];
    for (int from = 0; from < rank(); from += width) {
      int count = Math.min(width, rank() - from);
      double[][] coefficients = new double[modes.moments()][width];
      for (int column = 0; column < count; column++) {
        for (int moment = 0; moment < coefficients.length; moment++) {
          coefficients[moment][column] = rows[from + column][moment];
        }
      }
      modes.synthesize(coefficients, workspace);
      factor.solve(workspace);
      double[][] moments = modes.analyse(workspace);
      for (int row = 0; row < rank(); row++) {
        System.arraycopy(combine(rows[row], moments), 0, kernel, row * rank() + from, count);
      }
    }
    return kernel;
  }

  private static double[] combine(double[] factors, double[][] vectors) {
    double[] sum = new double[vectors[0].length];
    for (int i = 0; i < factors.length; i++) {
      if (factors[i] != 0) {
        Vectors.add(sum, factors[i], vectors[i]);
      }
    }
    return sum;
  }
}

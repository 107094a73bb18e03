package calder.numerics.formula;

import java.util.Arrays;

/**
 * Two linear functions between which a formula lies on a simplex, by interval arithmetic. Where the
 * formula is smooth they are its interpolant, moved by the square of the simplex's size. Elsewhere
 * they are the ends of its range. It serves one thread, and one simplex at a time.
 */
public final class Envelope {
  private final Enclosure bounds;
  private final double[] lower;
  private final double[] upper;

  public Envelope(Formula formula, int dimension) {
    if (dimension == 2) {
      formula.requirePlanar();
    }
    bounds = new Enclosure(formula.program);
    lower = new double[dimension + 1];
    upper = new double[dimension + 1];
  }

  /** The lower function at the corners. The array is used again. */
  public double[] lower() {
    return lower;
  }

  /** The upper function at the corners. The array is used again. */
  public double[] upper() {
    return upper;
  }

  /**
   * Encloses the formula on the simplex of these points (x, y, z).
   *
   * @return false if no finite bounds were found
   */
  public boolean enclose(double[][] corners) {
    Interval range = bounds.on(corners);
    Arrays.fill(lower, range.lo());
    Arrays.fill(upper, range.hi());
    double error = interpolationError();
    if (2 * error < range.width()) {
      for (int corner = 0; corner < lower.length; corner++) {
        double value = bounds.values[corner][bounds.program.result];
        lower[corner] = value - error;
        upper[corner] = value + error;
      }
    }
    return Double.isFinite(upper[0] - lower[0]);
  }

  /**
   * By the mean value theorem the error is a sum over the edges of λᵢ λⱼ times a difference of two
   * derivatives along the edge, and Σ λᵢ λⱼ is at most d / (2d + 2).
   */
  private double interpolationError() {
    for (int step : bounds.program.computed) {
      if (bounds.broken[step]) {
        return Double.POSITIVE_INFINITY;
      }
    }
    double widest = 0;
    for (int edge = 0; edge < bounds.edges; edge++) {
      widest = Math.max(widest, bounds.derivatives[bounds.program.result][edge].width());
    }
    return widest * (lower.length - 1) / (2 * lower.length);
  }
}

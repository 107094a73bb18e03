package calder.numerics.consistency;

import calder.numerics.dense.Vectors;
import java.util.Arrays;

/**
 * The residuals of a {@link Ridge} under cross-validation. With C the covariance of the data y, the
 * fit leaves the residual C⁻¹y, and an entry that is left out misses its prediction by (C⁻¹y)ᵢ /
 * (C⁻¹)ᵢᵢ. It is immutable.
 */
public final class LeaveOneOut {
  /** A column with a smaller share of its square outside the model is rounding. */
  private static final double INDEPENDENT = 1e-11;

  /** The rows of H, for which C⁻¹ = I − HᵀH. */
  private final double[][] hat;

  private final double[] residual;

  /** The diagonal of C⁻¹, which is 1 less the leverages. */
  private final double[] freedom;

  LeaveOneOut(double[][] hat, double[] residual) {
    this(hat, residual, Vectors.constant(residual.length, 1));
    for (double[] row : hat) {
      lower(freedom, row);
    }
  }

  private LeaveOneOut(double[][] hat, double[] residual, double[] freedom) {
    this.hat = hat;
    this.residual = residual;
    this.freedom = freedom;
  }

  private static void lower(double[] freedom, double[] row) {
    for (int i = 0; i < row.length; i++) {
      freedom[i] -= row[i] * row[i];
    }
  }

  /** What the fit to all entries leaves of one. */
  public double residual(int entry) {
    return residual[entry];
  }

  /** The variance of that residual: 1 less the entry's leverage. */
  public double freedom(int entry) {
    return Math.max(freedom[entry], 0);
  }

  /** The sum of the squared residuals. */
  double squares() {
    return Arrays.stream(residual).map(r -> r * r).sum();
  }

  /** The mean of that sum, if the errors are as they were stated. */
  double freedom() {
    return Arrays.stream(freedom).map(share -> Math.max(share, 0)).sum();
  }

  /** By how much the others miss an entry, over the standard deviation of their prediction. */
  public double deviation(int entry) {
    return freedom[entry] > INDEPENDENT ? Math.abs(residual[entry]) / Math.sqrt(freedom[entry]) : 0;
  }

  /** The model with one more unknown, which has no prior and adds a multiple of a column to y. */
  LeaveOneOut with(double[] column) {
    double[] parts = Arrays.stream(hat).mapToDouble(row -> -Vectors.dot(row, column)).toArray();
    double[] outside = column.clone();
    Vectors.addAll(outside, parts, hat, 0, outside.length);
    double square = Vectors.dot(outside, column);
    if (!(square > INDEPENDENT * Vectors.dot(column, column))) {
      return this;
    }
    double[] left = residual.clone();
    Vectors.add(left, -Vectors.dot(residual, column) / square, outside);
    double[][] more = Arrays.copyOf(hat, hat.length + 1);
    more[hat.length] = Vectors.scaled(1 / Math.sqrt(square), outside);
    double[] less = freedom.clone();
    lower(less, more[hat.length]);
    return new LeaveOneOut(more, left, less);
  }

  /** The model of the other entries. To leave one out is to give it an unknown of its own. */
  LeaveOneOut without(int entry) {
    double[] own = new double[residual.length];
    own[entry] = 1;
    return with(own);
  }
}

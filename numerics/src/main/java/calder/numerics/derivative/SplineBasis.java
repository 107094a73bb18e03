package calder.numerics.derivative;

import calder.numerics.dense.Orthonormal;
import calder.numerics.dense.Vectors;
import calder.numerics.sweep.Design;
import calder.numerics.sweep.PowerBasis;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/** The B-splines of a {@link Spline}, orthonormal on a design's rows followed by the penalty's. */
final class SplineBasis {
  private static final int SEGMENTS = 20;

  /** The penalty's rows stay within this factor of the data's, so that rounding loses neither. */
  private static final double STIFFEST = 1e5;

  private final Orthonormal functions = new Orthonormal();
  private final int order;
  private final int degree;
  private final int rows;
  private final int penalties;
  private final double min;
  private final double segment;

  SplineBasis(Design design, double width, int order) {
    this.order = order;
    degree = order + 3;
    rows = design.eps.length;
    penalties = SEGMENTS + degree - order - 1;
    min = Math.min(0, design.eps[0]);
    segment = (Math.max(0, design.eps[rows - 1]) - min) / SEGMENTS;
    double[][] columns = new double[SEGMENTS + degree][rows + penalties];
    for (int i = 0; i < rows; i++) {
      double[] splines = splines((design.eps[i] - min) / segment, degree);
      for (int k = 0; k < columns.length; k++) {
        columns[k][i] = design.weight[i] * splines[k];
      }
    }
    double balance = Vectors.norm(design.weight) / Math.sqrt(SEGMENTS);
    double stiffness = PowerBasis.power(width * SEGMENTS, order + 1);
    double scale = balance * Math.max(1 / STIFFEST, Math.min(STIFFEST, stiffness));
    double[] stencil = differences(new double[] {scale}, order + 1);
    for (int row = 0; row < penalties; row++) {
      for (int k = 0; k < stencil.length; k++) {
        columns[row + k][rows + row] = stencil[k];
      }
    }
    for (double[] column : columns) {
      if (!functions.add(column)) {
        throw design.refusal(
            "has too few values of ε, or too close ones, for a spline. Use series-fit.");
      }
    }
  }

  /** The factors of the weighted samples in the derivative at ε = 0. */
  double[] derivativeWeights() {
    double[] atZero = differences(splines(-min / segment, degree - order), order);
    double[] factors = new double[rows + penalties];
    for (int k = 0; k < functions.size(); k++) {
      double derivative = Vectors.dot(functions.coefficients(k), atZero);
      Vectors.add(factors, derivative / PowerBasis.power(segment, order), functions.get(k));
    }
    return Arrays.copyOf(factors, rows);
  }

  DoubleUnaryOperator curve(double[] weighted) {
    double[] coordinates = functions.remove(Arrays.copyOf(weighted, rows + penalties));
    double[] control = functions.combination(coordinates, functions.size());
    return eps -> Vectors.dot(control, splines((eps - min) / segment, degree));
  }

  /** Every B-spline of this degree at {@code t}, in segments, by the Cox–de Boor recurrence. */
  private static double[] splines(double t, int degree) {
    int first = Math.max(0, Math.min(SEGMENTS - 1, (int) t));
    double u = t - first;
    double[] values = new double[SEGMENTS + degree];
    values[first] = 1;
    for (int d = 1; d <= degree; d++) {
      for (int k = d; k >= 0; k--) {
        double rising = k > 0 ? (u + d - k) * values[first + k - 1] : 0;
        values[first + k] = (rising + (k + 1 - u) * values[first + k]) / d;
      }
    }
    return values;
  }

  /** The factors of c in Σ factorsₖ (Δⁿc)ₖ, where Δ is the forward difference. */
  private static double[] differences(double[] factors, int n) {
    double[] result = Arrays.copyOf(factors, factors.length + n);
    for (int pass = 0; pass < n; pass++) {
      for (int k = result.length - 1; k >= 0; k--) {
        result[k] = (k > 0 ? result[k - 1] : 0) - result[k];
      }
    }
    return result;
  }
}

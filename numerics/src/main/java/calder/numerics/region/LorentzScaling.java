package calder.numerics.region;

import calder.numerics.dense.Vectors;
import java.util.Arrays;

/**
 * Nesterov and Todd's scaling of a primal point ζ and a dual point σ in the cone {(t, z): |z| ≤ t}:
 * the symmetric W with W σ = W⁻¹ ζ = λ. The formulas are those of Domahidi, Chu and Boyd's ECOS.
 */
final class LorentzScaling {
  private final double eta;
  private final double[] axis;
  private final double[] lambda;

  LorentzScaling(double[] primal, double[] dual) {
    double ofPrimal = Math.sqrt(determinant(primal));
    double ofDual = Math.sqrt(determinant(dual));
    double gamma = Math.sqrt((1 + Vectors.dot(primal, dual) / (ofPrimal * ofDual)) / 2);
    eta = Math.sqrt(ofPrimal / ofDual);
    axis = new double[primal.length];
    Arrays.setAll(axis, k -> (primal[k] / ofPrimal - flip(k) * dual[k] / ofDual) / (2 * gamma));
    lambda = times(dual, 1);
  }

  private static double flip(int index) {
    return index == 0 ? -1 : 1;
  }

  private static double determinant(double[] point) {
    double rest = Math.sqrt(Vectors.dot(point, point, 1));
    return (point[0] - rest) * (point[0] + rest);
  }

  /** An entry of W². */
  double squared(int row, int column) {
    return eta * eta * (2 * axis[row] * axis[column] + (row == column ? flip(row) : 0));
  }

  /** W² v. */
  double[] squaredTimes(double[] v) {
    return times(times(v, 1), 1);
  }

  /** W v, or W⁻¹ v for the power −1. */
  private double[] times(double[] v, int power) {
    double along = power * Vectors.dot(axis, v, 1);
    double[] product = v.clone();
    Vectors.add(product, power * (v[0] + along / (1 + axis[0])), axis);
    product[0] = axis[0] * v[0] + along;
    return Vectors.scaled(power == 1 ? eta : 1 / eta, product);
  }

  /**
   * The value of Δζ + W² Δσ that takes ζ·σ to a target, with Mehrotra's correction for an earlier
   * step.
   */
  double[] towards(double target, double[] primalStep, double[] dualStep) {
    double[] wanted = Vectors.scaled(-1, product(lambda, lambda));
    Vectors.add(wanted, -1, product(times(primalStep, -1), times(dualStep, 1)));
    wanted[0] += target;
    double first = (lambda[0] * wanted[0] - Vectors.dot(lambda, wanted, 1)) / determinant(lambda);
    double[] quotient = new double[wanted.length];
    Arrays.setAll(quotient, k -> k == 0 ? first : (wanted[k] - first * lambda[k]) / lambda[0]);
    return times(quotient, 1);
  }

  /** Jordan's product. */
  private static double[] product(double[] a, double[] b) {
    double[] product = new double[a.length];
    Arrays.setAll(product, k -> k == 0 ? Vectors.dot(a, b) : a[0] * b[k] + b[0] * a[k]);
    return product;
  }

  /** One over the longest multiple of a step that stays in the cone; at most 0 if all do. */
  static double inverseReach(double[] point, double[] step) {
    double scale = determinant(point);
    double mixed = (point[0] * step[0] - Vectors.dot(point, step, 1)) / scale;
    return Math.sqrt(Math.max(0, mixed * mixed - determinant(step) / scale)) - mixed;
  }
}

package calder.numerics.forward;

import calder.numerics.probe.Complex;

/**
 * A tolerance on the relative error of a flux.
 *
 * @param aim the relative error to try for
 */
record Accuracy(double tolerance, double aim) {
  /** Error estimates are not to be trusted for a flux with fewer digits. */
  private static final double LOOSEST = 1e-3;

  /** An error below this fraction of a flux's magnitude is rounding, which no solver can remove. */
  private static final double ROUNDING = 1e-13;

  /**
   * The error relative to the flux. A flux that cancels to nothing has no relative accuracy, so it
   * counts as large enough for rounding to meet the tolerance.
   *
   * @param magnitude ∫ q uᵖ v₀ with each point's or node's share taken in absolute value
   */
  double relative(double error, double flux, double magnitude) {
    double least = ROUNDING * magnitude;
    double bound = error + least / 100;
    double relative = bound / Math.max(flux, least / tolerance);
    return bound == 0 ? 0 : Double.isNaN(relative) ? Double.POSITIVE_INFINITY : relative;
  }

  /**
   * As loose as an absolute error allows, for a flux whose series starts with a term of a
   * magnitude. The later terms need not cancel as that one does, so it counts as at least a tenth
   * of it.
   */
  Accuracy allowing(double error, Complex term, double magnitude) {
    double relative = magnitude == 0 ? 1 : error / Math.max(term.abs(), magnitude / 10);
    double loose = Math.min(LOOSEST, relative);
    return error > 0 && loose > tolerance ? new Accuracy(loose, loose) : this;
  }

  boolean met(double relativeError) {
    return relativeError <= tolerance;
  }
}

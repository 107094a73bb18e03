package calder.numerics.forward;

/** A tolerance on the relative error of a flux. */
record Accuracy(double tolerance) {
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

  boolean met(double relativeError) {
    return relativeError <= tolerance;
  }
}

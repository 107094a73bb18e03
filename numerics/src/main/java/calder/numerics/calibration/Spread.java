package calder.numerics.calibration;

import calder.numerics.consistency.Chance;

/**
 * A standard deviation that is estimated along with a fit, by MacKay's rule: its square becomes the
 * sum of the squares that it accounts for, over their degrees of freedom.
 */
final class Spread {
  private final double least;
  private final double most;
  private double value;
  private double squares;
  private double freedom;
  private double sharpness;
  private double lastFreedom;

  /** The share of the scatter that it last accounted for, where it accounted for any. */
  private double lastShare = 1;

  Spread(double least, double most) {
    this.least = least;
    this.most = most;
    value = most;
  }

  /** Starts an estimate from a first value. */
  Spread begin(double first) {
    value = first;
    return this;
  }

  double value() {
    return value;
  }

  /**
   * Counts a square, in units of its present variance.
   *
   * @param degreesOfFreedom its diagonal entry in the matrix F that maps all errors to this kind's
   * @param ofSquare its entry in F², which is less where noise hides this kind
   */
  void count(double square, double degreesOfFreedom, double ofSquare) {
    squares += square;
    freedom += degreesOfFreedom;
    sharpness += ofSquare;
  }

  double freedom() {
    return freedom;
  }

  /**
   * Takes the new estimate, and begins to count anew.
   *
   * @param share of the degrees of freedom that other unknowns leave
   * @return by how much the logarithm of the likelihood rose, roughly
   */
  double update(double share) {
    double before = value;
    lastFreedom = share * freedom;
    if (lastFreedom > 1e-6) {
      value = Math.max(least, Math.min(most, value * Math.sqrt(squares / lastFreedom)));
      lastShare = Math.min(1, sharpness / freedom);
    }
    sharpness = 0;
    squares = 0;
    freedom = 0;
    double change = StrictMath.log(value / before);
    return change * change * lastFreedom;
  }

  /** Whether the scatter is more than a tolerance and the noise together give by chance. */
  boolean exceeds(double tolerance) {
    double count = lastFreedom / lastShare;
    double allowed = 1 - lastShare + lastShare * tolerance * tolerance / (value * value);
    return count > allowed * Chance.mostSquares(count);
  }
}

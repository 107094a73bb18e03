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
  private double lastFreedom;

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

  /** Counts a square, in units of its present variance. */
  void count(double square, double degreesOfFreedom) {
    squares += square;
    freedom += degreesOfFreedom;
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
    }
    squares = 0;
    freedom = 0;
    double change = StrictMath.log(value / before);
    return change * change * lastFreedom;
  }

  /** Whether it is above a tolerance by more than chance allows. */
  boolean exceeds(double tolerance) {
    return value * value * lastFreedom > tolerance * tolerance * Chance.mostSquares(lastFreedom);
  }
}

package calder.numerics.consistency;

/** What noise alone can do. */
public final class Chance {
  /** Minus the logarithm of the probability with which noise may pass for a finding. */
  private static final double SURPRISE = 9;

  private Chance() {}

  /** A value that χ² hardly ever passes, by Laurent and Massart's bound on its tail. */
  public static double mostSquares(double degreesOfFreedom) {
    return degreesOfFreedom + 2 * Math.sqrt(degreesOfFreedom * SURPRISE) + 2 * SURPRISE;
  }
}

package calder.numerics.inversion;

/**
 * Constraints s(q) ∈ cone with their multipliers z, as {@link InteriorPoint} moves them. Each
 * iteration calls {@link #linearize}, then {@link #aim} and {@link #follow} for the predictor and
 * again after each correction, then {@link #advance}.
 */
interface Cones {
  int count();

  /** The sum of s·z after this fraction of the current step. */
  double gap(double step);

  /** Adds what the multipliers push q with. At the minimum it equals the objective's gradient. */
  void addForce(double[] force);

  /** Adds the curvature of the barrier, and forgets the corrections. */
  void linearize(LatticeMatrix hessian);

  /**
   * Adds the change of force that takes each s·z to a target, less its correction, while q stays.
   */
  void aim(double target, double[] force);

  /** Takes the steps of s and z from that of q. Returns the fraction that reaches the boundary. */
  double follow(double[] change);

  /** Mehrotra's correction: it allows for the second-order term of the step last followed. */
  void anticipate();

  /**
   * Gondzio's: it draws each s·z that a fraction of that step would take astray towards a target.
   */
  void recentre(double step, double target);

  /** Takes back the last {@link #recentre}. */
  void retract();

  void advance(double step);

  /**
   * How far a product lies outside the tolerated range about a target. Too large does less harm.
   */
  static double astray(double product, double target) {
    return Math.min(0, product - target / 5)
        + Math.max(0, Math.min(5 * target, product - 5 * target));
  }
}

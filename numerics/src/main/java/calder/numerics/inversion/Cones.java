package calder.numerics.inversion;

/**
 * Constraints s(q) ∈ cone with their multipliers z, as {@link InteriorPoint} moves them. Each
 * iteration calls {@link #linearize}, then {@link #aim} and {@link #follow} for the predictor and
 * again for the corrector, then {@link #advance}.
 */
interface Cones {
  int count();

  /** The sum of s·z after this fraction of the current step. */
  double gap(double step);

  /** Adds what the multipliers push q with. At the minimum it equals the objective's gradient. */
  void addForce(double[] force);

  /** Adds the curvature of the barrier. */
  void linearize(LatticeMatrix hessian);

  /**
   * Adds the change of force that takes each s·z to a target while q stays.
   *
   * @param corrected whether to allow for the second-order term of the step last followed
   */
  void aim(double target, boolean corrected, double[] force);

  /** Takes the steps of s and z from that of q. Returns the fraction that reaches the boundary. */
  double follow(double[] change);

  void advance(double step);
}

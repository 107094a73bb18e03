package calder.numerics.inversion;

/**
 * What is assumed of q.
 *
 * @param complex whether q has an imaginary part
 */
public record Prior(Penalty penalty, Bounds bounds, boolean complex) {
  /** Whether an inversion takes iterations, and not one direct solve. */
  public boolean isIterative() {
    return !penalty.isQuadratic() || Double.isFinite(bounds.min()) || Double.isFinite(bounds.max());
  }

  public int channels() {
    return complex ? 2 : 1;
  }
}

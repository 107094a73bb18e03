package calder.numerics.inversion;

/**
 * How the minimizer at one λ trades the data against the penalty.
 *
 * @param misfit |W(Eq − F)|²
 * @param penalty what λ multiplies
 * @param degreesOfFreedom the trace of the derivative of W E q by W F: how many components of the
 *     data the image follows
 */
public record Fit(double lambda, double misfit, double penalty, double degreesOfFreedom) {
  public double objective() {
    return misfit + lambda * penalty;
  }
}

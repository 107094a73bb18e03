package calder.numerics.survey;

import calder.numerics.probe.Complex;
import calder.numerics.probe.Superposition;

/**
 * The drive whose linear solution is v, or the sensor whose dual function is v, under any boundary
 * condition. With Dirichlet values both are v itself. Otherwise the drive is σ ∂v/∂ν + β v, and the
 * sensor is the negative of that.
 */
public record KnownSolution(Superposition v) implements BoundaryFunction {
  /** The value of v. */
  @Override
  public Complex at(double x, double y, double z) {
    return v.at(x, y, z);
  }
}

package calder.numerics.equation;

import calder.numerics.fem.Space;
import calder.numerics.probe.Complex;
import calder.numerics.survey.FormulaFunction;

/**
 * How an {@link Equation} takes a drive f, and what a sensor g reads. With Dirichlet values u = ε
 * f, and a reading is ∫ g σ ∂u/∂ν ds. Otherwise σ ∂u/∂ν + β u = ε f, and a reading is ∫ g u ds.
 *
 * @param impedance β for a Robin condition, and otherwise 0
 */
public record BoundaryCondition(BoundaryKind kind, FormulaFunction impedance) {
  /** The conditions. Neumann's has β = 0, and the absorbing one β = −i k n √σ. */
  public enum BoundaryKind {
    DIRICHLET,
    NEUMANN,
    ROBIN,
    ABSORBING
  }

  public static final BoundaryCondition DIRICHLET = of(BoundaryKind.DIRICHLET);

  /** With no impedance of its own. */
  public static BoundaryCondition of(BoundaryKind kind) {
    return new BoundaryCondition(kind, FormulaFunction.ZERO);
  }

  public boolean isDirichlet() {
    return kind == BoundaryKind.DIRICHLET;
  }

  /** Whether the drive gives the value at a node, which is then no unknown. */
  public boolean fixes(Space space, int node) {
    return isDirichlet() && space.isBoundary(node);
  }

  /** The sign in reading = L ε ± ∫ q N(u) v_g dx. */
  public int sign() {
    return isDirichlet() ? 1 : -1;
  }

  /** β at a point, for a linear part. */
  public Complex beta(LinearPart linear, double x, double y, double z) {
    if (kind != BoundaryKind.ABSORBING) {
      return impedance.at(x, y, z);
    }
    double wavenumber = linear.wavenumber() * linear.refraction().at(x, y, z);
    return new Complex(0, -wavenumber * Math.sqrt(linear.conductivity().at(x, y, z)));
  }

  /** Whether β is known to be real. */
  public boolean isReal(LinearPart linear) {
    return kind == BoundaryKind.ABSORBING ? linear.wavenumber() == 0 : impedance.imag().isZero();
  }
}

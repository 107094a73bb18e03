package calder.numerics.equation;

import calder.numerics.InvalidProblemException;
import calder.numerics.formula.Formula;
import calder.numerics.probe.Complex;
import calder.numerics.survey.FormulaFunction;

/**
 * The operator A u = −∇·(σ∇u) + (a − k² n²) u of an {@link Equation}, which does not depend on q
 * and is factored once.
 *
 * @param conductivity σ
 * @param absorption a
 * @param wavenumber k
 * @param refraction n
 */
public record LinearPart(
    Formula conductivity, FormulaFunction absorption, double wavenumber, Formula refraction) {
  private static final Formula ONE = Formula.parse("1");

  /** −Δ. */
  public static final LinearPart LAPLACIAN = helmholtz(0);

  public LinearPart {
    if (!(wavenumber >= 0 && Double.isFinite(wavenumber))) {
      throw new InvalidProblemException("the wavenumber must be finite and at least 0");
    }
  }

  /** −Δ − k². */
  public static LinearPart helmholtz(double wavenumber) {
    return new LinearPart(ONE, FormulaFunction.ZERO, wavenumber, ONE);
  }

  /** The same medium at another wavenumber. */
  public LinearPart at(double other) {
    return new LinearPart(conductivity, absorption, other, refraction);
  }

  /** Whether A 1 = 0. */
  public boolean annihilatesConstants() {
    return wavenumber == 0 && absorption.isZero();
  }

  /** Whether A is known to be the same everywhere. */
  public boolean isConstant() {
    return conductivity.isConstant()
        && absorption.real().isConstant()
        && absorption.imag().isConstant()
        && (wavenumber == 0 || refraction.isConstant());
  }

  /**
   * The local wavenumber κ = √((k² n² − a)/σ). Solutions oscillate with its real part, and decay
   * with its imaginary part.
   */
  public Complex localWavenumber(double x, double y, double z) {
    double kn = wavenumber == 0 ? 0 : wavenumber * refraction.at(x, y, z);
    Complex square = new Complex(kn * kn, 0).minus(absorption.at(x, y, z));
    return square.times(1 / conductivity.at(x, y, z)).sqrt();
  }
}

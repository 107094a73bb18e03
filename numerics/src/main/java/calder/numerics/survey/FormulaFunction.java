package calder.numerics.survey;

import calder.numerics.formula.Formula;
import calder.numerics.probe.Complex;

/** The function real + i·imag of two formulas. */
public record FormulaFunction(Formula real, Formula imag) implements BoundaryFunction {
  public static final FormulaFunction ZERO = parse("0", "0");

  public static FormulaFunction parse(String real, String imag) {
    return new FormulaFunction(Formula.parse(real), Formula.parse(imag));
  }

  /** 3 if it depends on z, and otherwise 2. */
  public int dimension() {
    return Math.max(real.dimension(), imag.dimension());
  }

  /** Whether it is the constant 0. */
  public boolean isZero() {
    return real.isZero() && imag.isZero();
  }

  @Override
  public Complex at(double x, double y, double z) {
    return new Complex(real.at(x, y, z), imag.at(x, y, z));
  }
}

package calder.numerics.formula;

/** The potential q = real + i·imag. */
public record Potential(Field real, Field imag) {
  /** A real potential. */
  public static Potential of(Field real) {
    return new Potential(real, Field.ZERO);
  }

  /** Whether the imaginary part is known to vanish without sampling it. */
  public boolean isReal() {
    return imag.equals(Field.ZERO) || (imag instanceof Formula formula && formula.isZero());
  }
}

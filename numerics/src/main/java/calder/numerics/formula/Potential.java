package calder.numerics.formula;

import calder.numerics.mesh.Mesh;
import java.util.List;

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

  /**
   * Looks for a point of the domain where a formula is undefined or has a pole, which a quadrature
   * rule would step over. It takes about one evaluation for each vertex.
   *
   * @return this potential
   * @throws calder.numerics.InvalidProblemException with the point
   */
  public Potential requireFiniteOn(Mesh mesh) {
    for (Field part : List.of(real, imag)) {
      if (part instanceof Formula formula && !formula.isConstant()) {
        new PoleSearch(formula, mesh).run();
      }
    }
    return this;
  }
}

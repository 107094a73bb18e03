package calder.numerics.formula;

import calder.numerics.InvalidProblemException;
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

  /** The least dimension of a domain: 3 if q depends on z, and otherwise 2. */
  public int dimension() {
    return Math.max(real.dimension(), imag.dimension());
  }

  /**
   * Refuses a domain of another dimension than the potential's.
   *
   * @return this potential
   */
  public Potential requireDimensionOf(Mesh mesh) {
    if (dimension() > mesh.dimension()) {
      throw new InvalidProblemException("the potential depends on z, but the mesh is planar.");
    }
    for (Field part : List.of(real, imag)) {
      if (part instanceof CellField && part.dimension() < mesh.dimension()) {
        throw CellField.pixelsInASolid();
      }
    }
    return this;
  }

  /**
   * Looks for a point of the domain where a formula is undefined or has a pole, which a quadrature
   * rule would step over.
   *
   * @return this potential
   * @throws InvalidProblemException with the point, or if q has z and the mesh is planar
   */
  public Potential requireFiniteOn(Mesh mesh) {
    requireDimensionOf(mesh);
    for (Field part : List.of(real, imag)) {
      if (part instanceof Formula formula) {
        new PoleSearch(formula, mesh).run();
      }
    }
    return this;
  }
}

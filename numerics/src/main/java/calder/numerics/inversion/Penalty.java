package calder.numerics.inversion;

/**
 * What λ multiplies. Differences Dx and Dy join retained neighbours only, and |·| is the modulus
 * for a complex q. A solid has a term in Dz as well.
 */
public enum Penalty {
  /** Σ |q|². */
  L2,
  /** Σ |q|²/ℓ² + |Dx q|²/h² + |Dy q|²/h², where ℓ is the grid's {@link PixelGrid#length}. */
  H1,
  /** Σ |Dx q| + |Dy q|. */
  ANISOTROPIC_TV,
  /** Σ √(|Dx q|² + |Dy q|²). */
  ISOTROPIC_TV;

  public boolean isQuadratic() {
    return this == L2 || this == H1;
  }

  /** The weight of Σ |q|² in the penalty. */
  double mass(PixelGrid lattice) {
    return this == H1 ? 1 / (lattice.length() * lattice.length()) : this == L2 ? 1 : 0;
  }

  /**
   * How many times as large the penalty of one function is on a finer lattice. It grows like the
   * number of cells if quadratic, and like those in a cross-section if a total variation.
   */
  public double growth(PixelGrid coarse, PixelGrid fine) {
    double cells = coarse.cellVolume() / fine.cellVolume();
    double side = fine.side(cells);
    return isQuadratic() ? cells : fine.dimension() == 2 ? side : side * side;
  }
}

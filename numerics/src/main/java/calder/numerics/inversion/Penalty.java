package calder.numerics.inversion;

/**
 * What λ multiplies. Differences Dx and Dy join retained neighbours only, and |·| is the modulus
 * for a complex q.
 */
public enum Penalty {
  /** Σ |q|². */
  L2,
  /** Σ |q|² + |Dx q|²/h² + |Dy q|²/h². */
  H1,
  /** Σ |Dx q| + |Dy q|. */
  ANISOTROPIC_TV,
  /** Σ √(|Dx q|² + |Dy q|²). */
  ISOTROPIC_TV;

  boolean isQuadratic() {
    return this == L2 || this == H1;
  }

  Differences differences(PixelGrid grid, int channels) {
    return switch (this) {
      case L2 -> Differences.none();
      case H1 -> Differences.gradient(grid, channels);
      case ANISOTROPIC_TV -> Differences.jumps(grid, channels, false);
      case ISOTROPIC_TV -> Differences.jumps(grid, channels, true);
    };
  }
}

package calder.numerics.forward;

import calder.numerics.InvalidProblemException;

/**
 * How the forward problem is discretized and solved.
 *
 * @param degree of the finite elements: 1, 2 or 3
 * @param tolerance bound on the estimated relative error of each flux, on the given mesh
 * @param interpolate whether the series solver may take a volume flux from other frequencies on its
 *     line through 0, where that meets the tolerance
 */
public record Settings(
    int degree, Solver solver, Flux flux, double tolerance, boolean interpolate) {
  /** Cubic elements, the series, the volume flux and a tolerance of 1e-6. */
  public static final Settings DEFAULT = new Settings(3, Solver.SERIES, Flux.VOLUME, 1e-6, true);

  /** The least tolerance. Rounding errors are not far below it. */
  public static final double MIN_TOLERANCE = 1e-12;

  /** How the nonlinear equations are solved. */
  public enum Solver {
    /** A power series in ε and its Padé approximant, with continuation where that is not enough. */
    SERIES,
    /** Newton's method for each ε, from the solution of the linear problem. */
    NEWTON,
    /** The iteration −Δu′ = −q uᵖ for each ε, from the solution of the linear problem. */
    FIXED_POINT
  }

  /** How the flux is computed from the solution. */
  public enum Flux {
    /** ∫ q uᵖ v₀ dx. */
    VOLUME,
    /** ∫ v₀ ν·∇u ds. */
    BOUNDARY
  }

  public Settings {
    if (!(tolerance >= MIN_TOLERANCE && tolerance < 1)) {
      throw new InvalidProblemException("the tolerance must be at least 1e-12 and below 1");
    }
  }

  Accuracy accuracy() {
    return new Accuracy(tolerance, tolerance);
  }
}

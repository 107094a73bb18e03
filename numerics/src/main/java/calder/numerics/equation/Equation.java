package calder.numerics.equation;

/**
 * A u + q N(u) = 0, with a drive ε f on the boundary. All but the potential q is known.
 *
 * <p>The solvers learn the equation from here alone, and ask here before they take a shortcut.
 */
public record Equation(LinearPart linear, BoundaryCondition boundary, Nonlinearity nonlinearity) {
  /** −Δu + q uᵖ = 0, with u = ε f on the boundary. */
  public static Equation paper(int power) {
    return new Equation(LinearPart.LAPLACIAN, BoundaryCondition.DIRICHLET, new Nonlinearity(power));
  }

  /** The p of the first term in ε that depends on q. */
  public int power() {
    return nonlinearity.power();
  }

  /** Whether the boundary value 1 gives the linear solution 1, which then needs no solve. */
  public boolean keepsConstants() {
    return linear.annihilatesConstants() && boundary == BoundaryCondition.DIRICHLET;
  }

  /**
   * Whether the probes are Calderón's exponentials. Their fluxes are analytic along each line of
   * frequencies through 0, and for a real q those at −ξ are conjugate to those at ξ.
   */
  public boolean hasCalderonProbes() {
    return linear.equals(LinearPart.LAPLACIAN) && boundary == BoundaryCondition.DIRICHLET;
  }
}

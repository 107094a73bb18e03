package calder.numerics.equation;

import calder.numerics.fem.Space;

/** How an {@link Equation} takes a drive f, and what a sensor g reads. */
public enum BoundaryCondition {
  /** u = ε f, and a reading is ∫ g ∂u/∂ν ds. */
  DIRICHLET;

  /** Whether the drive gives the value at a node, which is then no unknown. */
  public boolean fixes(Space space, int node) {
    return space.isBoundary(node);
  }
}

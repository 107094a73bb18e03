package calder.numerics.inversion;

import calder.numerics.dense.Products;
import calder.numerics.sparse.SparseCholesky;
import java.util.Arrays;

/**
 * Factors I + A H⁻¹ Aᵀ for one H after another, in only as many rows of A as matter. Each row costs
 * a sparse solve, and most are too weak to bend a Newton step. What they add is left to iterative
 * refinement, and the duality gap counts all of them.
 */
final class LeadingKernel {
  /** A row matters if it adds more than this to the curvature, relative to what is there. */
  private static final double WEAK = 0.25;

  /** So many weak rows in a row show that the rest are weak too. */
  private static final int WITNESSES = 6;

  private static final int STEP = 8;

  private final DataTerm data;
  private DataTerm rows;
  private double[][] workspace;

  /** The rows that the next H is likely to need. */
  private int wanted = 4 * STEP;

  /** The rows that a failed step has shown to be needed. */
  private int least;

  LeadingKernel(DataTerm data) {
    this.data = data;
    rows = data.leading(wanted);
    workspace = rows.workspace();
  }

  ShiftedKernel of(SparseCholesky factor) {
    while (true) {
      use(Math.max(wanted, least));
      int count = rows.rank();
      ShiftedKernel kernel = new ShiftedKernel(rows.kernel(factor, workspace), count, 1);
      int needed = kernel.rowsAbove(WEAK) + WITNESSES;
      boolean enough = needed <= count || count == data.rank();
      wanted = enough ? needed + 2 : count * 3 / 2;
      if (enough) {
        return kernel;
      }
    }
  }

  /**
   * Takes twice the rows from here on, unless it has all. A row that sees only a small part of the
   * domain, as near a patch, can matter after many that do not.
   */
  boolean widen() {
    least = 2 * rows.rank();
    return rows.rank() < data.rank();
  }

  /**
   * A L⁻ᵀ g in the leading rows, for the factor L of the last {@link #of}. Where that left L⁻¹ Aᵀ
   * in the workspace, it takes no sparse solve.
   */
  double[] apply(SparseCholesky factor, double[] g) {
    if (rows.fitsIn(workspace)) {
      return Arrays.copyOf(Products.combineRows(g, workspace, data.crew()), rows.rank());
    }
    double[] image = g.clone();
    factor.solveRest(image, data.crew());
    return rows.apply(image);
  }

  /** The transpose of that, L⁻¹ Aᵀ y. */
  double[] applyTransposed(SparseCholesky factor, double[] y) {
    if (rows.fitsIn(workspace)) {
      return Products.times(workspace, y, data.crew());
    }
    double[] g = rows.applyTransposed(y);
    factor.solveHalf(g, data.crew());
    return g;
  }

  private void use(int count) {
    DataTerm next = data.leading((count + STEP - 1) / STEP * STEP);
    if (next.rank() != rows.rank()) {
      rows = next;
      // Lets go of the old room first, since it is large.
      workspace = new double[0][];
      workspace = rows.workspace();
    }
  }
}

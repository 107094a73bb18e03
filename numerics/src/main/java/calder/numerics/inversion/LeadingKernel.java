package calder.numerics.inversion;

import calder.numerics.dense.Products;
import calder.numerics.sparse.SparseCholesky;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Factors I + A H⁻¹ Aᵀ for one H after another, in only as many rows of A as matter. Each row costs
 * a sparse solve, and most are too weak to bend a Newton step. What they add is left to iterative
 * refinement, and the duality gap counts all of them.
 */
final class LeadingKernel {
  /** A row matters if it adds more than this to the curvature, relative to what is there. */
  private static final double WEAK = 0.25;

  /** Where the last row adds this much, many more are needed. */
  private static final double STRONG = 100;

  /** So many weak rows in a row show that the rest are weak too. */
  private static final int WITNESSES = 6;

  /** About the rows that matter for each degree of freedom of the image. */
  private static final double ROWS_A_DEGREE = 1.6;

  private static final int STEP = 8;

  private double[][] workspace = {};

  /** The rows that the next H is likely to need. */
  private int wanted;

  /** The rows that a failed step has shown to be needed. */
  private int least;

  /** The rows of the last kernel. */
  private int count;

  LeadingKernel(@Nullable Start start) {
    wanted =
        Math.max(
            4 * STEP,
            start == null ? 0 : (int) (ROWS_A_DEGREE * start.degreesOfFreedom()) + 3 * WITNESSES);
  }

  /** The kernel of one H. It serves until the next is asked for. */
  final class Factored {
    private final DataTerm rows;
    private final SparseCholesky factor;
    final ShiftedKernel kernel;

    private Factored(DataTerm rows, SparseCholesky factor) {
      this.rows = rows;
      this.factor = factor;
      kernel = new ShiftedKernel(rows.kernel(factor, workspace), rows.rank(), 1);
    }

    /** A L⁻ᵀ g in the leading rows. Where L⁻¹ Aᵀ is still at hand, it takes no sparse solve. */
    double[] apply(double[] g) {
      if (rows.fitsIn(workspace)) {
        return Arrays.copyOf(Products.combineRows(g, workspace, rows.crew()), rows.rank());
      }
      double[] image = g.clone();
      factor.solveRest(image, rows.crew());
      return rows.apply(image);
    }

    /** The transpose of that, L⁻¹ Aᵀ y. */
    double[] applyTransposed(double[] y) {
      if (rows.fitsIn(workspace)) {
        return Products.times(workspace, y, rows.crew());
      }
      double[] g = rows.applyTransposed(y);
      factor.solveHalf(g, rows.crew());
      return g;
    }
  }

  /** The kernel for the factor L of an H. */
  Factored of(DataTerm data, SparseCholesky factor) {
    while (true) {
      DataTerm rows = data.leading((Math.max(wanted, least) + STEP - 1) / STEP * STEP);
      count = rows.rank();
      if (workspace.length != rows.unknowns() || workspace[0].length != rows.blockWidth()) {
        // Lets go of the old room first, since it is large.
        workspace = new double[0][];
        workspace = rows.workspace();
      }
      Factored factored = new Factored(rows, factor);
      int needed = factored.kernel.rowsAbove(WEAK) + WITNESSES;
      if (needed <= count || count == data.rank()) {
        wanted = needed + 2 + needed / 32;
        return factored;
      }
      wanted = factored.kernel.rowsAbove(STRONG) == count ? 3 * count : count * 4 / 3;
    }
  }

  /**
   * Takes twice the rows from here on, unless it has all of so many. A row that sees only a small
   * part of the domain, as near a patch, can matter after many that do not.
   */
  boolean widen(int rank) {
    least = 2 * count;
    return count < rank;
  }
}

package calder.numerics.inversion.uncertainty;

import calder.numerics.inversion.Fit;
import calder.numerics.inversion.Inversion;
import calder.numerics.inversion.PixelGrid;

/**
 * How many cells and solves the uncertainty can afford. Work is counted and never timed, so the
 * maps are the same on every machine.
 */
record Effort(Inversion inversion, Fit fit) {
  /** The work of one map, in the units of {@link #work}. It is about 3 s of a core. */
  private static final double BUDGET = 6e6;

  /** Fewer solves say too little, whatever they cost. */
  private static final int FEWEST_SOLVES = 8;

  private static final int FEWEST_CELLS = 1000;
  private static final int MOST_CELLS = 5000;

  /** For each degree of freedom: the cells that carry an image, and those that place its edges. */
  private static final int CELLS_FOR_AN_IMAGE = 8;

  private static final int CELLS_FOR_EDGES = 110;

  /** The fewest cells that carry the image. */
  PixelGrid coarse() {
    return lattice(CELLS_FOR_AN_IMAGE * fit.degreesOfFreedom());
  }

  /** Cells for the image's edges. Cells that cannot place an edge make up for it with noise. */
  PixelGrid detailed() {
    return affordable(Math.max(2 * FEWEST_CELLS, CELLS_FOR_EDGES * fit.degreesOfFreedom()));
  }

  /** The finest cells for a few solves. */
  PixelGrid finest() {
    return affordable(MOST_CELLS);
  }

  /** So many cells, as far as twice the fewest solves on them are within the budget. */
  private PixelGrid affordable(double cells) {
    double most = BUDGET / (2 * FEWEST_SOLVES) / workOfACell();
    return lattice(Math.max(CELLS_FOR_AN_IMAGE * fit.degreesOfFreedom(), Math.min(cells, most)));
  }

  private PixelGrid lattice(double cells) {
    PixelGrid fine = inversion.lattice();
    double factor = fine.side(fine.size() / Math.max(cells, FEWEST_CELLS));
    return factor > 1.1 ? fine.coarsened(factor) : fine;
  }

  /** The most solves, or as many halvings of that number as the budget demands. */
  int solves(PixelGrid lattice, int most) {
    int solves = most;
    while (solves >= 2 * FEWEST_SOLVES && solves * work(lattice) > 1.5 * BUDGET) {
      solves /= 2;
    }
    return solves;
  }

  private double work(PixelGrid lattice) {
    double rank = inversion.rank();
    // Every direct solve factors a dense matrix with a row for each component of the data.
    return lattice.size() * workOfACell()
        + (inversion.prior().isIterative() ? 0 : rank * rank * rank / 1000);
  }

  /** An iteration takes a sparse factor, and a solve with it for each degree of freedom. */
  private double workOfACell() {
    double sparse = inversion.prior().channels() * (inversion.lattice().dimension() == 2 ? 1 : 2.5);
    return inversion.prior().isIterative() ? sparse * (50 + fit.degreesOfFreedom()) : 3 * sparse;
  }
}

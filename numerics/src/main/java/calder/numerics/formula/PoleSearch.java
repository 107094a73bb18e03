package calder.numerics.formula;

import calder.numerics.dense.Vectors;
import calder.numerics.mesh.Box;
import calder.numerics.mesh.Mesh;

/**
 * Halves each cell on which bounds do not prove a formula finite, towards where they stay open. On
 * the way it meets a point without a value, or |f| keeps growing, or else the singularity is
 * removable, as that of sin(x)/x.
 */
final class PoleSearch {
  /** The last piece, as a share of its cell. Smaller ones would show the formula's rounding. */
  private static final double SMALLEST = 0x1p-26;

  /** The growth over the second half of the halvings that marks a pole. A logarithm's is near 2. */
  private static final double POLE_RISE = 1.3;

  /** Ends the search along a curve on which a guard only just keeps a formula finite. */
  private static final int MOST_PIECES = 2_000;

  private final Formula formula;
  private final Mesh mesh;
  private final Enclosure bounds;
  private double shortest;
  private double halfway;
  private int piecesLeft;

  PoleSearch(Formula formula, Mesh mesh) {
    this.formula = formula;
    this.mesh = mesh;
    bounds = new Enclosure(formula.program);
  }

  void run() {
    if (isFinite(around(mesh.bounds()))) {
      return;
    }
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      double length = mesh.longestEdge(cell);
      shortest = Math.max(SMALLEST * length, 100 * mesh.bounds().grain());
      halfway = Math.sqrt(shortest * length);
      piecesLeft = MOST_PIECES;
      search(mesh.corners(cell), 0, 0);
    }
  }

  /** A simplex that holds a box. */
  private static double[][] around(Box box) {
    double[][] corners = new double[box.dimension() + 1][3];
    for (int corner = 0; corner < corners.length; corner++) {
      for (int axis = 0; axis < 3; axis++) {
        double reach = corner == axis + 1 ? box.dimension() * box.extent(axis) : 0;
        corners[corner][axis] = box.min(axis) + reach;
      }
    }
    return corners;
  }

  private boolean isFinite(double[][] corners) {
    return Double.isFinite(bounds.on(corners).most()) && !bounds.mayBeUndefined();
  }

  /**
   * @param height the greatest |f| on the way here
   * @param earlier the same over the first half of the halvings
   */
  private void search(double[][] corners, double height, double earlier) {
    if (piecesLeft-- <= 0 || isFinite(corners)) {
      return;
    }
    // Weights that are no simple fractions keep the point off the lines of a regular mesh.
    double[] point = corners[0];
    for (int corner = 1; corner < corners.length; corner++) {
      point = Vectors.between(point, corners[corner], 1 / (corner + Math.PI / 3));
    }
    double reached = Math.max(height, Math.abs(formula.at(point[0], point[1], point[2])));
    int from = 0;
    int to = 1;
    for (int a = 0; a < corners.length; a++) {
      for (int b = 0; b < a; b++) {
        if (distance(corners[a], corners[b]) > distance(corners[from], corners[to])) {
          from = a;
          to = b;
        }
      }
    }
    double length = distance(corners[from], corners[to]);
    if (length <= shortest) {
      if (reached > POLE_RISE * earlier && Double.isInfinite(bounds.on(corners).most())) {
        throw formula.notFinite(point[0], point[1], point[2], Double.POSITIVE_INFINITY);
      }
      piecesLeft = 0;
      return;
    }
    for (int moved : new int[] {from, to}) {
      double[][] half = corners.clone();
      half[moved] = Vectors.between(corners[from], corners[to], 0.5);
      search(half, reached, length > halfway ? reached : earlier);
    }
  }

  private static double distance(double[] a, double[] b) {
    return StrictMath.hypot(StrictMath.hypot(a[0] - b[0], a[1] - b[1]), a[2] - b[2]);
  }
}

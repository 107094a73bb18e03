package calder.numerics.inversion;

import calder.numerics.InvalidProblemException;
import java.util.Arrays;

/** Tells the size of a grid's cells from their centres along one axis. */
public final class CellSpacing {
  private CellSpacing() {}

  /** The spacing of the lattice that holds these coordinates of centres, rounded or not. */
  public static double of(double[] centres) {
    PixelGrid.requireCells(centres.length, 2);
    double[] sorted = centres.clone();
    Arrays.sort(sorted);
    double span = sorted[sorted.length - 1] - sorted[0];
    if (span == 0) {
      throw new InvalidProblemException("One row or column of centres gives no size of a pixel.");
    }
    double least = span;
    for (int i = 1; i < sorted.length; i++) {
      double step = sorted[i] - sorted[i - 1];
      least = step > span / (2 * PixelGrid.MAX_CELLS) ? Math.min(least, step) : least;
    }
    return span / Math.rint(span / least);
  }

  /**
   * Whether these coordinates of centres, rounded or not, lie on a lattice of this spacing, with
   * some next to each other. One row or column of centres has any spacing.
   */
  public static boolean fits(double[] centres, double step) {
    double[] sorted = centres.clone();
    Arrays.sort(sorted);
    double previous = 0;
    boolean adjacent = false;
    for (double centre : sorted) {
      double position = (centre - sorted[0]) / step;
      double cell = Math.rint(position);
      if (!(Math.abs(position - cell) < 0.25)) {
        return false;
      }
      adjacent |= cell == previous + 1;
      previous = cell;
    }
    return adjacent || previous == 0;
  }
}

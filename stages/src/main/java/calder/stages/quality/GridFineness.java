package calder.stages.quality;

import calder.numerics.inversion.PixelGrid;
import calder.schemas.InputException;
import java.util.Locale;

/** How fine a grid must be for the data of waves, from a survey or from probes. */
final class GridFineness {
  private GridFineness() {}

  /** Refuses a grid whose cells are wider than half the shortest period that the data see of q. */
  static void require(PixelGrid grid, double halfPeriod) {
    double cell = grid.longestStep();
    if (cell > halfPeriod) {
      throw new InputException(
          String.format(
              Locale.ROOT,
              "the grid is too coarse for the waves: its cells are %.3g wide, and the readings see"
                  + " detail of %.3g. Give it at least %.3g times as many cells along each side.",
              cell,
              halfPeriod,
              1.005 * cell / halfPeriod));
    }
  }
}

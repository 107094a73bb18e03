package calder.views.map;

import calder.numerics.mesh.Box;
import calder.schemas.InputException;
import calder.views.canvas.Canvas;
import calder.views.canvas.Raster;
import calder.views.plot.Numerals;
import calder.views.plot.Plane;
import calder.views.plot.PlotFrame;
import java.util.Arrays;
import java.util.LongSummaryStatistics;
import java.util.function.IntUnaryOperator;

/** Rows as a matrix, with a column for each drive and a line for each sensor. */
public final class Pairs implements Placement {
  private static final int MOST_PLACES = 1 << 24;

  /** Behind a missing pair. White would pass for a response of zero. */
  private static final int MISSING = 0x8C959F;

  private final int drives;
  private final int[] rows;
  private final Box box;

  public Pairs(long[] drive, long[] sensor) {
    LongSummaryStatistics across = Arrays.stream(drive).summaryStatistics();
    LongSummaryStatistics up = Arrays.stream(sensor).summaryStatistics();
    if (Math.min(across.getMin(), up.getMin()) < 0
        || (across.getMax() + 1.0) * (up.getMax() + 1.0) > MOST_PLACES) {
      throw new InputException(
          "drives and sensors must be numbered from 0, with at most %s between them."
              .formatted(Numerals.count(MOST_PLACES, "pairs")));
    }
    drives = (int) across.getMax() + 1;
    int sensors = (int) up.getMax() + 1;
    box = new Box(-0.5, -0.5, drives - 0.5, sensors - 0.5);
    rows = new int[drives * sensors];
    Arrays.fill(rows, Raster.CLEAR);
    for (int row = 0; row < drive.length; row++) {
      rows[(sensors - 1 - (int) sensor[row]) * drives + (int) drive[row]] = row;
    }
  }

  public boolean hasGaps() {
    return Arrays.stream(rows).anyMatch(row -> row == Raster.CLEAR);
  }

  @Override
  public Plane.View view(double side) {
    return new Plane.View("drive", "sensor", box, side, true);
  }

  @Override
  public void paint(Canvas canvas, PlotFrame frame, IntUnaryOperator colourOfRow) {
    canvas.fill(frame.area(), MISSING);
    canvas.image(Raster.of(drives, rows, colourOfRow), frame.area());
  }
}

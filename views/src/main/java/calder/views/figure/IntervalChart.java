package calder.views.figure;

import calder.views.canvas.Canvas;
import calder.views.canvas.Canvas.Anchor;
import calder.views.canvas.Typeface;
import calder.views.plot.PlotFrame;
import calder.views.plot.PlotSeries;
import calder.views.plot.Subplot;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.function.Function;

/**
 * A line for each region: its interval as a bar and in figures, and what that shows. Regions differ
 * in size and even in unit, so each bar has a scale of its own, on which 0 is marked.
 */
record IntervalChart(String title, List<RegionRow> rows, double barWidth) implements Subplot {
  private static final double SIZE = 12;
  private static final double LINE = 22;
  private static final double TOP = 54;
  private static final double GAP = 20;
  private static final double WIDEST_NAME = 180;
  private static final String BOUNDS = "∫ w q dx";
  private static final String TRUTH = "true value";
  private static final int TRUE_COLOUR = PlotSeries.colour(1);

  private boolean hasTruth() {
    return rows.stream().anyMatch(row -> Double.isFinite(row.truth()));
  }

  private double column(String heading, Function<RegionRow, String> text) {
    double widest = Typeface.width(heading, SIZE);
    for (RegionRow row : rows) {
      widest = Math.max(widest, Typeface.width(text.apply(row), SIZE));
    }
    return Math.min(widest, WIDEST_NAME) + GAP;
  }

  /** Where the name, the bar, the figures, the true value and the verdict start, and the end. */
  private double[] starts() {
    double[] starts = new double[6];
    starts[0] = GAP;
    starts[1] = starts[0] + column("region", RegionRow::name);
    starts[2] = starts[1] + barWidth + GAP;
    starts[3] = starts[2] + column(BOUNDS, RegionRow::interval);
    starts[4] = starts[3] + (hasTruth() ? column(TRUTH, RegionRow::trueValue) : 0);
    starts[5] = starts[4] + column("", RegionRow::verdict);
    return starts;
  }

  @Override
  public double width() {
    return Math.max(starts()[5], Typeface.width(title, PlotFrame.TITLE_SIZE) + 2 * GAP);
  }

  @Override
  public double height() {
    return TOP + LINE * rows.size() + 4;
  }

  @Override
  public Subplot stretched(double across, double down) {
    return new IntervalChart(title, rows, across * barWidth);
  }

  @Override
  public void draw(Canvas canvas, double left, double top) {
    double[] starts = starts();
    PlotFrame.write(canvas, title, left + GAP, top + 22, Anchor.START, PlotFrame.TITLE_SIZE);
    double y = top + TOP - 7;
    write(canvas, "region", left + starts[0], y, Canvas.MUTED);
    write(canvas, BOUNDS, left + starts[2], y, Canvas.MUTED);
    if (hasTruth()) {
      write(canvas, TRUTH, left + starts[3], y, TRUE_COLOUR);
    }
    for (RegionRow row : rows) {
      canvas.stroke(
          new Line2D.Double(left + GAP, y + 7, left + starts[5] - GAP, y + 7),
          Canvas.GRID,
          PlotFrame.LINE);
      y += LINE;
      write(canvas, Typeface.fit(row.name(), SIZE, WIDEST_NAME), left + starts[0], y, Canvas.INK);
      drawBar(canvas, row, left + starts[1], y - 4);
      write(canvas, row.interval(), left + starts[2], y, Canvas.INK);
      if (hasTruth()) {
        write(canvas, row.trueValue(), left + starts[3], y, Canvas.INK);
      }
      write(
          canvas, row.verdict(), left + starts[4], y, row.detected() ? row.colour() : Canvas.MUTED);
    }
  }

  private static void write(Canvas canvas, String text, double x, double y, int colour) {
    if (!text.isEmpty()) {
      canvas.text(text, x, y, Anchor.START, SIZE, colour);
    }
  }

  private void drawBar(Canvas canvas, RegionRow row, double left, double y) {
    double truth = Double.isFinite(row.truth()) ? row.truth() : 0;
    double least = Math.min(0, Math.min(row.low(), truth));
    double most = Math.max(0, Math.max(row.high(), truth));
    double scale = most > least ? barWidth / (most - least) : 0;
    double from = left + scale * (row.low() - least);
    double width = Math.max(2, scale * (row.high() - row.low()));
    double zero = left - scale * least;
    canvas.stroke(new Line2D.Double(left, y, left + barWidth, y), Canvas.GRID, PlotFrame.LINE);
    canvas.fill(new Rectangle2D.Double(from, y - 6, width, 12), row.colour());
    canvas.stroke(new Line2D.Double(zero, y - 8, zero, y + 8), Canvas.INK, PlotFrame.LINE);
    if (Double.isFinite(row.truth())) {
      Ellipse2D dot = new Ellipse2D.Double(left + scale * (truth - least) - 3.2, y - 3.2, 6.4, 6.4);
      canvas.fill(dot, TRUE_COLOUR);
      canvas.stroke(dot, Canvas.WHITE, PlotFrame.LINE);
    }
  }
}

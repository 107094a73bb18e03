package calder.views.plot;

import calder.views.canvas.Canvas;
import calder.views.canvas.Canvas.Anchor;
import calder.views.canvas.Typeface;
import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/** A panel of lines and dots. Its legend stands below it, where it hides no data. */
public record Plot(
    String title,
    PlotAxis horizontal,
    PlotAxis vertical,
    List<PlotSeries> traces,
    double width,
    double frameHeight)
    implements Subplot {
  /** The width of a plot in a row of three. */
  public static final double NARROW = 349;

  /** The width of a plot that stands alone or in a pair. */
  public static final double WIDE = 440;

  static final double PLOT_HEIGHT = 220;
  private static final double LEFT = 58;
  private static final double RIGHT = 20;
  private static final double KEY_WIDTH = 24;
  private static final double KEY_HEIGHT = 16;

  public Plot(
      String title, PlotAxis horizontal, PlotAxis vertical, List<PlotSeries> traces, double width) {
    this(title, horizontal, vertical, traces, width, PLOT_HEIGHT);
  }

  /** A plot with linear axes around its traces. */
  public static Plot of(
      String title, String across, String up, List<PlotSeries> traces, double width) {
    PlotAxis horizontal = PlotAxis.around(across, all(traces, PlotSeries::x));
    return new Plot(
        title, horizontal, PlotAxis.around(up, all(traces, PlotSeries::y)), traces, width);
  }

  /** One coordinate of all the points of some traces. */
  public static double[] all(List<PlotSeries> traces, Function<PlotSeries, double[]> coordinate) {
    return traces.stream().map(coordinate).flatMapToDouble(Arrays::stream).toArray();
  }

  @Override
  public Plot titled(String text) {
    return new Plot(text, horizontal, vertical, traces, width, frameHeight);
  }

  @Override
  public Plot stretched(double across, double down) {
    double margins = LEFT + RIGHT;
    return new Plot(
        title,
        horizontal,
        vertical,
        traces,
        margins + across * (width - margins),
        down * frameHeight);
  }

  @Override
  public double height() {
    int lines = (keys().size() + keysPerLine() - 1) / keysPerLine();
    return PlotFrame.ABOVE
        + frameHeight
        + PlotFrame.BELOW
        + (lines == 0 ? 0 : lines * KEY_HEIGHT + 6);
  }

  @Override
  public void draw(Canvas canvas, double left, double top) {
    double margin = Math.max(LEFT, PlotFrame.leftMargin(vertical, frameHeight));
    Rectangle2D area =
        new Rectangle2D.Double(
            left + margin, top + PlotFrame.ABOVE, width - margin - RIGHT, frameHeight);
    PlotFrame frame = new PlotFrame(area, horizontal, vertical);
    frame.drawGrid(canvas);
    traces.forEach(each -> each.draw(canvas, frame));
    frame.drawAxes(canvas, title);
    List<PlotSeries> keys = keys();
    int perLine = Math.min(keysPerLine(), keys.size());
    double start =
        Math.min(
            area.getCenterX() - perLine * keyWidth() / 2 + 5, left + width - perLine * keyWidth());
    for (int i = 0; i < keys.size(); i++) {
      int line = i / perLine;
      double x = start + (i % perLine) * keyWidth();
      double y = area.getMaxY() + PlotFrame.BELOW + 7 + line * KEY_HEIGHT;
      keys.get(i).drawKey(canvas, x + 9, y);
      String text = Typeface.fit(keys.get(i).label(), PlotFrame.TICK_SIZE, keyWidth() - KEY_WIDTH);
      PlotFrame.write(canvas, text, x + KEY_WIDTH, y + 3.7, Anchor.START, PlotFrame.TICK_SIZE);
    }
  }

  private List<PlotSeries> keys() {
    return traces.stream().filter(each -> !each.label().isEmpty()).toList();
  }

  private double keyWidth() {
    double text =
        keys().stream()
            .mapToDouble(k -> Typeface.width(k.label(), PlotFrame.TICK_SIZE))
            .max()
            .orElse(0);
    return Math.min(width - RIGHT, KEY_WIDTH + text + 10);
  }

  private int keysPerLine() {
    return Math.max(1, (int) ((width - RIGHT) / keyWidth()));
  }
}

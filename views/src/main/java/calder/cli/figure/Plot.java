package calder.cli.figure;

import calder.cli.figure.Canvas.Anchor;
import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/** A panel of lines and dots. Its legend stands below it, where it hides no data. */
public record Plot(
    String title,
    Axis horizontal,
    Axis vertical,
    List<Trace> traces,
    double width,
    double frameHeight)
    implements Panel {
  /** The width of a plot in a row of three. */
  public static final double NARROW = 349;

  /** The width of a plot that stands alone or in a pair. */
  public static final double WIDE = 440;

  static final double PLOT_HEIGHT = 220;
  private static final double LEFT = 58;
  private static final double RIGHT = 20;
  private static final double KEY_WIDTH = 24;
  private static final double KEY_HEIGHT = 16;

  public Plot(String title, Axis horizontal, Axis vertical, List<Trace> traces, double width) {
    this(title, horizontal, vertical, traces, width, PLOT_HEIGHT);
  }

  /** A plot with linear axes around its traces. */
  public static Plot of(String title, String across, String up, List<Trace> traces, double width) {
    Axis horizontal = Axis.around(across, all(traces, Trace::x));
    return new Plot(title, horizontal, Axis.around(up, all(traces, Trace::y)), traces, width);
  }

  /** One coordinate of all the points of some traces. */
  public static double[] all(List<Trace> traces, Function<Trace, double[]> coordinate) {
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
    return Frame.ABOVE + frameHeight + Frame.BELOW + (lines == 0 ? 0 : lines * KEY_HEIGHT + 6);
  }

  @Override
  public void draw(Canvas canvas, double left, double top) {
    double margin = Math.max(LEFT, Frame.leftMargin(vertical, frameHeight));
    Rectangle2D area =
        new Rectangle2D.Double(
            left + margin, top + Frame.ABOVE, width - margin - RIGHT, frameHeight);
    Frame frame = new Frame(area, horizontal, vertical);
    frame.drawGrid(canvas);
    traces.forEach(each -> each.draw(canvas, frame));
    frame.drawAxes(canvas, title);
    List<Trace> keys = keys();
    int perLine = Math.min(keysPerLine(), keys.size());
    double start =
        Math.min(
            area.getCenterX() - perLine * keyWidth() / 2 + 5, left + width - perLine * keyWidth());
    for (int i = 0; i < keys.size(); i++) {
      int line = i / perLine;
      double x = start + (i % perLine) * keyWidth();
      double y = area.getMaxY() + Frame.BELOW + 7 + line * KEY_HEIGHT;
      keys.get(i).drawKey(canvas, x + 9, y);
      String text = Typeface.fit(keys.get(i).label(), Frame.TICK_SIZE, keyWidth() - KEY_WIDTH);
      Frame.write(canvas, text, x + KEY_WIDTH, y + 3.7, Anchor.START, Frame.TICK_SIZE);
    }
  }

  private List<Trace> keys() {
    return traces.stream().filter(each -> !each.label().isEmpty()).toList();
  }

  private double keyWidth() {
    double text =
        keys().stream()
            .mapToDouble(k -> Typeface.width(k.label(), Frame.TICK_SIZE))
            .max()
            .orElse(0);
    return Math.min(width - RIGHT, KEY_WIDTH + text + 10);
  }

  private int keysPerLine() {
    return Math.max(1, (int) ((width - RIGHT) / keyWidth()));
  }
}

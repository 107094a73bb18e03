package calder.views.plot;

import calder.views.canvas.Canvas;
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

  public static final double PLOT_HEIGHT = 220;
  private static final double LEFT = 58;
  private static final double RIGHT = 20;

  /** The part of its width that lies outside the frame. */
  public static final double MARGINS = LEFT + RIGHT;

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

  /** For a plot that shares a {@link Legend} with others. */
  public Plot withoutLegend() {
    return new Plot(
        title,
        horizontal,
        vertical,
        traces.stream().map(PlotSeries::unlabelled).toList(),
        width,
        frameHeight);
  }

  @Override
  public Plot titled(String text) {
    return new Plot(text, horizontal, vertical, traces, width, frameHeight);
  }

  @Override
  public Plot stretched(double across, double down) {
    return new Plot(
        title,
        horizontal,
        vertical,
        traces,
        MARGINS + across * (width - MARGINS),
        down * frameHeight);
  }

  @Override
  public double height() {
    return PlotFrame.ABOVE + frameHeight + PlotFrame.BELOW + legend().height();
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
    legend().draw(canvas, left, area.getMaxY() + PlotFrame.BELOW, area.getCenterX());
  }

  private Legend legend() {
    return new Legend(traces, width, MARGINS);
  }
}

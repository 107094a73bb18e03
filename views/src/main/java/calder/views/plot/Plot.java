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

  /** The same for a plot that has its vertical axis from its neighbour. */
  public static final double BARE_MARGINS = PlotFrame.TICK_LENGTH + RIGHT;

  private static final double LABEL_HEIGHT = 26;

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

  /** For a plot to the right of one with the same vertical axis. Its frame keeps its size. */
  public Plot besideAnother() {
    return new Plot(
        title, horizontal, vertical.bare(), traces, width - margins() + BARE_MARGINS, frameHeight);
  }

  /** For a plot whose horizontal axis is named below another. */
  public Plot withoutFoot() {
    return new Plot(title, horizontal.bare(), vertical, traces, width, frameHeight);
  }

  private double margins() {
    return vertical.label().isEmpty() ? BARE_MARGINS : MARGINS;
  }

  private double below() {
    return PlotFrame.BELOW - (horizontal.label().isEmpty() ? LABEL_HEIGHT : 0);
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
        margins() + across * (width - margins()),
        down * frameHeight);
  }

  @Override
  public double height() {
    return PlotFrame.ABOVE + frameHeight + below() + legend().height();
  }

  @Override
  public void draw(Canvas canvas, double left, double top) {
    double margin = Math.max(margins() - RIGHT, PlotFrame.leftMargin(vertical, frameHeight));
    Rectangle2D area =
        new Rectangle2D.Double(
            left + margin, top + PlotFrame.ABOVE, width - margin - RIGHT, frameHeight);
    PlotFrame frame = new PlotFrame(area, horizontal, vertical);
    frame.drawGrid(canvas);
    traces.forEach(each -> each.draw(canvas, frame));
    frame.drawAxes(canvas, title, Math.min(margin, PlotFrame.OVERHANG));
    legend().draw(canvas, left, area.getMaxY() + below(), area.getCenterX());
  }

  private Legend legend() {
    return new Legend(traces, width, margins());
  }
}

package calder.views.plot;

import calder.views.canvas.Canvas;
import calder.views.canvas.Canvas.Anchor;
import calder.views.canvas.Typeface;
import calder.views.plot.PlotAxis.Tick;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.stream.IntStream;

/** A rectangle of the canvas with two axes. */
public record PlotFrame(Rectangle2D area, PlotAxis horizontal, PlotAxis vertical) {
  public static final double TITLE_SIZE = 13;
  public static final double LABEL_SIZE = 12;
  public static final double TICK_SIZE = 10.5;
  static final double TICK_LENGTH = 4;
  public static final double LINE = 0.8;
  static final double OVERHANG = 20;
  static final double ABOVE = 32;
  static final double BELOW = 46;

  public double x(double value) {
    return area.getMinX() + horizontal.fraction(value) * area.getWidth();
  }

  public double y(double value) {
    return area.getMaxY() - vertical.fraction(value) * area.getHeight();
  }

  /** The room that a vertical axis of this height needs on its left. One with no label is bare. */
  static double leftMargin(PlotAxis axis, double height) {
    return axis.label().isEmpty() ? TICK_LENGTH : widest(verticalTicks(axis, height)) + 34;
  }

  static List<Tick> verticalTicks(PlotAxis axis, double height) {
    int round = Math.max(height < 80 ? 4 : 5, Math.min(8, (int) (height / 27)));
    return axis.ticks(axis.marks().isEmpty() ? round : Math.max(round, (int) (height / 13)));
  }

  static double widest(List<Tick> ticks) {
    return ticks.stream().mapToDouble(t -> Typeface.width(t.text(), TICK_SIZE)).max().orElse(0);
  }

  void drawGrid(Canvas canvas) {
    for (Tick tick : horizontalTicks()) {
      if (!tick.text().isEmpty()) {
        double x = x(tick.value());
        canvas.stroke(new Line2D.Double(x, area.getMinY(), x, area.getMaxY()), Canvas.GRID, LINE);
      }
    }
    for (Tick tick : verticalTicks(vertical, area.getHeight())) {
      if (!tick.text().isEmpty()) {
        double y = y(tick.value());
        canvas.stroke(new Line2D.Double(area.getMinX(), y, area.getMaxX(), y), Canvas.GRID, LINE);
      }
    }
  }

  /** The title may pass each side of the frame by {@code overhang}. */
  void drawAxes(Canvas canvas, String title, double overhang) {
    Path2D lines = new Path2D.Double(area);
    for (Tick tick : horizontalTicks()) {
      double x = x(tick.value());
      lines.moveTo(x, area.getMaxY());
      lines.lineTo(x, area.getMaxY() + length(tick));
      String text = Typeface.fit(tick.text(), TICK_SIZE, area.getWidth() / 2.2);
      write(canvas, text, x, area.getMaxY() + 17, Anchor.MIDDLE, TICK_SIZE);
    }
    List<Tick> ticks = verticalTicks(vertical, area.getHeight());
    for (Tick tick : ticks) {
      double y = y(tick.value());
      lines.moveTo(area.getMinX(), y);
      lines.lineTo(area.getMinX() - length(tick), y);
      String text = vertical.label().isEmpty() ? "" : tick.text();
      write(canvas, text, area.getMinX() - 7, y + 3.7, Anchor.END, TICK_SIZE);
    }
    canvas.stroke(lines, Canvas.INK, LINE);
    double middle = area.getCenterX();
    String foot =
        horizontal.label().isEmpty() ? "" : label(horizontal, area.getWidth() + 2 * OVERHANG);
    write(canvas, foot, middle, area.getMaxY() + 35, Anchor.MIDDLE, LABEL_SIZE);
    String side = vertical.label().isEmpty() ? "" : label(vertical, area.getHeight() + 60);
    double left = area.getMinX() - widest(ticks) - 15;
    write(canvas, side, left, area.getCenterY(), Anchor.UPWARDS, LABEL_SIZE);
    double room = area.getWidth() + 2 * overhang;
    double size = Math.max(TICK_SIZE, Math.min(TITLE_SIZE, (room - 1) / Typeface.width(title, 1)));
    write(
        canvas, Typeface.fit(title, size, room), middle, area.getMinY() - 10, Anchor.MIDDLE, size);
  }

  public static void write(
      Canvas canvas, String text, double x, double y, Anchor anchor, double size) {
    if (!text.isEmpty()) {
      canvas.text(text, x, y, anchor, size, Canvas.INK);
    }
  }

  /** As many marks as have room for their texts. */
  private List<Tick> horizontalTicks() {
    for (int most = Math.max(3, (int) (area.getWidth() / (horizontal.marks().isEmpty() ? 32 : 16)));
        ;
        most--) {
      List<Tick> ticks = horizontal.ticks(most);
      List<Tick> named = ticks.stream().filter(tick -> !tick.text().isEmpty()).toList();
      if (most == 2
          || IntStream.range(1, named.size())
              .allMatch(i -> areApart(named.get(i - 1), named.get(i)))) {
        return ticks;
      }
    }
  }

  private boolean areApart(Tick left, Tick right) {
    return x(right.value()) - x(left.value())
        > (widest(List.of(left)) + widest(List.of(right))) / 2 + 8;
  }

  private static double length(Tick tick) {
    return tick.text().isEmpty() ? TICK_LENGTH / 2 : TICK_LENGTH;
  }

  private static String label(PlotAxis axis, double room) {
    String factor = axis.factor().isEmpty() ? "" : " (" + axis.factor() + ")";
    return Typeface.fit(axis.label(), LABEL_SIZE, room - Typeface.width(factor, LABEL_SIZE))
        + factor;
  }
}

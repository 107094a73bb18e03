package calder.views.plot;

import calder.numerics.mesh.Box;
import calder.views.canvas.Canvas;
import calder.views.canvas.Canvas.Anchor;
import calder.views.canvas.Typeface;
import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.function.Function;

/**
 * Small maps without axes, under a heading and beside one colour bar.
 *
 * @param box the part of the plane that each shows
 * @param columns how many stand in a line
 * @param pitch the width of each, with the gap after it
 */
public record Strip(
    String heading, List<Thumbnail> maps, Box box, Colours colours, int columns, double pitch)
    implements Subplot {
  /** The width that the maps leave to the margin and the colour bar. */
  public static final double MARGINS = 60;

  private static final double LEFT = 4;
  private static final double GAP = 5;
  private static final double LINE = 13;
  private static final double HEADING = 20;

  /** The least height of a map, which the marks of the colour bar need. */
  private static final double LOWEST = 56;

  /** A map with the lines of text above it, and one below it that may be "". */
  public record Thumbnail(
      List<String> title, String note, Function<Colours, Plane.Painter> content) {}

  /** The least pitch at which its texts are whole. */
  public static double pitchFor(List<Thumbnail> maps) {
    return GAP
        + maps.stream()
            .flatMap(map -> map.title.stream())
            .mapToDouble(text -> Typeface.width(text, PlotFrame.TICK_SIZE))
            .reduce(LOWEST, Math::max);
  }

  public Strip laidOut(int inLine, double each) {
    return new Strip(heading, maps, box, colours, inLine, each);
  }

  @Override
  public double width() {
    return MARGINS + columns * pitch;
  }

  @Override
  public double height() {
    int lines = (maps.size() + columns - 1) / columns;
    return above() + lines * (titleHeight() + frameHeight() + noteHeight()) + GAP;
  }

  @Override
  public Strip stretched(double across, double down) {
    return new Strip(heading, maps, box, colours, columns, pitch * Math.min(across, down));
  }

  @Override
  public boolean takesRange() {
    return true;
  }

  @Override
  public Strip over(PlotAxis range) {
    return new Strip(heading, maps, box, colours.over(range), columns, pitch);
  }

  @Override
  public void draw(Canvas canvas, double left, double top) {
    String fitted = Typeface.fit(heading, PlotFrame.LABEL_SIZE, width() - 2 * LEFT);
    PlotFrame.write(canvas, fitted, left + LEFT, top + 15, Anchor.START, PlotFrame.LABEL_SIZE);
    double step = titleHeight() + frameHeight() + noteHeight();
    for (int i = 0; i < maps.size(); i++) {
      int line = i / columns;
      Rectangle2D area =
          new Rectangle2D.Double(
              left + LEFT + i % columns * pitch,
              top + above() + line * step + titleHeight(),
              pitch - GAP,
              frameHeight());
      draw(canvas, maps.get(i), area);
      if (i == Math.min(columns, maps.size()) - 1) {
        colours.drawBar(canvas, area, false);
      }
    }
  }

  private void draw(Canvas canvas, Thumbnail map, Rectangle2D area) {
    double unit = Math.max(box.width() / area.getWidth(), box.height() / area.getHeight());
    PlotAxis across = Plane.centred("", box.minX() + box.width() / 2, unit * area.getWidth());
    PlotAxis up = Plane.centred("", box.minY() + box.height() / 2, unit * area.getHeight());
    map.content.apply(colours).accept(canvas, new PlotFrame(area, across, up));
    for (int line = 0; line < map.title.size(); line++) {
      write(
          canvas,
          map.title.get(line),
          area,
          area.getMinY() - 5 - (map.title.size() - 1 - line) * LINE);
    }
    write(canvas, map.note, area, area.getMaxY() + 12);
  }

  private void write(Canvas canvas, String text, Rectangle2D area, double y) {
    String fitted = Typeface.fit(text, PlotFrame.TICK_SIZE, pitch - 2);
    PlotFrame.write(canvas, fitted, area.getCenterX(), y, Anchor.MIDDLE, PlotFrame.TICK_SIZE);
  }

  private double above() {
    return heading.isEmpty() ? GAP : HEADING;
  }

  private double titleHeight() {
    return 3 + LINE * maps.stream().mapToInt(map -> map.title.size()).reduce(1, Math::max);
  }

  private double noteHeight() {
    return maps.stream().allMatch(map -> map.note.isEmpty()) ? GAP : LINE + GAP;
  }

  private double frameHeight() {
    return Math.max(LOWEST, (pitch - GAP) * Math.min(1.5, box.height() / box.width()));
  }
}

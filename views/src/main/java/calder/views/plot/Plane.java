package calder.views.plot;

import calder.numerics.mesh.Box;
import calder.views.canvas.Canvas;
import calder.views.canvas.Typeface;
import java.awt.geom.Rectangle2D;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A panel that shows part of a plane, in space or of frequencies, with both axes to one scale. */
public final class Plane implements Subplot {
  /** The longer side of a panel in a row of three. */
  public static final double SMALL = 228;

  /** The longer side of a panel that stands alone or in a pair. */
  public static final double LARGE = 340;

  /** The most that one side may exceed the other. A thinner region gets blank space beside it. */
  private static final double ASPECT = 2.5;

  private static final double MARGIN = 0.02;

  /**
   * What is shown, and how large.
   *
   * @param side the length on the canvas of the longer side
   * @param counted whether the axes number things from 0, and so have no common scale
   */
  public record View(String across, String up, Box box, double side, boolean counted) {
    public View(String across, String up, Box box, double side) {
      this(across, up, box, side, false);
    }
  }

  /** What draws the inside of the frame. */
  public interface Painter extends BiConsumer<Canvas, PlotFrame> {}

  /** A colour scale, whether its bar is drawn, and the content on any such scale. */
  private record ColourScale(Colours colours, boolean bar, Function<Colours, Painter> content) {}

  private final String title;
  private final View view;
  private final Painter content;
  private final @Nullable ColourScale scale;
  private final PlotAxis horizontal;
  private final PlotAxis vertical;
  private final double frameWidth;
  private final double frameHeight;

  public Plane(String title, View view, Painter content) {
    this(title, view, content, null);
  }

  public Plane(String title, View view, Colours colours, Function<Colours, Painter> content) {
    this(title, view, content.apply(colours), new ColourScale(colours, true, content));
  }

  private Plane(String title, View view, Painter content, @Nullable ColourScale scale) {
    this.title = title;
    this.view = view;
    this.content = content;
    this.scale = scale;
    Box box = view.box;
    if (view.counted) {
      horizontal = PlotAxis.counting(view.across, 0, (int) box.width() - 1);
      vertical = PlotAxis.counting(view.up, 0, (int) box.height() - 1);
      frameWidth = view.side;
      frameHeight = view.side * Plot.PLOT_HEIGHT / LARGE;
      return;
    }
    double longer = Math.max(box.width(), box.height());
    longer = longer > 0 ? longer : Math.max(1, Math.abs(box.minX()) + Math.abs(box.minY()));
    double width = Math.max(box.width(), longer / ASPECT) + 2 * MARGIN * longer;
    double height = Math.max(box.height(), longer / ASPECT) + 2 * MARGIN * longer;
    horizontal = centred(view.across, box.minX() + box.width() / 2, width);
    vertical = centred(view.up, box.minY() + box.height() / 2, height);
    frameWidth = view.side * width / Math.max(width, height);
    frameHeight = view.side * height / Math.max(width, height);
  }

  static PlotAxis centred(String label, double centre, double length) {
    return PlotAxis.between(label, centre - length / 2, centre + length / 2);
  }

  /** The part of the canvas that a frame gives to a box. */
  public static Rectangle2D place(PlotFrame frame, Box box) {
    double left = frame.x(box.minX());
    double top = frame.y(box.maxY());
    return new Rectangle2D.Double(left, top, frame.x(box.maxX()) - left, frame.y(box.minY()) - top);
  }

  /** In a row of panels that all show this box: the first has the marks, and the last the bar. */
  public Plane inRow(Box box, boolean first, boolean last) {
    View shared = new View(view.across, first ? view.up : "", box, view.side);
    return new Plane(
        title,
        shared,
        content,
        scale == null ? null : new ColourScale(scale.colours, last, scale.content));
  }

  @Override
  public boolean takesRange() {
    return scale != null && scale.colours.adjustable();
  }

  @Override
  public Plane over(PlotAxis range) {
    if (scale == null) {
      return this;
    }
    ColourScale chosen = new ColourScale(scale.colours.over(range), scale.bar, scale.content);
    return new Plane(title, view, chosen.content.apply(chosen.colours), chosen);
  }

  @Override
  public Plane titled(String text) {
    return new Plane(text, view, content, scale);
  }

  @Override
  public Plane stretched(double across, double down) {
    double side = view.side * Math.min(across, down);
    return new Plane(
        title, new View(view.across, view.up, view.box, side, view.counted), content, scale);
  }

  @Override
  public double width() {
    double right =
        scale != null && scale.bar ? Math.max(66, scale.colours.barMargin(frameHeight)) : 20;
    return PlotFrame.leftMargin(vertical, frameHeight) + frameWidth + right;
  }

  @Override
  public double height() {
    return PlotFrame.ABOVE + frameHeight + PlotFrame.BELOW;
  }

  @Override
  public void draw(Canvas canvas, double left, double top) {
    double margin = PlotFrame.leftMargin(vertical, frameHeight);
    Rectangle2D area =
        new Rectangle2D.Double(left + margin, top + PlotFrame.ABOVE, frameWidth, frameHeight);
    PlotFrame frame = new PlotFrame(area, horizontal, vertical);
    content.accept(canvas, frame);
    frame.drawAxes(canvas, title, PlotFrame.OVERHANG);
    if (scale != null && scale.bar) {
      scale.colours.drawBar(canvas, area, Typeface.width(title, PlotFrame.TITLE_SIZE) > frameWidth);
    }
  }
}

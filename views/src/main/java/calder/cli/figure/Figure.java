package calder.cli.figure;

import calder.schemas.InputException;
import calder.views.canvas.Canvas;
import calder.views.canvas.Markup;
import calder.views.canvas.PdfCanvas;
import calder.views.canvas.PixelCanvas;
import calder.views.canvas.SvgCanvas;
import calder.views.canvas.Typeface;
import calder.views.plot.PlotAxis;
import calder.views.plot.PlotFrame;
import calder.views.plot.Size;
import calder.views.plot.Strip;
import calder.views.plot.Subplot;
import calder.views.plot.SubplotGrid;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import org.jspecify.annotations.Nullable;

/** Rows of panels with a caption, which can be written as PNG, SVG or PDF. */
public final class Figure {
  /** The scale at which the marks of an axis are set in 6 points, the least that journals take. */
  private static final double SMALLEST_TEXT = 6 * Size.PER_INCH / 72 / PlotFrame.TICK_SIZE;

  private static final double PRINT_RESOLUTION = 300;
  private static final double MOST_PIXELS = 64e6;

  /** The same for 7 points, which a figure keeps if it can lay its panels out anew. */
  private static final double EASY_TEXT = SMALLEST_TEXT * 7 / 6;

  /** The width of three plots, for which such a figure is laid out unless it has a size. */
  private static final double USUAL_ROOM = 1050;

  private final String caption;

  /** The sheet for a width. That of most figures is the same for any. */
  private final DoubleFunction<SubplotGrid> layout;

  private final SubplotGrid sheet;
  private final @Nullable Size size;

  /** The page in the units of the sheet, which stands in its middle. */
  private final double width;

  private final double height;

  public Figure(String caption, List<List<Subplot>> rows) {
    this(caption, room -> new SubplotGrid("", rows));
  }

  public Figure(String caption, Subplot... row) {
    this(caption, List.of(List.of(row)));
  }

  /** A figure whose rows depend on the width that there is room for. */
  public static Figure flowing(String caption, DoubleFunction<List<List<Subplot>>> rows) {
    return new Figure(caption, room -> new SubplotGrid("", rows.apply(room)));
  }

  private Figure(String caption, DoubleFunction<SubplotGrid> layout) {
    this.caption = caption;
    this.layout = layout;
    sheet = layout.apply(USUAL_ROOM);
    size = null;
    width = Math.ceil(sheet.width());
    height = Math.ceil(sheet.height());
  }

  private Figure(String caption, SubplotGrid sheet, Size size, double width, double height) {
    this.caption = caption;
    this.layout = room -> sheet;
    this.sheet = sheet;
    this.size = size;
    this.width = width;
    this.height = height;
  }

  /** What the figure shows, in plain text. It is not part of the picture. */
  public String caption() {
    return caption;
  }

  /** Its width in CSS pixels. */
  public double width() {
    return scale() * width;
  }

  /** With this in place of a lone panel's title, or above several panels. */
  public Figure titled(String title) {
    return new Figure(caption, room -> titled(layout.apply(room), title));
  }

  private static SubplotGrid titled(SubplotGrid sheet, String title) {
    boolean lone =
        sheet.rows().size() == 1
            && sheet.rows().get(0).size() == 1
            && !(sheet.rows().get(0).get(0) instanceof Strip);
    SubplotGrid own = lone ? sheet.map(panel -> panel.titled("")) : sheet;
    boolean fits = lone && Typeface.width(title, PlotFrame.TITLE_SIZE) < sheet.width() / 2;
    return fits ? sheet.map(panel -> panel.titled(title)) : new SubplotGrid(title, own.rows());
  }

  /** With its main colour scales from {@code min} to {@code max}. */
  public Figure ranged(double min, double max) {
    if (sheet.rows().stream().flatMap(List::stream).noneMatch(Subplot::takesRange)) {
      throw new InputException("--range sets a colour scale, and this figure has none.");
    }
    PlotAxis range = PlotAxis.between("", min, max);
    return new Figure(caption, room -> layout.apply(room).map(panel -> panel.over(range)));
  }

  /**
   * At a size, which is the last thing to choose. Frames give way first, so that text is legible.
   */
  public Figure sized(Size chosen) {
    double room = chosen.width() / EASY_TEXT;
    Figure best = sized(layout.apply(room), chosen);
    // On a low page, more columns may leave larger text than fewer do.
    for (double wider = 1.25; chosen.height().isPresent() && wider < 4; wider *= 1.25) {
      Figure other = sized(layout.apply(wider * room), chosen);
      best = other.scale() > best.scale() ? other : best;
    }
    return best;
  }

  private Figure sized(SubplotGrid sheet, Size chosen) {
    double across = chosen.width();
    double down = chosen.height().orElse(Double.POSITIVE_INFINITY);
    double text =
        Math.max(
            SMALLEST_TEXT,
            Math.min(across / Math.ceil(sheet.width()), down / Math.ceil(sheet.height())));
    text = chosen.onPaper() ? Math.min(1, text) : text;
    SubplotGrid fitted =
        chosen.height().isEmpty()
            ? sheet.fitting(across / text)
            : sheet.fitting(across / text, down / text);
    double scale = Math.min(text, Math.min(across / fitted.width(), down / fitted.height()));
    double page = chosen.height().isEmpty() ? fitted.height() : down / scale;
    return new Figure(caption, fitted, chosen, across / scale, page);
  }

  /** This figure with another's panels below its own, and both captions. */
  public Figure above(Figure other) {
    List<List<Subplot>> rows = new ArrayList<>(sheet.rows());
    rows.addAll(other.sheet.rows());
    return new Figure(caption + " " + other.caption, rows);
  }

  public byte[] png() {
    double resolution = size != null && size.onPaper() ? PRINT_RESOLUTION : 0;
    double pixels = size == null ? 2 : scale() * (size.onPaper() ? resolution / Size.PER_INCH : 1);
    if (pixels * width * pixels * height > MOST_PIXELS) {
      throw new InputException(
          "The PNG would have more than 64 million pixels. Choose a smaller --size, or PDF or SVG.");
    }
    PixelCanvas canvas = new PixelCanvas(new Rectangle2D.Double(0, 0, width, height), pixels);
    draw(canvas);
    return canvas.png(resolution);
  }

  /** A PDF file of one page, with its font embedded. */
  public byte[] pdf() {
    return PdfCanvas.page(width, height, scale() * 72 / Size.PER_INCH, caption, this::draw);
  }

  /** An SVG file. */
  public String svg() {
    return "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
        + element(
            " xmlns=\"http://www.w3.org/2000/svg\" xmlns:xlink=\"http://www.w3.org/1999/xlink\"");
  }

  /** An {@code svg} element for an HTML page. */
  public String inlineSvg() {
    return element("");
  }

  private String element(String namespaces) {
    SvgCanvas canvas = new SvgCanvas();
    canvas.fill(new Rectangle2D.Double(0, 0, width, height), Canvas.WHITE);
    draw(canvas);
    return """
        <svg%s width="%s" height="%s" viewBox="0 0 %s %s" role="img" aria-label="%s" \
        font-family="'DejaVu Sans', Verdana, sans-serif" stroke-linecap="round" \
        stroke-linejoin="round">
        %s</svg>
        """
        .formatted(
            namespaces,
            svgLength(width),
            svgLength(height),
            SvgCanvas.number(width),
            SvgCanvas.number(height),
            Markup.escape(caption),
            canvas.elements());
  }

  private String svgLength(double length) {
    return size != null && size.onPaper()
        ? SvgCanvas.number(scale() * length * 25.4 / Size.PER_INCH) + "mm"
        : SvgCanvas.number(scale() * length);
  }

  /** CSS pixels to a unit of the sheet. */
  private double scale() {
    return size == null ? 1 : size.width() / width;
  }

  private void draw(Canvas canvas) {
    sheet.draw(
        canvas,
        Math.floor((width - sheet.width()) / 2 + 1e-6),
        Math.floor((height - sheet.height()) / 2 + 1e-6));
  }
}

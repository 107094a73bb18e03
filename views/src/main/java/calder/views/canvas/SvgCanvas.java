package calder.views.canvas;

import calder.schemas.Decimal;
import calder.views.canvas.Canvas.Anchor;
import java.awt.Shape;
import java.awt.geom.PathIterator;
import java.awt.geom.Rectangle2D;
import java.util.Base64;
import java.util.HexFormat;

/** Writes SVG elements. They have no ids, so that any number of figures can share a page. */
public final class SvgCanvas implements Canvas {
  private final StringBuilder svg = new StringBuilder();

  public String elements() {
    return svg.toString();
  }

  @Override
  public void fill(Shape shape, int colour) {
    svg.append("<path fill=\"%s\" d=\"%s\"/>\n".formatted(hex(colour), path(shape)));
  }

  @Override
  public void stroke(Shape shape, int colour, double width) {
    svg.append(
        "<path fill=\"none\" stroke=\"%s\" stroke-width=\"%s\" d=\"%s\"/>\n"
            .formatted(hex(colour), number(width), path(shape)));
  }

  @Override
  public void text(String text, double x, double y, Anchor anchor, double size, int colour) {
    String point = number(x) + " " + number(y);
    String placement =
        switch (anchor) {
          case START -> "";
          case MIDDLE -> " text-anchor=\"middle\"";
          case END -> " text-anchor=\"end\"";
          case UPWARDS -> " text-anchor=\"middle\" transform=\"rotate(-90 " + point + ")\"";
        };
    svg.append(
        "<text x=\"%s\" y=\"%s\" font-size=\"%s\" fill=\"%s\"%s>%s</text>\n"
            .formatted(
                number(x), number(y), number(size), hex(colour), placement, Markup.escape(text)));
  }

  @Override
  public void image(Raster raster, Rectangle2D place) {
    svg.append(
        "<image x=\"%s\" y=\"%s\" width=\"%s\" height=\"%s\" preserveAspectRatio=\"none\""
            .formatted(
                number(place.getX()),
                number(place.getY()),
                number(place.getWidth()),
                number(place.getHeight())));
    if (raster.width() < place.getWidth()) {
      svg.append(" image-rendering=\"optimizeSpeed\" style=\"image-rendering:pixelated\"");
    }
    svg.append(" xlink:href=\"data:image/png;base64,")
        .append(Base64.getEncoder().encodeToString(Raster.png(raster.image(), 0)))
        .append("\"/>\n");
  }

  private static String path(Shape shape) {
    StringBuilder path = new StringBuilder();
    double[] points = new double[6];
    for (PathIterator it = shape.getPathIterator(null); !it.isDone(); it.next()) {
      int kind = it.currentSegment(points);
      // The kinds are numbered 0 to 4: move, line, quadratic, cubic and close.
      path.append("MLQCZ".charAt(kind));
      int count = kind == PathIterator.SEG_CLOSE ? 0 : 2 * Math.max(1, kind);
      for (int i = 0; i < count; i++) {
        path.append(i == 0 ? "" : " ").append(number(points[i]));
      }
    }
    return path.toString();
  }

  public static String number(double value) {
    // Adding zero turns -0.0 into 0.
    return Decimal.format(Math.rint(100 * value) / 100 + 0.0);
  }

  private static String hex(int colour) {
    return "#" + HexFormat.of().toHexDigits(colour, 6);
  }
}

package calder.views.canvas;

import java.awt.Shape;
import java.awt.geom.Rectangle2D;

/** What a figure is drawn on. Lengths are CSS pixels with y downwards; colours are 0xRRGGBB. */
public interface Canvas {
  int INK = 0x1F2328;
  int MUTED = 0x59636E;
  int GRID = 0xE4E7EB;
  int WHITE = 0xFFFFFF;

  /** How a line of text sits on its point, which is on the baseline. */
  enum Anchor {
    START,
    MIDDLE,
    END,
    /** Centred, and running up the page. */
    UPWARDS
  }

  void fill(Shape shape, int colour);

  void stroke(Shape shape, int colour, double width);

  void text(String text, double x, double y, Anchor anchor, double size, int colour);

  /** Stretches an image over a rectangle, with no smoothing. */
  void image(Raster raster, Rectangle2D place);
}

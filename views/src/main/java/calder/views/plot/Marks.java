package calder.views.plot;

import calder.views.canvas.Canvas;
import java.awt.BasicStroke;
import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;

/** Symbols and dashes by number, which tell traces apart where they are printed in grey. */
final class Marks {
  private static final int SHAPES = 4;
  private static final float[][] DASHES = {{5, 2.5f}, {1.5f, 2}, {6, 2, 1.5f, 2}};
  private static final float WIDTH = 1.4f;

  private Marks() {}

  /** A solid line, or one of three kinds of dashes. */
  static void line(Canvas canvas, Path2D line, int colour, int pattern) {
    if (pattern % SHAPES == 0) {
      canvas.stroke(line, colour, WIDTH);
    } else {
      float[] dashes = DASHES[pattern % SHAPES - 1];
      BasicStroke pen =
          new BasicStroke(WIDTH, BasicStroke.CAP_BUTT, BasicStroke.JOIN_BEVEL, 1, dashes, 0);
      canvas.fill(pen.createStrokedShape(line), colour);
    }
  }

  /** A circle, a square, a triangle or a diamond, which are filled and open by turns. */
  static void symbol(Canvas canvas, double x, double y, int colour, int pattern) {
    Shape shape =
        switch (pattern % SHAPES) {
          case 0 -> new Ellipse2D.Double(x - 2.7, y - 2.7, 5.4, 5.4);
          case 1 -> polygon(x, y, 4, 3.5, Math.PI / 4);
          case 2 -> polygon(x, y, 3, 3.6, 0);
          default -> polygon(x, y, 4, 3.5, 0);
        };
    boolean open = (pattern + pattern / SHAPES) % 2 == 1;
    canvas.fill(shape, open ? Canvas.WHITE : colour);
    canvas.stroke(shape, colour, 1.1);
  }

  /** A line between two ends, with a short one across each. */
  static void bar(Canvas canvas, double x0, double y0, double x1, double y1, int colour) {
    double length = Math.hypot(x1 - x0, y1 - y0);
    if (length > 0) {
      double acrossX = 2.2 * (y1 - y0) / length;
      double acrossY = 2.2 * (x1 - x0) / length;
      Path2D bar = new Path2D.Double();
      bar.moveTo(x0, y0);
      bar.lineTo(x1, y1);
      bar.moveTo(x0 - acrossX, y0 + acrossY);
      bar.lineTo(x0 + acrossX, y0 - acrossY);
      bar.moveTo(x1 - acrossX, y1 + acrossY);
      bar.lineTo(x1 + acrossX, y1 - acrossY);
      canvas.stroke(bar, colour, 1);
    }
  }

  private static Shape polygon(double x, double y, int corners, double radius, double turn) {
    Path2D outline = new Path2D.Double();
    outline.moveTo(x + radius * StrictMath.sin(turn), y - radius * StrictMath.cos(turn));
    for (int corner = 1; corner < corners; corner++) {
      double angle = turn + 2 * Math.PI * corner / corners;
      outline.lineTo(x + radius * StrictMath.sin(angle), y - radius * StrictMath.cos(angle));
    }
    outline.closePath();
    return outline;
  }
}

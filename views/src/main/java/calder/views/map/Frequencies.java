package calder.views.map;

import calder.numerics.mesh.Box;
import calder.views.canvas.Canvas;
import calder.views.canvas.Raster;
import calder.views.plot.Plane;
import calder.views.plot.PlotAxis;
import calder.views.plot.PlotFrame;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.locationtech.jts.algorithm.ConvexHull;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;

/**
 * Rows at scattered frequencies. Within their convex hull each point takes the colour of the
 * nearest one, so no value is shown that the data do not have. A few frequencies, or ones along a
 * line, are drawn as dots.
 */
public final class Frequencies implements Placement {
  private static final int MOST_DOTS = 40;
  private static final int CELLS = 560;

  private final double[] x;
  private final double[] y;
  private final Box box;
  private final Geometry hull;

  /** The row that each cell shows, line by line from the top; empty for dots. */
  private final int[] nearest;

  public Frequencies(double[] x, double[] y) {
    this.x = x;
    this.y = y;
    box = bounds(x, y, 0);
    Coordinate[] points = new Coordinate[x.length];
    Arrays.setAll(points, row -> new Coordinate(x[row], y[row]));
    hull = new ConvexHull(points, new GeometryFactory()).getConvexHull();
    boolean dots =
        Arrays.stream(points).distinct().count() <= MOST_DOTS
            || hull.getArea() <= 0.02 * extent() * extent();
    nearest = dots ? new int[0] : cells();
  }

  /** The box around some points, with a margin that is a share of its longer side. */
  public static Box bounds(double[] x, double[] y, double margin) {
    DoubleSummaryStatistics across = PlotAxis.finite(x);
    DoubleSummaryStatistics up = PlotAxis.finite(y);
    double room = margin * Math.max(across.getMax() - across.getMin(), up.getMax() - up.getMin());
    return new Box(
        across.getMin() - room, up.getMin() - room, across.getMax() + room, up.getMax() + room);
  }

  private double extent() {
    return Math.max(box.width(), box.height());
  }

  @Override
  public Plane.View view(double side) {
    return new Plane.View("ξ₁", "ξ₂", bounds(x, y, nearest.length == 0 ? 0.05 : 0), side);
  }

  @Override
  public void paint(Canvas canvas, PlotFrame frame, IntUnaryOperator colourOfRow) {
    if (nearest.length == 0) {
      for (int row = 0; row < x.length; row++) {
        Ellipse2D dot = new Ellipse2D.Double(frame.x(x[row]) - 6, frame.y(y[row]) - 6, 12, 12);
        canvas.fill(dot, colourOfRow.applyAsInt(row));
        canvas.stroke(dot, Canvas.MUTED, x.length <= MOST_DOTS ? PlotFrame.LINE : 0.1);
      }
      return;
    }
    canvas.image(Raster.of(CELLS, nearest, colourOfRow), Plane.place(frame, box));
    Path2D outline = new Path2D.Double();
    Coordinate[] corners = hull.getCoordinates();
    outline.moveTo(frame.x(corners[0].x), frame.y(corners[0].y));
    Arrays.stream(corners).forEach(corner -> outline.lineTo(frame.x(corner.x), frame.y(corner.y)));
    canvas.stroke(outline, Canvas.INK, 1);
  }

  private int[] cells() {
    int[] byX =
        IntStream.range(0, x.length)
            .boxed()
            .sorted(Comparator.comparingDouble(row -> x[row]))
            .mapToInt(row -> row)
            .toArray();
    int[] cells = new int[CELLS * CELLS];
    Coordinate[] corners = hull.getCoordinates();
    for (int line = 0; line < CELLS; line++) {
      double level = box.maxY() - (line + 0.5) * box.height() / CELLS;
      DoubleSummaryStatistics inside = new DoubleSummaryStatistics();
      for (int i = 1; i < corners.length; i++) {
        Coordinate a = corners[i - 1];
        Coordinate b = corners[i];
        if ((a.y < level) != (b.y < level)) {
          inside.accept(a.x + (b.x - a.x) * (level - a.y) / (b.y - a.y));
        }
      }
      fillLine(cells, line, level, byX, inside);
    }
    return cells;
  }

  /**
   * Along a line the squared distance to each frequency is a parabola, and the nearest is their
   * lower envelope (Felzenszwalb and Huttenlocher's distance transform).
   */
  private void fillLine(
      int[] cells, int line, double level, int[] byX, DoubleSummaryStatistics inside) {
    int[] envelope = new int[byX.length];
    double[] from = new double[byX.length];
    int size = 0;
    for (int row : byX) {
      while (size > 0 && overtakes(row, envelope[size - 1], level) <= from[size - 1]) {
        size--;
      }
      from[size] = size == 0 ? Double.NEGATIVE_INFINITY : overtakes(row, envelope[size - 1], level);
      if (from[size] < Double.POSITIVE_INFINITY) {
        envelope[size++] = row;
      }
    }
    for (int column = 0, piece = 0; column < CELLS; column++) {
      double at = box.minX() + (column + 0.5) * box.width() / CELLS;
      while (piece + 1 < size && from[piece + 1] <= at) {
        piece++;
      }
      boolean shown = at >= inside.getMin() && at <= inside.getMax();
      cells[line * CELLS + column] = shown ? envelope[piece] : Raster.CLEAR;
    }
  }

  /** The x from which a row is nearer than one to its left. Of equal frequencies the first wins. */
  private double overtakes(int row, int left, double level) {
    double excess = (y[row] - y[left]) * (y[row] + y[left] - 2 * level);
    if (x[row] == x[left]) {
      return excess < 0 ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
    }
    return (x[row] + x[left] + excess / (x[row] - x[left])) / 2;
  }
}

package calder.views.map;

import calder.numerics.mesh.Box;
import calder.numerics.mesh.Mesh;
import calder.schemas.Axes;
import calder.views.canvas.Canvas;
import calder.views.canvas.Canvas.Anchor;
import calder.views.canvas.Raster;
import calder.views.plot.Plane;
import calder.views.plot.PlotAxis;
import calder.views.plot.PlotFrame;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;

/**
 * Points all over the boundary of a mesh, as rows to be coloured: along the rim of a plane, or on
 * the six sides from which a solid can be seen.
 */
public final class Boundary {
  private static final int RIM_PIECES = 480;
  private static final int SIDE_SAMPLES = 200;
  private static final double RIM_WIDTH = 7;

  /** How far inside the rim its labels stand. */
  private static final double INSET = 15;

  private final Mesh mesh;
  private final List<double[]> points = new ArrayList<>();
  private final List<Side> sides = new ArrayList<>();

  /** For each point of a rim, the ends of its piece, with the domain on the left. */
  private final List<double[][]> pieces = new ArrayList<>();

  /** A layout, and the rows from {@code first} up to {@code end} that it shows. */
  private record Side(Placement layout, Section section, int first, int end) {}

  public Boundary(Mesh mesh) {
    this.mesh = mesh;
    List<double[][]> facets = new ArrayList<>();
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      for (int side = 0; side < mesh.cornerCount(); side++) {
        if (mesh.isBoundary(cell, side)) {
          facets.add(Wires.facet(mesh, cell, side));
        }
      }
    }
    if (mesh.dimension() == 2) {
      addRim(facets);
    } else {
      for (int sign : new int[] {1, -1}) {
        for (int axis = 2; axis >= 0; axis--) {
          String place = (sign > 0 ? "+" : "−") + Axes.position(3).get(axis) + " side";
          addSide(facets, new Section(axis, 0, place), sign);
        }
      }
    }
  }

  /** The point (x, y, z) of each row. */
  public List<double[]> points() {
    return points;
  }

  public List<Placement> layouts() {
    return sides.stream().map(Side::layout).toList();
  }

  /** Writes a text at a point of the boundary, if that layout shows a point within reach of it. */
  public void label(
      Canvas canvas, PlotFrame frame, int layout, String text, double[] at, double reach) {
    Side side = sides.get(layout);
    int nearest = -1;
    double least = reach;
    for (int row = side.first; row < side.end; row++) {
      double[] point = points.get(row);
      if (Math.abs(point[0] - at[0]) < least && CutLine.distance(point, at) < least) {
        least = CutLine.distance(point, at);
        nearest = row;
      }
    }
    if (nearest < 0) {
      return;
    }
    double x = frame.x(at[side.section.across()]);
    double y = frame.y(at[side.section.up()]);
    if (!pieces.isEmpty()) {
      double[][] ends = pieces.get(nearest);
      double scale = INSET / CutLine.distance(ends[0], ends[1]);
      x -= scale * (ends[1][1] - ends[0][1]);
      y -= scale * (ends[1][0] - ends[0][0]);
    }
    Rectangle2D area = frame.area();
    x = Math.max(area.getMinX() + INSET, Math.min(area.getMaxX() - INSET, x));
    y = Math.max(area.getMinY() + INSET, Math.min(area.getMaxY() - INSET, y));
    PlotFrame.write(canvas, text, x, y + 3.7, Anchor.MIDDLE, PlotFrame.TICK_SIZE);
  }

  private void addRim(List<double[][]> edges) {
    double length = edges.stream().mapToDouble(edge -> CutLine.distance(edge[0], edge[1])).sum();
    for (double[][] edge : edges) {
      double parts = Math.ceil(RIM_PIECES * CutLine.distance(edge[0], edge[1]) / length);
      for (int part = 0; part < parts; part++) {
        points.add(CutLine.between(edge[0], edge[1], (part + 0.5) / parts));
        pieces.add(
            new double[][] {
              CutLine.between(edge[0], edge[1], part / parts),
              CutLine.between(edge[0], edge[1], (part + 1) / parts)
            });
      }
    }
    sides.add(new Side(new Rim(), Section.PLANE, 0, points.size()));
  }

  private final class Rim implements Placement {
    @Override
    public Plane.View view(double side) {
      Box box = mesh.bounds();
      double[] x = {box.minX(), box.maxX()};
      return Section.PLANE.view(
          Frequencies.bounds(x, new double[] {box.minY(), box.maxY()}, 0.03), side);
    }

    @Override
    public void paint(Canvas canvas, PlotFrame frame, IntUnaryOperator colourOfRow) {
      List<Line2D> lines = new ArrayList<>();
      Path2D all = new Path2D.Float();
      for (double[][] ends : pieces) {
        Line2D line =
            new Line2D.Double(
                frame.x(ends[0][0]), frame.y(ends[0][1]), frame.x(ends[1][0]), frame.y(ends[1][1]));
        lines.add(line);
        all.append(line, false);
      }
      canvas.stroke(all, Canvas.MUTED, RIM_WIDTH + 2 * PlotFrame.LINE);
      for (int row = 0; row < lines.size(); row++) {
        canvas.stroke(lines.get(row), colourOfRow.applyAsInt(row), RIM_WIDTH);
      }
    }
  }

  /** For each pixel, the point of the boundary that lies furthest along an axis, either way. */
  private void addSide(List<double[][]> faces, Section section, int sign) {
    Box box = section.shadow(mesh.bounds());
    double[][] seen = new double[SIDE_SAMPLES * SIDE_SAMPLES][];
    faces.forEach(face -> project(face, section, sign, box, seen));
    int first = points.size();
    int[] rows = new int[seen.length];
    Arrays.setAll(
        rows, i -> seen[i] != null && points.add(seen[i]) ? points.size() - 1 : Raster.CLEAR);
    Placement pixels = new Pixels(section, box, SIDE_SAMPLES, rows, Optional.empty());
    sides.add(new Side(pixels, section, first, points.size()));
  }

  private static void project(
      double[][] face, Section section, int sign, Box box, double[][] seen) {
    double[] u = new double[3];
    double[] v = new double[3];
    Arrays.setAll(
        u, k -> (face[k][section.across()] - box.minX()) / box.width() * SIDE_SAMPLES - 0.5);
    Arrays.setAll(v, k -> (box.maxY() - face[k][section.up()]) / box.height() * SIDE_SAMPLES - 0.5);
    double area = (u[1] - u[0]) * (v[2] - v[0]) - (u[2] - u[0]) * (v[1] - v[0]);
    DoubleSummaryStatistics across = PlotAxis.finite(u);
    DoubleSummaryStatistics down = PlotAxis.finite(v);
    for (int line = (int) Math.ceil(down.getMin()); line <= down.getMax(); line++) {
      for (int column = (int) Math.ceil(across.getMin()); column <= across.getMax(); column++) {
        double b = ((column - u[0]) * (v[2] - v[0]) - (u[2] - u[0]) * (line - v[0])) / area;
        double c = ((u[1] - u[0]) * (line - v[0]) - (column - u[0]) * (v[1] - v[0])) / area;
        if (b >= -1e-9 && c >= -1e-9 && b + c <= 1 + 1e-9) {
          double[] point = new double[3];
          Arrays.setAll(
              point, axis -> (1 - b - c) * face[0][axis] + b * face[1][axis] + c * face[2][axis]);
          double[] before = seen[line * SIDE_SAMPLES + column];
          if (before == null || sign * (point[section.normal()] - before[section.normal()]) > 0) {
            seen[line * SIDE_SAMPLES + column] = point;
          }
        }
      }
    }
  }
}

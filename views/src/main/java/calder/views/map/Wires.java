package calder.views.map;

import calder.numerics.mesh.Mesh;
import calder.views.canvas.Canvas;
import calder.views.canvas.PixelCanvas;
import calder.views.plot.PlotFrame;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** Draws the edges of a mesh, or the lines along which a section cuts the faces of a solid's. */
public final class Wires {
  /** Beyond this many lines a mesh is an image even in SVG and PDF, to keep the file small. */
  private static final int MOST_VECTOR_LINES = 30_000;

  private static final int WIRE = 0x4A7BA7;

  private final Mesh mesh;
  private final Section section;
  private final PlotFrame frame;
  private final List<Path2D> paths = new ArrayList<>();
  private int lines;

  private Wires(Mesh mesh, Section section, PlotFrame frame, boolean boundaryOnly) {
    this.mesh = mesh;
    this.section = section;
    this.frame = frame;
    BitSet drawn = new BitSet();
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      for (int side = 0; side < mesh.cornerCount(); side++) {
        if ((!boundaryOnly || mesh.isBoundary(cell, side)) && !drawn.get(mesh.facet(cell, side))) {
          drawn.set(mesh.facet(cell, side));
          add(facet(mesh, cell, side));
        }
      }
    }
  }

  public static void outline(Mesh mesh, Section section, Canvas canvas, PlotFrame frame) {
    new Wires(mesh, section, frame, true).paths.forEach(path -> canvas.stroke(path, Canvas.INK, 1));
  }

  public static void all(Mesh mesh, Section section, Canvas canvas, PlotFrame frame) {
    Wires wires = new Wires(mesh, section, frame, false);
    double room = frame.area().getWidth() + frame.area().getHeight();
    double width = Math.max(0.03, Math.min(0.7, room / 15 / Math.sqrt(wires.lines)));
    if (wires.lines <= MOST_VECTOR_LINES) {
      wires.paths.forEach(path -> canvas.stroke(path, WIRE, width));
    } else {
      PixelCanvas pixels = new PixelCanvas(frame.area(), Math.min(3, 4000 / room));
      wires.paths.forEach(path -> pixels.stroke(path, WIRE, width));
      canvas.image(pixels.raster(), frame.area());
    }
    outline(mesh, section, canvas, frame);
  }

  /** The corners (x, y, z) of the side of a cell. */
  static double[][] facet(Mesh mesh, int cell, int side) {
    double[][] corners = new double[mesh.dimension()][];
    for (int i = 0; i < corners.length; i++) {
      int vertex = mesh.vertex(cell, (side + 1 + i) % mesh.cornerCount());
      corners[i] = new double[] {mesh.x(vertex), mesh.y(vertex), mesh.z(vertex)};
    }
    return corners;
  }

  private void add(double[][] facet) {
    if (mesh.dimension() == 2) {
      add(facet[0], facet[1]);
      return;
    }
    List<double[]> ends = new ArrayList<>();
    for (int i = 0; i < 3; i++) {
      double[] a = facet[i];
      double[] b = facet[(i + 1) % 3];
      double from = a[section.normal()] - section.level();
      double to = b[section.normal()] - section.level();
      if ((from > 0) != (to > 0)) {
        ends.add(CutLine.between(a, b, from / (from - to)));
      }
    }
    if (!ends.isEmpty()) {
      add(ends.get(0), ends.get(1));
    }
  }

  /** Cuts a line off at the frame, as Liang and Barsky do, since a grid may cover only a part. */
  private void add(double[] from, double[] to) {
    Rectangle2D area = frame.area();
    double x = frame.x(from[section.across()]);
    double y = frame.y(from[section.up()]);
    double dx = frame.x(to[section.across()]) - x;
    double dy = frame.y(to[section.up()]) - y;
    double left = (area.getMinX() - x) / dx;
    double right = (area.getMaxX() - x) / dx;
    double top = (area.getMinY() - y) / dy;
    double bottom = (area.getMaxY() - y) / dy;
    double start = Math.max(0, Math.max(Math.min(left, right), Math.min(top, bottom)));
    double end = Math.min(1, Math.min(Math.max(left, right), Math.max(top, bottom)));
    if (start < end && (dx != 0 || dy != 0)) {
      // Java's rasterizer needs memory for a whole path at once.
      if (lines++ % (10 * MOST_VECTOR_LINES) == 0) {
        paths.add(new Path2D.Float());
      }
      Path2D path = paths.get(paths.size() - 1);
      path.moveTo(x + start * dx, y + start * dy);
      path.lineTo(x + end * dx, y + end * dy);
    }
  }
}

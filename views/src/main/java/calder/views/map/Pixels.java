package calder.views.map;

import calder.numerics.mesh.Box;
import calder.numerics.mesh.Mesh;
import calder.views.canvas.Canvas;
import calder.views.canvas.Raster;
import calder.views.plot.Plane;
import calder.views.plot.PlotFrame;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.function.ToIntFunction;

/**
 * Rows on a raster over part of a section, within the outline of a mesh if there is one.
 *
 * @param rows the row that each pixel shows, or {@link Raster#CLEAR}, line by line from the top
 */
record Pixels(Section section, Box box, int columns, int[] rows, Optional<Mesh> domain)
    implements Placement {

  /** Gives each pixel the row at its centre. */
  static Pixels of(
      Section section,
      Box box,
      int columns,
      int lines,
      ToIntFunction<double[]> rowAt,
      Optional<Mesh> domain) {
    int[] rows = new int[columns * lines];
    for (int line = 0; line < lines; line++) {
      double up = box.maxY() - (line + 0.5) * box.height() / lines;
      for (int column = 0; column < columns; column++) {
        double across = box.minX() + (column + 0.5) * box.width() / columns;
        rows[line * columns + column] = rowAt.applyAsInt(section.point(across, up));
      }
    }
    return new Pixels(section, box, columns, rows, domain);
  }

  @Override
  public String place() {
    return section.place();
  }

  @Override
  public Plane.View view(double side) {
    Box mesh = domain.map(Mesh::bounds).map(section::shadow).orElse(box);
    // The outline may lie a little outside the outermost pixels.
    double across = 2 * box.width() / columns;
    double up = 2 * box.height() * columns / rows.length;
    return section.view(
        new Box(
            Math.min(box.minX(), Math.max(mesh.minX(), box.minX() - across)),
            Math.min(box.minY(), Math.max(mesh.minY(), box.minY() - up)),
            Math.max(box.maxX(), Math.min(mesh.maxX(), box.maxX() + across)),
            Math.max(box.maxY(), Math.min(mesh.maxY(), box.maxY() + up))),
        side);
  }

  @Override
  public void paint(Canvas canvas, PlotFrame frame, IntUnaryOperator colourOfRow) {
    canvas.image(Raster.of(columns, rows, colourOfRow), Plane.place(frame, box));
    domain.ifPresent(mesh -> Wires.outline(mesh, section, canvas, frame));
  }
}

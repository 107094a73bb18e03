package calder.views.map;

import calder.cli.figure.Dataset;
import calder.numerics.inversion.PixelGrid;
import calder.numerics.mesh.Box;
import calder.numerics.mesh.Mesh;
import calder.stages.grid.Grids;
import calder.views.geometry.ComplexColumn;
import calder.views.geometry.Surroundings;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** A value for each pixel or voxel. A slice shows the layer that it passes through. */
public record CellPicture(PixelGrid cells, ComplexColumn values, Optional<Mesh> domain)
    implements Picture {

  /** Values for the rows of a table of cells, within the outline of its grid's mesh. */
  public static CellPicture of(Dataset dataset, ComplexColumn values) {
    return new CellPicture(Grids.of(dataset.table()), values, new Surroundings(dataset).domain());
  }

  @Override
  public Box box() {
    double[] min = new double[cells.dimension()];
    double[] max = new double[cells.dimension()];
    Arrays.setAll(min, axis -> cells.axis(axis).middle() - cells.axis(axis).halfLength());
    Arrays.setAll(max, axis -> cells.axis(axis).middle() + cells.axis(axis).halfLength());
    return Box.of(min, max);
  }

  @Override
  public double[] focus() {
    return Picture.strongest(
        values,
        row -> new double[] {cells.centre(row, 0), cells.centre(row, 1), cells.centre(row, 2)});
  }

  @Override
  public Maps on(List<Section> sections) {
    return new Maps(sections.stream().map(this::layout).toList(), values);
  }

  private Placement layout(Section section) {
    return Pixels.of(
        section,
        section.shadow(box()),
        cells.axis(section.across()).cells(),
        cells.axis(section.up()).cells(),
        this::rowAt,
        domain);
  }

  @Override
  public ComplexColumn along(CutLine line) {
    return new ComplexColumn(along(line, values.re()), along(line, values.im()));
  }

  /** Any column of the table along a line. */
  public double[] along(CutLine line, double[] column) {
    return line.points().mapToDouble(point -> interpolate(column, point)).toArray();
  }

  /** The row of the cell that holds a point. A slice or a cut may run along any side of the box. */
  private int rowAt(double[] point) {
    int[] index = new int[3];
    for (int axis = 0; axis < cells.dimension(); axis++) {
      int count = cells.axis(axis).cells();
      double position = cells.axis(axis).position(point[axis]) + 0.5;
      if (!(position > -1e-9 && position < count + 1e-9)) {
        return PixelGrid.NONE;
      }
      index[axis] = Math.min((int) position, count - 1);
    }
    return cells.at(index[0], index[1], index[2]);
  }

  /** A column at a point, linear between the centres around it; NaN where there is no cell. */
  private double interpolate(double[] column, double[] point) {
    if (rowAt(point) == PixelGrid.NONE) {
      return Double.NaN;
    }
    double sum = 0;
    double weights = 0;
    for (int corner = 0; corner < 1 << cells.dimension(); corner++) {
      int[] index = new int[3];
      double weight = 1;
      for (int axis = 0; axis < cells.dimension(); axis++) {
        double position = cells.axis(axis).position(point[axis]);
        index[axis] = (int) Math.floor(position) + ((corner >> axis) & 1);
        weight *= 1 - Math.abs(position - index[axis]);
      }
      int row = cells.at(index[0], index[1], index[2]);
      if (row != PixelGrid.NONE && weight > 0) {
        sum += weight * column[row];
        weights += weight;
      }
    }
    return sum / weights;
  }
}

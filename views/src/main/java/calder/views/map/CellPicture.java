package calder.views.map;

import calder.cli.figure.Dataset;
import calder.numerics.mesh.Box;
import calder.numerics.mesh.Mesh;
import calder.views.geometry.CellRows;
import calder.views.geometry.ComplexColumn;
import calder.views.geometry.Surroundings;
import java.util.List;
import java.util.Optional;

/** A value for each pixel or voxel. A slice shows the layer that it passes through. */
public record CellPicture(CellRows cells, ComplexColumn values, Optional<Mesh> domain)
    implements Picture {

  /** Values for the rows of a table of cells, within the outline of its grid's mesh. */
  public static CellPicture of(Dataset dataset, ComplexColumn values) {
    return new CellPicture(
        CellRows.of(dataset.table()), values, new Surroundings(dataset).domain());
  }

  @Override
  public Box box() {
    return cells.box();
  }

  @Override
  public double[] focus() {
    return Picture.strongest(values, cells::centre);
  }

  @Override
  public Maps on(List<Section> sections) {
    return new Maps(sections.stream().map(this::layout).toList(), values);
  }

  private Placement layout(Section section) {
    return Pixels.of(
        section,
        section.shadow(box()),
        cells.count(section.across()),
        cells.count(section.up()),
        cells::rowAt,
        domain);
  }

  @Override
  public ComplexColumn along(CutLine line) {
    return new ComplexColumn(along(line, values.re()), along(line, values.im()));
  }

  /** Any column of the table along a line. */
  public double[] along(CutLine line, double[] column) {
    return line.points().mapToDouble(point -> cells.interpolate(column, point)).toArray();
  }
}

package calder.cli.command;

import calder.numerics.inversion.PixelGrid;
import calder.schemas.Axes;
import calder.schemas.Column;
import calder.schemas.Datasets;
import calder.schemas.Table;
import calder.schemas.source.Elements;
import calder.schemas.source.Variable;
import calder.stages.grid.Grids;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A table of pixels or voxels as arrays indexed [y, x] or [z, y, x], each axis rising, with NaN
 * outside the domain. {@code image} is its column re, and {@code image_NAME} each other one.
 */
final class ImageArrays {
  private ImageArrays() {}

  /** The images and their axes; none for a table of anything else. */
  static List<Variable> of(Table table) {
    boolean gridded =
        table.metadata().containsKey(Datasets.PIXEL_WIDTH)
            || table.schema().name().equals(Datasets.INVERSION.name());
    if (!gridded || table.rows() == 0 || !table.has("x") || !table.has("y")) {
      return List.of();
    }
    PixelGrid cells = Grids.of(table);
    List<String> axes = Axes.position(cells.dimension());
    int[] shape = new int[axes.size()];
    List<Variable> arrays = new ArrayList<>();
    for (int axis = 0; axis < axes.size(); axis++) {
      shape[axes.size() - 1 - axis] = cells.axis(axis).cells();
      Elements centres = centres(cells, axis, table.doubles(axes.get(axis)));
      arrays.add(
          new Variable(
              axes.get(axis) + "_axis", new int[] {cells.axis(axis).cells()}, () -> centres));
    }
    for (Column column : table.schema().columns()) {
      String name = column.name();
      if (column.type() == Column.Type.DOUBLE && !axes.contains(name)) {
        String array = name.equals("re") ? "image" : "image_" + name;
        arrays.add(new Variable(array, shape, () -> spread(cells, table.doubles(name))));
      }
    }
    return arrays;
  }

  /** The table's own coordinates, where it has a cell. */
  private static Elements centres(PixelGrid cells, int axis, double[] own) {
    double[] centres = new double[cells.axis(axis).cells()];
    Arrays.setAll(centres, cells.axis(axis)::centre);
    for (int row = 0; row < cells.size(); row++) {
      centres[cells.index(row, axis)] = own[row];
    }
    return new Elements.Numbers(centres, null);
  }

  private static Elements spread(PixelGrid cells, double[] values) {
    double[] image = new double[cells.places()];
    Arrays.fill(image, Double.NaN);
    for (int row = 0; row < values.length; row++) {
      image[cells.place(row)] = values[row];
    }
    return new Elements.Numbers(image, null);
  }
}

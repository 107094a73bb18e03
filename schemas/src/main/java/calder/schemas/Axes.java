package calder.schemas;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The columns and metadata that a dataset has once for each axis. */
public final class Axes {
  private static final List<String> POSITION = List.of("x", "y", "z");
  private static final List<String> FREQUENCY = List.of("xi_x", "xi_y", "xi_z");
  private static final List<String> CELL_SIZE =
      List.of(Datasets.PIXEL_WIDTH, Datasets.PIXEL_HEIGHT, Datasets.PIXEL_DEPTH);
  private static final Map<String, String> THIRD = Map.of("y", "z", "xi_y", "xi_z");
  private static final List<String> ORDINALS = List.of("First", "Second", "Third", "Fourth");

  private Axes() {}

  /** The columns of a point. */
  public static List<String> position(int dimension) {
    return POSITION.subList(0, dimension);
  }

  /** The columns of a frequency. */
  public static List<String> frequency(int dimension) {
    return FREQUENCY.subList(0, dimension);
  }

  /** The metadata that gives the size of a pixel or a voxel. */
  public static List<String> cellSize(int dimension) {
    return CELL_SIZE.subList(0, dimension);
  }

  /** Whether the dataset has coordinates, and so other columns for a solid than for a plane. */
  public static boolean isPlanar(Schema schema) {
    return !solid(schema).equals(schema);
  }

  /** The planar schema with {@code z} or {@code xi_z} optional, to read a file of either kind. */
  public static Schema withOptionalZ(Schema planar) {
    return withZ(planar, true);
  }

  static Schema solid(Schema schema) {
    return schema.column("triangle").isPresent() && schema.column("y2").isPresent()
        ? tetrahedra(schema)
        : withZ(schema, false);
  }

  private static Schema withZ(Schema schema, boolean optional) {
    List<Column> columns = new ArrayList<>();
    for (Column column : schema.columns()) {
      columns.add(column);
      String third = THIRD.get(column.name());
      if (third != null && schema.column(third).isEmpty()) {
        String description = column.description().replace(", y", ", z");
        Column z = new Column(third, column.type(), column.role(), description);
        columns.add(optional ? z.optional() : z);
      }
    }
    return new Schema(schema.name(), columns);
  }

  /** A value at the corners, such as {@code re0} to {@code re2}, gains the fourth corner. */
  private static Schema tetrahedra(Schema triangles) {
    List<Column> columns = new ArrayList<>();
    columns.add(Column.integer("tetrahedron", "Number of the tetrahedron").key());
    for (int corner = 0; corner < 4; corner++) {
      columns.add(Column.integer("v" + corner, ORDINALS.get(corner) + " vertex, its number"));
    }
    for (int corner = 0; corner < 4; corner++) {
      for (String axis : POSITION) {
        columns.add(Column.real(axis + corner, ORDINALS.get(corner) + " vertex, " + axis));
      }
    }
    List<Column> own = new ArrayList<>(triangles.columns());
    own.removeIf(column -> Datasets.MESH.column(column.name()).isPresent());
    columns.addAll(own);
    for (Column column : own) {
      if (column.name().endsWith("2")) {
        String description =
            column.description().replace("Third", "Fourth").replace("third", "fourth");
        columns.add(
            new Column(
                column.name().replaceFirst("2$", "3"), column.type(), column.role(), description));
      }
    }
    return new Schema(triangles.name(), columns);
  }
}

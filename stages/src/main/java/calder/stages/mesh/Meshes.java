package calder.stages.mesh;

import calder.engine.stage.Output;
import calder.engine.stage.RowException;
import calder.numerics.mesh.Mesh;
import calder.schemas.Datasets;
import calder.schemas.Table;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Converts between a mesh and its table, which has a row for each triangle. */
public final class Meshes {
  private Meshes() {}

  /** The mesh of a table. A user's own stage may have made it, so any vertex numbers will do. */
  public static Mesh read(Table table) {
    long[][] numbers = {table.longs("v0"), table.longs("v1"), table.longs("v2")};
    long[] distinct = Arrays.stream(numbers).flatMapToLong(Arrays::stream).sorted().toArray();
    int count = 0;
    for (long number : distinct) {
      if (count == 0 || number != distinct[count - 1]) {
        distinct[count++] = number;
      }
    }
    double[] xy = new double[2 * count];
    boolean[] placed = new boolean[count];
    int[] corners = new int[3 * table.rows()];
    for (int corner = 0; corner < 3; corner++) {
      double[] x = table.doubles("x" + corner);
      double[] y = table.doubles("y" + corner);
      for (int row = 0; row < x.length; row++) {
        int v = Arrays.binarySearch(distinct, 0, count, numbers[corner][row]);
        if (placed[v] && (xy[2 * v] != x[row] || xy[2 * v + 1] != y[row])) {
          throw new RowException(
              "mesh",
              row,
              "vertex %s is at another position elsewhere in the table. Give each position its own number."
                  .formatted(distinct[v]));
        }
        placed[v] = true;
        xy[2 * v] = x[row];
        xy[2 * v + 1] = y[row];
        corners[3 * row + corner] = v;
      }
    }
    return Mesh.of(xy, corners);
  }

  public static Table table(Mesh mesh) {
    int rows = mesh.triangleCount();
    Table.Builder table =
        Table.builder(Datasets.MESH).column("triangle", IntStream.range(0, rows).toArray());
    for (int corner = 0; corner < 3; corner++) {
      long[] vertices = new long[rows];
      double[] x = new double[rows];
      double[] y = new double[rows];
      for (int row = 0; row < rows; row++) {
        int v = mesh.vertex(row, corner);
        vertices[row] = v;
        x[row] = mesh.x(v);
        y[row] = mesh.y(v);
      }
      table.column("v" + corner, vertices).column("x" + corner, x).column("y" + corner, y);
    }
    return table.build();
  }

  /** What a mesh stage gives: the table and its summary. */
  static Output output(Mesh mesh) {
    double area = 0;
    for (int triangle = 0; triangle < mesh.triangleCount(); triangle++) {
      area += mesh.area(triangle);
    }
    return Output.of(table(mesh))
        .summary("triangles", mesh.triangleCount())
        .summary("vertices", mesh.vertexCount())
        .summary("area", area)
        .summary("min_angle", mesh.smallestAngle());
  }
}

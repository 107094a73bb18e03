package calder.views.geometry;

import calder.cli.figure.Dataset;
import calder.numerics.inversion.PixelGrid;
import calder.numerics.mesh.Mesh;
import calder.schemas.Axes;
import calder.schemas.Column;
import calder.schemas.Datasets;
import calder.schemas.Decimal;
import calder.schemas.InputException;
import calder.schemas.Table;
import calder.stages.grid.Grids;
import calder.stages.mesh.Meshes;
import calder.stages.potential.Potentials;
import calder.views.audit.Subject;
import calder.views.canvas.Markup;
import java.io.IOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A table as an unstructured grid in VTK's XML format, for ParaView. Simplices, pixels and voxels
 * are cells; frequencies are points of the space of ξ.
 */
public final class Vtu {
  private enum CellType {
    VERTEX(1, 1),
    TRIANGLE(5, 3),
    QUAD(9, 4),
    TETRAHEDRON(10, 4),
    HEXAHEDRON(12, 8);

    final int type;
    final int corners;

    CellType(int type, int corners) {
      this.type = type;
      this.corners = corners;
    }
  }

  /** By axis and point. A plane has no z. */
  private final double[][] points;

  private final int[] corners;
  private final CellType cell;
  private final Map<String, double[]> pointData = new LinkedHashMap<>();
  private final Map<String, double[]> cellData = new LinkedHashMap<>();

  private Vtu(double[][] points, int[] corners, CellType cell) {
    this.points = points;
    this.corners = corners;
    this.cell = cell;
  }

  /** The grid of what the user named, or an InputException if it has no geometry. */
  public static Vtu of(Subject subject) {
    Dataset dataset = Dataset.of(subject);
    Table table = dataset.table();
    if (dataset.is(Datasets.MESH)) {
      Mesh mesh = Meshes.read(table);
      Vtu vtu = simplices(mesh);
      vtu.cellData.put(mesh.cellName(), ComplexColumn.numbers(table, mesh.cellName()));
      return vtu;
    }
    if (dataset.is(Datasets.FIELD)) {
      Nodes nodes = Nodes.of(table);
      Vtu vtu = simplices(nodes.mesh());
      put(vtu.pointData, "", nodes.values());
      return vtu;
    }
    if (table.rows() > 0 && isImage(dataset)) {
      return image(dataset);
    }
    Optional<Mesh> domain =
        dataset.is(Datasets.POTENTIAL) ? new Surroundings(dataset).domain() : Optional.empty();
    if (domain.isPresent()) {
      Vtu vtu = simplices(domain.get());
      put(vtu.cellData, "", ComplexColumn.of(Potentials.read(table), vtu.centres()));
      return vtu;
    }
    if (Stream.of(Datasets.PROBES, Datasets.DERIVATIVES, Datasets.FOURIER).anyMatch(dataset::is)) {
      List<String> axes = Axes.frequency(table.has("xi_z") ? 3 : 2);
      double[][] xi = axes.stream().map(table::doubles).toArray(double[][]::new);
      Vtu vtu = new Vtu(xi, IntStream.range(0, table.rows()).toArray(), CellType.VERTEX);
      putColumns(vtu.pointData, table, axes);
      return vtu;
    }
    throw new InputException(
        subject.name()
            + " has no geometry for VTU: export it as csv. VTU takes a mesh, a potential with its"
            + " mesh, a field, any table of pixels or voxels, probes, derivatives and Fourier data.");
  }

  /** Whether the centres of cells are what tells its rows apart. */
  private static boolean isImage(Dataset dataset) {
    List<String> keys =
        dataset.table().schema().columns().stream()
            .filter(column -> column.role() == Column.Role.KEY)
            .map(Column::name)
            .toList();
    return dataset.is(Datasets.GRID)
        || dataset.is(Datasets.INVERSION)
        || keys.equals(Axes.position(2))
        || keys.equals(Axes.position(3));
  }

  private static Vtu simplices(Mesh mesh) {
    double[][] points = new double[mesh.dimension()][];
    Arrays.setAll(
        points,
        axis ->
            IntStream.range(0, mesh.vertexCount())
                .mapToDouble(v -> mesh.coordinate(v, axis))
                .toArray());
    int each = mesh.cornerCount();
    return new Vtu(
        points,
        IntStream.range(0, each * mesh.cellCount())
            .map(i -> mesh.vertex(i / each, i % each))
            .toArray(),
        mesh.dimension() == 2 ? CellType.TRIANGLE : CellType.TETRAHEDRON);
  }

  private static Vtu image(Dataset dataset) {
    PixelGrid cells = Grids.of(dataset.table());
    Vtu vtu = boxes(cells);
    putColumns(vtu.cellData, dataset.table(), Axes.position(3));
    Optional<Dataset> truth = new Surroundings(dataset).truth();
    if (dataset.is(Datasets.INVERSION) && truth.isPresent()) {
      ComplexColumn exact = ComplexColumn.of(Potentials.read(truth.get().table()), dataset.table());
      put(vtu.cellData, "exact_", exact);
      put(vtu.cellData, "difference_", ComplexColumn.of(dataset.table()).minus(exact));
    }
    return vtu;
  }

  /** Neighbours share their corners, so that ParaView can interpolate and contour. */
  private static Vtu boxes(PixelGrid cells) {
    CellType shape = cells.dimension() == 2 ? CellType.QUAD : CellType.HEXAHEDRON;
    int[] stride = {
      1, cells.axis(0).cells() + 1, (cells.axis(0).cells() + 1) * (cells.axis(1).cells() + 1)
    };
    int[] around = {0, 1, stride[1] + 1, stride[1]};
    int[] corners = new int[shape.corners * cells.size()];
    BitSet used = new BitSet();
    for (int i = 0; i < corners.length; i++) {
      corners[i] = around[i % 4] + (i % shape.corners < 4 ? 0 : stride[2]);
      for (int axis = 0; axis < 3; axis++) {
        corners[i] += stride[axis] * cells.index(i / shape.corners, axis);
      }
      used.set(corners[i]);
    }
    int[] nodes = used.stream().toArray();
    Arrays.setAll(corners, i -> Arrays.binarySearch(nodes, corners[i]));
    double[][] points = new double[cells.dimension()][nodes.length];
    for (int axis = 0; axis < points.length; axis++) {
      for (int point = 0; point < nodes.length; point++) {
        int index = nodes[point] / stride[axis] % (cells.axis(axis).cells() + 1);
        points[axis][point] = cells.axis(axis).centre(index) - cells.step(axis) / 2;
      }
    }
    return new Vtu(points, corners, shape);
  }

  private Stream<double[]> centres() {
    double[][] centres = new double[corners.length / cell.corners][3];
    for (int i = 0; i < corners.length; i++) {
      for (int axis = 0; axis < points.length; axis++) {
        centres[i / cell.corners][axis] += points[axis][corners[i]] / cell.corners;
      }
    }
    return Arrays.stream(centres);
  }

  private static void put(Map<String, double[]> data, String prefix, ComplexColumn values) {
    data.putIfAbsent(prefix + "re", values.re());
    data.putIfAbsent(prefix + "im", values.im());
  }

  private static void putColumns(Map<String, double[]> data, Table table, List<String> axes) {
    for (Column column : table.schema().columns()) {
      if (column.type() != Column.Type.TEXT && !axes.contains(column.name())) {
        data.put(column.name(), ComplexColumn.numbers(table, column.name()));
      }
    }
  }

  /** An exact decimal, except that a subnormal number, which C++ streams on macOS reject, is 0. */
  private static String text(double value) {
    return value != 0 && Math.abs(value) < Double.MIN_NORMAL ? "0" : Decimal.format(value);
  }

  private String point(int i) {
    String z = points.length == 2 ? "0" : text(points[2][i]);
    return text(points[0][i]) + " " + text(points[1][i]) + " " + z;
  }

  /** Writes the file, and flushes the writer. */
  public void write(Writer out) throws IOException {
    int cells = corners.length / cell.corners;
    out.write(
        """
        <?xml version="1.0" encoding="UTF-8"?>
        <VTKFile type="UnstructuredGrid" version="0.1" byte_order="LittleEndian">
        <UnstructuredGrid>
        <Piece NumberOfPoints="%s" NumberOfCells="%s">
        <Points>
        """
            .formatted(points[0].length, cells));
    array(
        out,
        "type=\"Float64\" Name=\"Points\" NumberOfComponents=\"3\"",
        IntStream.range(0, points[0].length).mapToObj(this::point));
    out.write("</Points>\n<Cells>\n");
    integers(out, "Int32", "connectivity", Arrays.stream(corners));
    integers(out, "Int32", "offsets", IntStream.rangeClosed(1, cells).map(i -> i * cell.corners));
    integers(out, "UInt8", "types", IntStream.range(0, cells).map(i -> cell.type));
    out.write("</Cells>\n");
    data(out, "PointData", pointData);
    data(out, "CellData", cellData);
    out.write("</Piece>\n</UnstructuredGrid>\n</VTKFile>\n");
    out.flush();
  }

  private static void data(Writer out, String tag, Map<String, double[]> arrays)
      throws IOException {
    if (arrays.isEmpty()) {
      return;
    }
    out.write("<" + tag + (arrays.containsKey("re") ? " Scalars=\"re\">\n" : ">\n"));
    for (Map.Entry<String, double[]> array : arrays.entrySet()) {
      String attributes = "type=\"Float64\" Name=\"" + Markup.escape(array.getKey()) + "\"";
      array(out, attributes, Arrays.stream(array.getValue()).mapToObj(Vtu::text));
    }
    out.write("</" + tag + ">\n");
  }

  private static void integers(Writer out, String type, String name, IntStream values)
      throws IOException {
    array(out, "type=\"%s\" Name=\"%s\"".formatted(type, name), values.mapToObj(Integer::toString));
  }

  private static void array(Writer out, String attributes, Stream<String> values)
      throws IOException {
    out.write("<DataArray " + attributes + " format=\"ascii\">\n");
    for (Iterator<String> value = values.iterator(); value.hasNext(); ) {
      out.write(value.next());
      out.write('\n');
    }
    out.write("</DataArray>\n");
  }
}

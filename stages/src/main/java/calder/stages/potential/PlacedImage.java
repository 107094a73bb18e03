package calder.stages.potential;

import calder.engine.stage.ParameterException;
import calder.numerics.mesh.Box;
import calder.schemas.Axes;
import calder.schemas.Decimal;
import calder.schemas.InputException;
import calder.schemas.Table;
import calder.schemas.reading.ArrayImport;
import calder.schemas.reading.Labels;
import calder.stages.mesh.Boxes;
import calder.stages.potential.ImageFileStage.Parameters;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** An array laid out on a box. Its cells are numbered with x fastest and each coordinate rising. */
final class PlacedImage {
  private static final List<Double> UNIT_BOX = List.of(-1.0, 1.0, -1.0, 1.0, -1.0, 1.0);

  private final ArrayImport array;
  private final Parameters parameters;
  private final int dimension;
  private final Box box;

  private final ImageLayout layout;
  private final int[] counts;

  PlacedImage(ArrayImport array, Parameters parameters) {
    this.array = array;
    this.parameters = parameters;
    layout = new ImageLayout(array, parameters);
    dimension = layout.dimension;
    counts = layout.counts;
    CellTables.requireRoomFor(array.re().length, array.place());
    List<Double> given = parameters.box();
    List<Double> sides = given == null ? UNIT_BOX.subList(0, 2 * dimension) : given;
    if (sides.size() != 2 * dimension) {
      throw new InputException(
          "%s: the array has the shape %s, so its box needs %s numbers, but it has %s.%s"
              .formatted(
                  array.place(),
                  layout.size(),
                  2 * dimension,
                  sides.size(),
                  hasChannels(array.shape())
                      ? " If the last index is the colour, keep one channel."
                      : ""));
    }
    box = Boxes.parse(sides, dimension);
  }

  /**
   * Says so if the default box is not the one that the file's labels span.
   *
   * @throws InputException if the file declares them to be its coordinates, whose unit may or may
   *     not be the mesh's
   */
  Optional<String> warning() {
    double[] edges = layout.edges;
    boolean other =
        IntStream.range(0, edges.length)
            .anyMatch(k -> Math.abs(edges[k] - UNIT_BOX.get(k)) > 2.0 / counts[k / 2]);
    if (parameters.box() != null || !other) {
      return Optional.empty();
    }
    String spanned =
        IntStream.range(0, edges.length)
            .mapToObj(k -> Double.isNaN(edges[k]) ? UNIT_BOX.get(k) : edges[k])
            .map(
                edge ->
                    Decimal.format(new BigDecimal(edge).round(MathContext.DECIMAL32).doubleValue()))
            .collect(Collectors.joining(", "));
    if (array.axes().stream().anyMatch(Labels::coordinates)) {
      throw new InputException(
          "%s: its coordinates do not span the default box from -1 to 1. Say where the image lies, in the unit of the mesh: its own coordinates give box: [%s]."
              .formatted(array.place(), spanned));
    }
    return Optional.of(
        "%s: the image fills the default box from -1 to 1. To lay it on its own coordinates, set box: [%s]."
            .formatted(array.place(), spanned));
  }

  private static boolean hasChannels(int[] shape) {
    return shape.length == 3 && shape[2] <= 4;
  }

  Table table() {
    double[] steps = new double[dimension];
    Arrays.setAll(steps, axis -> box.extent(axis) / counts[axis]);
    Table.Builder table = CellTables.builder(steps);
    for (int a = 0; a < dimension; a++) {
      int axis = a;
      table.column(
          Axes.position(dimension).get(axis),
          column(cell -> box.min(axis) + (index(cell, axis) + 0.5) * steps[axis]));
    }
    return table
        .column("re", column(cell -> value(place(cell), true)))
        .column("im", column(cell -> value(place(cell), false)))
        .build();
  }

  private double[] column(IntToDoubleFunction ofCell) {
    double[] column = new double[array.re().length];
    Arrays.setAll(column, ofCell);
    return column;
  }

  private int index(int cell, int axis) {
    return cell / (axis == 0 ? 1 : axis == 1 ? counts[0] : counts[0] * counts[1]) % counts[axis];
  }

  /** Where a cell is in the array. */
  private int place(int cell) {
    int place = 0;
    for (int axis = 0; axis < dimension; axis++) {
      place +=
          layout.strides[axis]
              * (layout.falls[axis] ? counts[axis] - 1 - index(cell, axis) : index(cell, axis));
    }
    return place;
  }

  private double value(int place, boolean real) {
    double value = real ? array.re()[place] : array.im()[place];
    if (Double.isNaN(array.re()[place])) {
      value = real ? Objects.requireNonNull(parameters.missing()) : 0;
    }
    double scaled = parameters.scale() * value;
    if (!Double.isFinite(scaled)) {
      throw new ParameterException(
          "scale",
          "it makes the value %s of %s too large.".formatted(Decimal.format(value), array.place()));
    }
    // Adding zero turns −0 into 0, so that equal images have equal digests.
    return scaled + 0.0;
  }
}

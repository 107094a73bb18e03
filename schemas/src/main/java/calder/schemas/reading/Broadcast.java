package calder.schemas.reading;

import calder.schemas.InputException;
import calder.schemas.source.CellText;
import calder.schemas.source.Elements;
import calder.schemas.source.Variable;
import calder.schemas.source.Variables;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * Lays the variables of a table along the axes of the largest, whose elements are the rows. Named
 * dimensions say where each goes. Without them its extents must, with one exception: equally many
 * drives and sensors are taken in the order drive × sensor × ε.
 */
final class Broadcast {
  private static final List<String> CUBE = List.of("drive", "sensor", "eps");
  private static final Set<String> MEASURED = Set.of("re", "im", "sigma");

  private final Map<String, Variable> columns;
  private final String place;
  private final Variable largest;
  private final int[] shape;

  /** For each column, the axes that its extents other than 1 run along. */
  private final Map<String, int[]> axes = new HashMap<>();

  /** Lays out the variables, each under the name of its column. */
  Broadcast(Map<String, Variable> columns, String place) {
    this.columns = columns;
    this.place = place;
    largest =
        columns.values().stream()
            .max(
                Comparator.<Variable>comparingInt(v -> v.squeezed().length)
                    .thenComparingLong(v -> Variable.count(v.shape()))
                    .thenComparing(v -> v.equals(columns.get("re"))))
            .orElseThrow();
    shape = largest.shape();
    Variable measured = columns.get("re");
    if (largest.squeezed().length > 1
        && (measured == null || measured.squeezed().length < largest.squeezed().length)) {
      throw new InputException(
          "%s: variable %s has the size %s, but must be a vector."
              .formatted(place, CellText.quote(largest.name()), largest.size()));
    }
    columns.forEach((column, variable) -> axes.put(column, axesOf(column, variable)));
    for (int axis : longAxes()) {
      if (largest.squeezed().length > 1
          && largest.dimensions().isEmpty()
          && columns.keySet().stream()
              .noneMatch(
                  c -> !MEASURED.contains(c) && Arrays.stream(axes(c)).anyMatch(a -> a == axis))) {
        throw new InputException(
            "%s: variable %s has the size %s, but no vector says what its axis of %s runs over."
                .formatted(place, CellText.quote(largest.name()), largest.size(), shape[axis]));
      }
    }
  }

  /** With the numbers of drives and sensors that an array of readings leaves to be counted. */
  static Variables withCounts(Variables source) {
    List<Variable> all = new ArrayList<>(source.all());
    for (Variable array : source.all()) {
      boolean cube =
          array.dimensions().isEmpty()
              && array.shape().length == CUBE.size()
              && source.all().stream()
                  .anyMatch(
                      v ->
                          v.name().matches("(?i)eps(ilon)?")
                              && Variable.count(v.shape()) == array.shape()[2]);
      List<String> dimensions = cube ? CUBE : array.dimensions();
      for (String name : CUBE.subList(0, 2)) {
        if (dimensions.contains(name)
            && all.stream().noneMatch(v -> v.name().equalsIgnoreCase(name))) {
          int count = array.shape()[dimensions.indexOf(name)];
          all.add(
              new Variable(
                      name,
                      new int[] {count},
                      () ->
                          new Elements.Integers(
                              IntStream.range(0, count).asLongStream().toArray(), new BitSet()))
                  .described(cube ? List.of() : List.of(name), ""));
        }
      }
    }
    return new Variables(source.part(), source.place(), all, source.dataset(), source.metadata());
  }

  private int[] axes(String column) {
    return Objects.requireNonNull(axes.get(column));
  }

  private int[] longAxes() {
    return IntStream.range(0, shape.length).filter(axis -> shape[axis] != 1).toArray();
  }

  private int[] axesOf(String column, Variable variable) {
    int[] own = variable.squeezed();
    // One measured value for many rows is a mistake, not a constant.
    if (own.length == 0 && largest.squeezed().length > 0 && column.equals("re")) {
      throw mismatch(variable);
    }
    if (largest.squeezed().length > 1 && isNamed(largest) && isNamed(variable)) {
      int[] named =
          IntStream.range(0, variable.shape().length)
              .filter(axis -> variable.shape()[axis] != 1)
              .map(axis -> largest.dimensions().indexOf(variable.dimensions().get(axis)))
              .toArray();
      if (IntStream.range(0, own.length).anyMatch(k -> named[k] < 0 || shape[named[k]] != own[k])) {
        throw mismatch(variable);
      }
      return named;
    }
    List<int[]> fitting = new ArrayList<>();
    addFitting(own, new int[0], fitting);
    if (fitting.isEmpty()) {
      throw mismatch(variable);
    }
    return fitting.size() == 1 ? fitting.get(0) : tied(column, variable, fitting);
  }

  private static boolean isNamed(Variable variable) {
    List<String> names = variable.dimensions();
    return !names.isEmpty() && !names.contains("") && Set.copyOf(names).size() == names.size();
  }

  /** Adds every rising choice of axes that has these extents and starts as given. */
  private void addFitting(int[] extents, int[] start, List<int[]> found) {
    if (start.length == extents.length) {
      found.add(start);
      return;
    }
    for (int axis = start.length == 0 ? 0 : start[start.length - 1] + 1;
        axis < shape.length;
        axis++) {
      if (shape[axis] == extents[start.length]) {
        addFitting(
            extents, IntStream.concat(Arrays.stream(start), IntStream.of(axis)).toArray(), found);
      }
    }
  }

  /** Chooses among axes of one length. */
  private int[] tied(String column, Variable variable, List<int[]> fitting) {
    int named = largest.dimensions().indexOf(variable.name());
    if (named >= 0 && fitting.stream().anyMatch(fit -> Arrays.equals(fit, new int[] {named}))) {
      return new int[] {named};
    }
    Variable eps = columns.get("eps");
    if (shape.length == CUBE.size()
        && CUBE.contains(column)
        && fitting.get(0).length == 1
        && eps != null
        && Variable.count(eps.shape()) == shape[2]
        && shape[2] != shape[0]
        && shape[2] != shape[1]) {
      return new int[] {CUBE.indexOf(column)};
    }
    // A vector that is shaped to be broadcast, as eps[None, :] is, shows its axis. If all vectors
    // lie
    // alike, as MATLAB's may, an axis is left without one.
    int[] own = variable.shape();
    int[] spanned = IntStream.range(0, own.length).filter(axis -> own[axis] != 1).toArray();
    long ways =
        columns.values().stream()
            .filter(v -> v.squeezed().length == 1)
            .map(v -> Arrays.toString(v.shape()))
            .distinct()
            .count();
    if (own.length == shape.length
        && ways > 1
        && fitting.stream().anyMatch(fit -> Arrays.equals(fit, spanned))) {
      return spanned;
    }
    throw new InputException(
        ("%s: variable %s has the size %s, so it is unclear along which axis %s runs. Give each vector as many dimensions, such as"
                + " a row for eps and columns for the others.")
            .formatted(
                place,
                CellText.quote(largest.name()),
                largest.size(),
                CellText.quote(variable.name())));
  }

  private InputException mismatch(Variable variable) {
    return new InputException(
        "%s: variable %s has the size %s, which does not go with the %s of %s."
            .formatted(
                place,
                CellText.quote(variable.name()),
                variable.size(),
                largest.size(),
                CellText.quote(largest.name())));
  }

  /** For each row, the element of a column's variable. */
  IntUnaryOperator elements(String column) {
    int[] own = axes(column);
    int[] strides =
        Arrays.stream(own)
            .map(axis -> (int) Variable.count(Arrays.copyOfRange(shape, axis + 1, shape.length)))
            .toArray();
    return row -> {
      int element = 0;
      for (int k = 0; k < own.length; k++) {
        element = element * shape[own[k]] + row / strides[k] % shape[own[k]];
      }
      return element;
    };
  }

  int rows() {
    return (int) Variable.count(shape);
  }

  /** Where a row stands, counted from 1. */
  String place(int row) {
    int[] extents = largest.squeezed();
    List<String> indices = new ArrayList<>();
    for (int axis = extents.length - 1, rest = row; axis >= 0; rest /= extents[axis--]) {
      indices.add(0, Integer.toString(rest % extents[axis] + 1));
    }
    return place
        + switch (extents.length) {
          case 0, 1 -> ", row " + (row + 1);
          case 2 -> ", row " + String.join(", column ", indices);
          default -> ", element (" + String.join(", ", indices) + ") counted from 1";
        };
  }
}

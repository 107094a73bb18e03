package calder.stages.potential;

import calder.schemas.InputException;
import calder.schemas.reading.ArrayImport;
import calder.schemas.reading.Labels;
import calder.schemas.source.CellText;
import calder.stages.potential.ImageFileStage.Order;
import calder.stages.potential.ImageFileStage.Origin;
import calder.stages.potential.ImageFileStage.Parameters;
import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Which way an array lies. The file's names of axes and its coordinates decide; {@code axes} and
 * {@code origin} speak where it is silent. Labels that only count rows or columns say nothing.
 */
final class ImageLayout {
  private static final List<List<String>> NAMES =
      List.of(List.of("x", "lon", "longitude"), List.of("y", "lat", "latitude"), List.of("z"));

  /** How far the rounding of a printed table may move a coordinate, in steps. */
  private static final double PRINTED = 0.25;

  final int dimension;

  /** For x, y and z: the cells, and how far apart neighbours lie in the array. */
  final int[] counts;

  final int[] strides;

  /** For x, y and z: whether the coordinate falls as the index rises. */
  final boolean[] falls;

  /** The outer edges that the file's coordinates give, as in {@code box}; NaN where it has none. */
  final double[] edges;

  private final ArrayImport array;
  private final Parameters parameters;

  ImageLayout(ArrayImport array, Parameters parameters) {
    this.array = array;
    this.parameters = parameters;
    int[] shape = array.shape();
    List<Integer> indices = spatialIndices();
    dimension = indices.size();
    if (dimension < 2 || dimension > 3 || array.re().length == 0) {
      throw refusal(
          "the array has the shape %s, but needs two or three dimensions and some values"
              .formatted(size()));
    }
    if (parameters.index() == null && listsPoints()) {
      throw refusal(
          "its first two columns run through a grid, so it may be a list of points, but an image needs a cell for each pixel. Reshape the values, or set index: false if it is an image");
    }
    counts = new int[dimension];
    strides = new int[dimension];
    falls = new boolean[dimension];
    edges = new double[2 * dimension];
    Arrays.fill(edges, Double.NaN);
    String order = order(indices);
    for (int k = 0; k < dimension; k++) {
      int index = indices.get(k);
      int axis = order.charAt(k) - 'X';
      counts[axis] = shape[index];
      strides[axis] = Arrays.stream(shape).skip(index + 1L).reduce(1, Math::multiplyExact);
      falls[axis] = falls(axis, array.axes().get(index), k == 0);
    }
  }

  /** Whether rows such as x, y, q or x, y, z, re, im visit much of a grid of at least 3 × 3. */
  private boolean listsPoints() {
    int[] shape = array.shape();
    if (shape.length != 2 || shape[1] < 3 || shape[1] > 5) {
      return false;
    }
    long across = distinct(0, 1);
    long down = distinct(1, 2);
    return Math.min(across, down) >= 3
        && across * down <= 2 * distinct(0, 2)
        && distinct(0, Math.min(3, shape[1] - 1)) == shape[0]
        && shape[0] >= 9;
  }

  /** How many different rows a range of columns has. */
  private long distinct(int from, int to) {
    int width = array.shape()[1];
    return IntStream.range(0, array.shape()[0])
        .mapToObj(row -> DoubleBuffer.wrap(array.re(), row * width + from, to - from))
        .distinct()
        .count();
  }

  String size() {
    return array.shape().length == 0
        ? "1"
        : Arrays.stream(array.shape()).mapToObj(String::valueOf).collect(Collectors.joining(" × "));
  }

  private static int axisOf(Labels labels) {
    return IntStream.range(0, NAMES.size())
        .filter(axis -> NAMES.get(axis).contains(labels.subject()))
        .findFirst()
        .orElse(-1);
  }

  /** Beside x and y, a dimension such as time or band is no z. It may only have one step. */
  private List<Integer> spatialIndices() {
    List<Labels> axes = array.axes();
    boolean plane = axes.stream().map(ImageLayout::axisOf).toList().containsAll(List.of(0, 1));
    List<Integer> indices = new ArrayList<>();
    for (int index = 0; index < axes.size(); index++) {
      Labels labels = axes.get(index);
      if (!plane || axisOf(labels) >= 0 || labels.subject().isEmpty()) {
        indices.add(index);
      } else if (array.shape()[index] > 1) {
        throw refusal(
            "the array also runs over %s. Save one image, or call that dimension z"
                .formatted(CellText.quote(labels.subject())));
      }
    }
    return indices;
  }

  /** The axis of each index. Those that the file does not name keep the order of the parameter. */
  private String order(List<Integer> indices) {
    String given = parameters.axes().name().replace("Z", dimension == 3 ? "Z" : "");
    StringBuilder order = new StringBuilder();
    for (int index : indices) {
      Labels labels = array.axes().get(index);
      order.append(
          axisOf(labels) < 0 || axisOf(labels) >= dimension || labels.assumed()
              ? '?'
              : (char) ('X' + axisOf(labels)));
    }
    for (int k = 0; k < given.length(); k++) {
      char axis = given.charAt(k);
      int open = order.indexOf("?");
      if (order.indexOf(String.valueOf(axis)) < 0 && open >= 0) {
        order.setCharAt(open, axis);
      }
    }
    if (order.chars().distinct().count() < dimension) {
      throw refusal("two of its axes have one name");
    }
    if (parameters.axes() != Order.ZYX && !given.contentEquals(order)) {
      throw refusal(
          "the file says that its axes are %s, against axes: %s. Remove axes"
              .formatted(
                  order.toString().toLowerCase(Locale.ROOT),
                  parameters.axes().name().toLowerCase(Locale.ROOT)));
    }
    return order.toString();
  }

  /** Whether an axis falls with its index, which may be that of the rows. */
  private boolean falls(int axis, Labels own, boolean rows) {
    // Coordinates of equal length belong to their axis, wherever the parameter puts it.
    Labels labels =
        array.axes().stream()
            .filter(other -> other.assumed() && axisOf(other) == axis)
            .findFirst()
            .orElse(own.assumed() ? Labels.NONE : own);
    boolean usual = axis == 1 && parameters.origin() == Origin.UPPER;
    double[] at = labels.numbers();
    if (at.length < 2) {
      return usual;
    }
    String what = "the labels of " + "xyz".charAt(axis) + " (" + labels.shown() + ")";
    if (!Labels.isEven(at, PRINTED)) {
      throw refusal(
          what
              + " do not rise or fall in equal steps, but the cells of an image are equal. Sort them, or resample the image");
    }
    double step = (at[at.length - 1] - at[0]) / (at.length - 1);
    boolean spatial = axisOf(labels) >= 0;
    boolean counting = Arrays.stream(at).allMatch(value -> value >= 0 && value == Math.rint(value));
    boolean certain =
        spatial ? labels.coordinates() || !counting : labels.subject().isEmpty() && !counting;
    if (certain) {
      if (axis == 1 && step < 0 && parameters.origin() == Origin.LOWER) {
        throw refusal(what + " fall, against origin: lower. Remove origin");
      }
      // Coordinates that number the pixels give no place.
      if (!Labels.count(at)) {
        edges[2 * axis] = Math.min(at[0], at[at.length - 1]) - Math.abs(step) / 2;
        edges[2 * axis + 1] = Math.max(at[0], at[at.length - 1]) + Math.abs(step) / 2;
      }
      return step < 0;
    }
    boolean numbers = !spatial && counting && Math.abs(step) == 1;
    if (!numbers
        && (step < 0) != usual
        && !Boolean.TRUE.equals(rows ? parameters.index() : parameters.header())) {
      throw refusal(
          "%s may be coordinates, or only number the cells. If they are coordinates, %s; if not, set %s: true"
              .formatted(
                  what,
                  axis != 1 ? "sort them" : usual ? "set origin: lower" : "remove origin",
                  rows ? "index" : "header"));
    }
    return usual;
  }

  private InputException refusal(String cause) {
    return new InputException(array.place() + ": " + cause + ".");
  }
}

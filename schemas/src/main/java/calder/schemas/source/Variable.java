package calder.schemas.source;

import calder.schemas.InputException;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A named array or column. It is decoded when asked for, so an unused one may hold anything. */
public final class Variable {
  private final String name;
  private final int[] shape;
  private final Supplier<Elements> decoder;
  private final List<String> dimensions;
  private final String unit;
  private @Nullable Elements values;

  /**
   * Describes a variable.
   *
   * @param shape the extents, in the order in which the program that wrote it indexes them
   * @param decoder throws {@link InputException} for what is neither numbers nor text
   */
  public Variable(String name, int[] shape, Supplier<Elements> decoder) {
    this(name, shape, decoder, List.of(), "");
  }

  private Variable(
      String name, int[] shape, Supplier<Elements> decoder, List<String> dimensions, String unit) {
    this.dimensions = List.copyOf(dimensions);
    this.unit = unit;
    this.name = name;
    this.shape = shape.clone();
    this.decoder = decoder;
  }

  /** The shape of what cannot be opened, and so may well be a matrix. */
  static int[] unknownShape() {
    return new int[] {-1, -1};
  }

  public boolean isUnopened() {
    return Arrays.equals(shape, unknownShape());
  }

  /** The same variable with a name for each axis, or for none, and a unit or nothing. */
  public Variable described(List<String> axes, String label) {
    return new Variable(name, shape, this::values, axes, label);
  }

  /** The same vector as the labels of its own axis. */
  Variable asIndex() {
    return described(List.of(name), unit);
  }

  /** Whether it labels its own axis, as a coordinate of netCDF and the index of a DataFrame do. */
  public boolean isIndex() {
    return dimensions.equals(List.of(name));
  }

  /** The names of its axes, of which some may be empty. None if the file gives none. */
  public List<String> dimensions() {
    return dimensions;
  }

  public String unit() {
    return unit;
  }

  /** The number of elements of an array, or the largest long if that is less. */
  public static long count(int[] shape) {
    return (long) Arrays.stream(shape).asDoubleStream().reduce(1, (a, b) -> a * b);
  }

  /** Where an element stands if the first index runs fastest, as in MATLAB and Fortran. */
  public static int columnMajor(int[] shape, int index) {
    int position = 0;
    int rest = index;
    for (int axis = shape.length - 1; axis >= 0; axis--) {
      position = position * shape[axis] + rest % shape[axis];
      rest /= shape[axis];
    }
    return position;
  }

  public String name() {
    return name;
  }

  public int[] shape() {
    return shape.clone();
  }

  /** The shape without its extents of 1: MATLAB has no vectors, only thin matrices. */
  public int[] squeezed() {
    return Arrays.stream(shape).filter(extent -> extent != 1).toArray();
  }

  /** The shape as messages show it. */
  public String size() {
    return shape.length == 0
        ? "1"
        : Arrays.stream(shape).mapToObj(Integer::toString).collect(Collectors.joining(" × "));
  }

  public Elements values() {
    if (values == null) {
      values = decoder.get();
    }
    return values;
  }
}

package calder.schemas.source;

import calder.schemas.InputException;
import java.util.Arrays;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A named array or column. It is decoded when asked for, so an unused one may hold anything. */
public final class Variable {
  private final String name;
  private final int[] shape;
  private final Supplier<Elements> decoder;
  private @Nullable Elements values;

  /**
   * Describes a variable.
   *
   * @param shape the extents, in the order in which the program that wrote it indexes them
   * @param decoder throws {@link InputException} for what is neither numbers nor text
   */
  public Variable(String name, int[] shape, Supplier<Elements> decoder) {
    this.name = name;
    this.shape = shape.clone();
    this.decoder = decoder;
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

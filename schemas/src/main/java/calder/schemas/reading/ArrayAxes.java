package calder.schemas.reading;

import calder.schemas.Decimal;
import calder.schemas.source.Elements;
import calder.schemas.source.Variable;
import calder.schemas.source.Variables;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;

/** Finds the labels of an array's axes among the variables beside it. */
final class ArrayAxes {
  private ArrayAxes() {}

  /**
   * The labels of each axis: its dimension's if the file names those, or else the variable that is
   * called after one of the subjects and runs along it. Equal extents are in the usual order.
   *
   * @param subjects in an image x, y and z, which are usually its last axes in reverse
   */
  static List<Labels> of(Variables source, Variable array, List<String> subjects) {
    int[] shape = array.shape();
    if (!array.dimensions().isEmpty()) {
      return IntStream.range(0, shape.length)
          .mapToObj(axis -> dimension(source, array.dimensions().get(axis), shape[axis], subjects))
          .toList();
    }
    List<Labels> axes = new ArrayList<>(Collections.nCopies(shape.length, Labels.NONE));
    List<Variable> vectors = new ArrayList<>();
    List<String> names = new ArrayList<>();
    for (String subject : subjects) {
      Optional<Variable> found =
          source.all().stream()
              .filter(v -> !v.equals(array) && Labels.subject(v.name()).equals(subject))
              .filter(v -> VariableRows.obstacle(v).isEmpty())
              // An export has x_axis beside the column x.
              .min(Comparator.comparing(v -> v.name().endsWith("_axis") ? 0 : v.name().length()));
      if (found.isPresent() && found.get().squeezed().length == 1) {
        vectors.add(found.get());
        names.add(subject);
      } else if (found.isPresent() && Arrays.equals(found.get().shape(), shape)) {
        alongGrid(found.get(), subject, axes);
      }
    }
    // The vectors may give the edges of the cells, and so be one longer.
    boolean edges =
        vectors.stream().allMatch(v -> fitting(v, shape, 1).length > 0)
            && !vectors.stream().allMatch(v -> fitting(v, shape, 0).length > 0);
    for (int k = 0; k < vectors.size(); k++) {
      place(vectors.get(k), names.get(k), shape, edges, axes);
    }
    return axes;
  }

  /** A variable such as y along a dimension such as row says more than the dimension's own. */
  private static Labels dimension(
      Variables source, String name, int extent, List<String> subjects) {
    return source.all().stream()
        .filter(
            v ->
                v.name().equals(name)
                    || (subjects.contains(Labels.subject(v.name()))
                        && v.dimensions().equals(List.of(name))))
        .filter(
            v -> Arrays.equals(v.shape(), new int[] {extent}) && VariableRows.obstacle(v).isEmpty())
        .max(Comparator.comparing(v -> subjects.contains(Labels.subject(v.name()))))
        .map(v -> new Labels(v.name(), texts(v), true))
        .orElse(new Labels(name, List.of(), false));
  }

  /** Labels the one axis along which a grid such as meshgrid's varies. */
  private static void alongGrid(Variable grid, String subject, List<Labels> axes) {
    int[] shape = grid.shape();
    List<String> cells = texts(grid);
    for (int axis = shape.length - 1, step = 1; axis >= 0; step *= shape[axis--]) {
      int stride = step;
      int extent = shape[axis];
      if (extent > 1
          && !cells.get(0).equals(cells.get(stride))
          && IntStream.range(0, cells.size())
              .allMatch(i -> cells.get(i).equals(cells.get(i / stride % extent * stride)))) {
        axes.set(
            axis,
            new Labels(
                subject,
                IntStream.range(0, extent).mapToObj(i -> cells.get(i * stride)).toList(),
                false));
      }
    }
  }

  private static int[] fitting(Variable vector, int[] shape, int extra) {
    return IntStream.range(0, shape.length)
        .filter(axis -> shape[axis] + extra == vector.squeezed()[0])
        .toArray();
  }

  /** Gives a vector the axis of its length, if there is one. */
  private static void place(
      Variable vector, String name, int[] shape, boolean edges, List<Labels> axes) {
    int[] fits = fitting(vector, shape, edges ? 1 : 0);
    if (fits.length == 0) {
      return;
    }
    int usual =
        switch (name) {
          case "drive" -> 0;
          case "patch" -> 1;
          default -> shape.length - 1 - "xyz".indexOf(name);
        };
    int axis = Arrays.stream(fits).filter(fit -> fit == usual).findFirst().orElse(fits[0]);
    axes.set(
        axis,
        new Labels(name, edges ? centres(texts(vector)) : texts(vector), false, fits.length > 1));
  }

  private static List<String> centres(List<String> edges) {
    double[] at = new Labels("", edges, false).numbers();
    return IntStream.range(1, at.length)
        .mapToObj(i -> Decimal.format((at[i - 1] + at[i]) / 2))
        .toList();
  }

  static List<String> texts(Variable variable) {
    return IntStream.range(0, (int) Variable.count(variable.shape()))
        .mapToObj(i -> text(variable.values(), i))
        .toList();
  }

  /** An element as a sheet would hold it. */
  static String text(Elements values, int index) {
    if (values.nulls().get(index)) {
      return "";
    }
    if (values instanceof Elements.Numbers numbers) {
      double[] im = numbers.im();
      String re = Decimal.format(numbers.re()[index]);
      return im == null || im[index] == 0 ? re : "(" + re + "," + Decimal.format(im[index]) + ")";
    }
    return values instanceof Elements.Integers whole
        ? Long.toString(whole.values()[index])
        : Objects.requireNonNullElse(((Elements.Texts) values).values()[index], "");
  }
}

package calder.schemas.reading;

import static calder.schemas.reading.Labels.DRIVES;
import static calder.schemas.reading.Labels.PATCHES;

import calder.schemas.InputException;
import calder.schemas.source.CellText;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads the weights of drives on patches, and lays them out as their labels say. */
public final class DriveTable {
  private DriveTable() {}

  /**
   * A matrix of finite numbers with a row for each drive and a column for each patch.
   *
   * @param header see {@link MatrixReader}, as for the index
   */
  public static ArrayImport read(
      byte[] content, String name, int patches, @Nullable Boolean header, @Nullable Boolean index) {
    ArrayImport array = new MatrixReader(false, null, header, index, false).read(content, name);
    boolean vector = array.shape().length == 1;
    int[] shape = vector ? new int[] {1, array.shape()[0]} : array.shape();
    if (shape.length != 2 || array.re().length == 0) {
      throw new InputException(
          array.place() + ": there must be rows with a column for each patch.");
    }
    List<Labels> axes = vector ? List.of(Labels.NONE, array.axes().get(0)) : array.axes();
    boolean transposed = says(axes, PATCHES, DRIVES);
    if (transposed && says(axes, DRIVES, PATCHES)) {
      throw new InputException(
          "%s: the rows and the columns are both labelled as %s. Label one as drives and the other as patches."
              .formatted(array.place(), CellText.quote(axes.get(0).subject())));
    }
    int down = transposed ? 1 : 0;
    if (shape[1 - down] != patches) {
      throw new InputException(
          "%s: the table has %s %s%s of numbers, but needs %s, one for each patch.%s"
              .formatted(
                  array.place(),
                  shape[1 - down],
                  transposed ? "row" : "column",
                  shape[1 - down] == 1 ? "" : "s",
                  patches,
                  transposed ? "" : advice(shape, patches)));
    }
    List<String> warnings = new ArrayList<>(array.warnings());
    int[] rows = drives(axes.get(down), shape[down], array.place(), warnings);
    int[] columns = patches(axes.get(1 - down), patches, array.place());
    int[] from = new int[array.re().length];
    Arrays.setAll(
        from,
        i ->
            transposed
                ? columns[i % patches] * shape[1] + rows[i / patches]
                : rows[i / patches] * patches + columns[i % patches]);
    return new ArrayImport(
        new int[] {rows.length, patches},
        Arrays.stream(from).mapToDouble(i -> array.re()[i]).toArray(),
        Arrays.stream(from).mapToDouble(i -> array.im()[i]).toArray(),
        List.of(Labels.NONE, Labels.NONE),
        array.place(),
        warnings);
  }

  private static boolean says(List<Labels> axes, Set<String> rows, Set<String> columns) {
    return rows.contains(axes.get(0).subject()) || columns.contains(axes.get(1).subject());
  }

  private static String advice(int[] shape, int patches) {
    if (shape[1] == patches + 1) {
      return " If the first column numbers the rows, set index: true.";
    }
    return shape[0] == patches ? " If it is transposed, name its rows patch_0, patch_1, …." : "";
  }

  /** Readings refer to drives by number, so labels that number them must leave no doubt. */
  private static int[] drives(Labels labels, int count, String place, List<String> warnings) {
    double[] numbers = labels.numbers();
    if (Labels.count(numbers)) {
      if (Arrays.stream(numbers).noneMatch(number -> number == 0)) {
        warnings.add(place + ": the drives are numbered from 1, but Calder numbers them from 0.");
      }
      return sorted(numbers);
    }
    if (numbers.length > 0
        && (DRIVES.contains(labels.subject()) || List.of("", "index").contains(labels.subject()))) {
      throw new InputException(
          "%s: the drives are labelled %s, which skips or repeats a number. Number them from 0 or 1, each once."
              .formatted(place, labels.shown()));
    }
    return IntStream.range(0, count).toArray();
  }

  /** Programs sort patch_10 before patch_2, so the numbers give the order. */
  private static int[] patches(Labels labels, int count, String place) {
    double[] numbers = labels.numbers();
    if (numbers.length == 0) {
      List<String> cells = labels.cells();
      if (cells.stream().allMatch(cell -> cell.matches("[A-Z]"))
          && !cells.equals(cells.stream().sorted().toList())) {
        throw new InputException(
            "%s: the patches are lettered %s, which leaves their order in doubt. Number them from 0 or 1."
                .formatted(place, labels.shown()));
      }
      return IntStream.range(0, count).toArray();
    }
    int[] order = sorted(numbers);
    boolean running =
        IntStream.range(0, count).allMatch(k -> numbers[order[k]] == numbers[order[0]] + k);
    boolean rising = IntStream.range(1, count).allMatch(k -> numbers[k] > numbers[k - 1]);
    if (!running && (!rising || PATCHES.contains(labels.subject()))) {
      throw new InputException(
          "%s: the patches are labelled %s, which skips or repeats a number. Number them from 0 or 1, each once."
              .formatted(place, labels.shown()));
    }
    return order;
  }

  private static int[] sorted(double[] numbers) {
    return IntStream.range(0, numbers.length)
        .boxed()
        .sorted(Comparator.comparingDouble(i -> numbers[i]))
        .mapToInt(i -> i)
        .toArray();
  }
}

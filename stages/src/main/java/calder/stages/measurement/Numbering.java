package calder.stages.measurement;

import calder.schemas.Column;
import calder.schemas.Datasets;
import calder.schemas.InputException;
import calder.schemas.Table;
import calder.schemas.reading.ImportedTable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Whether a file of readings counts its drives and sensors from 0 or from 1. A column shows it by
 * holding 0, or the size of the survey. One that holds neither counts as the other does.
 */
final class Numbering {
  private static final List<String> COLUMNS = List.of("drive", "sensor");

  private Numbering() {}

  /**
   * The readings, counted from 0.
   *
   * @param declared what the user says they count from, or null
   * @param counts the drives and the sensors of the survey
   */
  static ImportedTable fromZero(
      ImportedTable file, @Nullable Integer declared, int[] counts, String name) {
    Table table = file.table();
    List<OptionalInt> shown =
        IntStream.range(0, 2).mapToObj(k -> shown(file, COLUMNS.get(k), counts[k])).toList();
    if (declared != null
        && shown.stream().allMatch(first -> first.isPresent() && first.getAsInt() != declared)) {
      throw new InputException(
          "%s counts from %s, against numbered_from: %s. Remove numbered_from."
              .formatted(name, 1 - declared, declared));
    }
    Table.Builder shifted = Table.builder(table.schema()).metadata(table.metadata());
    table.schema().columns().stream()
        .map(Column::name)
        .filter(column -> !COLUMNS.contains(column))
        .forEach(column -> shifted.copy(table, column));
    List<String> fromOne = new ArrayList<>();
    for (int k = 0; k < 2; k++) {
      String column = COLUMNS.get(k);
      // Channels in a header are often numbered otherwise than the rows.
      OptionalInt otherwise =
          declared != null
              ? OptionalInt.of(declared)
              : table.metadata().containsKey(Datasets.POWER)
                  ? OptionalInt.of(0)
                  : COLUMNS.contains(file.spread()) ? OptionalInt.empty() : shown.get(1 - k);
      if (shown.get(k).isEmpty() && otherwise.isEmpty()) {
        throw new InputException(
            "%s has no %s 0 and no %s %s, so it may count from 0 or from 1. Set numbered_from to say which."
                .formatted(name, column, column, counts[k]));
      }
      int first = shown.get(k).orElseGet(otherwise::getAsInt);
      shifted.column(
          column, Arrays.stream(table.longs(column)).map(number -> number - first).toArray());
      if (first == 1) {
        fromOne.add(column + "s");
      }
    }
    List<String> warnings = new ArrayList<>(file.warnings());
    if (!fromOne.isEmpty()) {
      warnings.add(
          "%s counts its %s from 1. Calder's tables and messages count them from 0."
              .formatted(name, String.join(" and ", fromOne)));
    }
    return file.with(shifted.build(), warnings);
  }

  /**
   * Refuses a baseline that counts otherwise, since rows are matched by their numbers as written.
   */
  static void requireAlike(ImportedTable later, ImportedTable baseline, int[] counts) {
    for (int k = 0; k < 2; k++) {
      OptionalInt first = shown(baseline, COLUMNS.get(k), counts[k]);
      OptionalInt other = shown(later, COLUMNS.get(k), counts[k]);
      if (first.isPresent() && other.isPresent() && !first.equals(other)) {
        throw new InputException(
            "the baseline counts its %ss from %s, and the later file from %s. Number them alike."
                .formatted(COLUMNS.get(k), first.getAsInt(), other.getAsInt()));
      }
    }
  }

  /** The only start that fits the numbers of a column, or none if both do. */
  private static OptionalInt shown(ImportedTable file, String column, int count) {
    long[] numbers = file.table().longs(column);
    boolean zero = Arrays.stream(numbers).anyMatch(number -> number == 0);
    for (int row = 0; row < numbers.length; row++) {
      if (numbers[row] < 0 || numbers[row] > (zero ? count - 1 : count)) {
        throw new InputException(
            "%s: there is no %s %s. The survey has %s, numbered from 0 to %s or from 1 to %s."
                .formatted(file.place(row), column, numbers[row], count, count - 1, count));
      }
    }
    boolean last = Arrays.stream(numbers).anyMatch(number -> number == count);
    return zero || last ? OptionalInt.of(zero ? 0 : 1) : OptionalInt.empty();
  }
}

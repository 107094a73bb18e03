package calder.stages.probe;

import calder.engine.stage.Output;
import calder.engine.stage.RowException;
import calder.numerics.probe.Family;
import calder.numerics.probe.Frequency;
import calder.schemas.Datasets;
import calder.schemas.InputException;
import calder.schemas.Table;
import java.nio.DoubleBuffer;
import java.nio.LongBuffer;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** The contents of a probes table, in the order of the probes' numbers. */
public record Probes(List<Long> numbers, List<Frequency> frequencies, Family family, int power) {
  /** The most probes in a table. */
  static final int MAX_COUNT = 1_000_000;

  static final String POWER = "Power p of the nonlinearity q uᵖ";
  static final String FAMILY = "Which boundary functions and test function make up a probe";

  /** Reads a table. One from a user's own stage may lack the metadata, and has the defaults. */
  public static Probes read(Table table) {
    if (table.rows() == 0 || table.rows() > MAX_COUNT) {
      throw new InputException(
          "there are " + table.rows() + " probes. There must be from 1 to " + MAX_COUNT + ".");
    }
    long[] numbers = table.longs("probe");
    double[] x = table.doubles("xi_x");
    double[] y = table.doubles("xi_y");
    List<Integer> rows =
        IntStream.range(0, numbers.length)
            .boxed()
            .sorted(Comparator.comparingLong(row -> numbers[row]))
            .toList();
    for (int k = 1; k < numbers.length; k++) {
      if (numbers[rows.get(k)] == numbers[rows.get(k - 1)]) {
        throw new RowException(
            "probes",
            rows.get(k),
            "two probes have the number " + numbers[rows.get(k)] + ". Give each its own.");
      }
    }
    return new Probes(
        rows.stream().map(row -> numbers[row]).toList(),
        rows.stream().map(row -> new Frequency(x[row], y[row])).toList(),
        family(table),
        power(table));
  }

  /** The power that a table's metadata name, or else 2. */
  public static int power(Table table) {
    String power = table.metadata().getOrDefault(Datasets.POWER, "2");
    if (!power.matches("[0-9]{1,9}")) {
      throw new InputException("the input's power is \"" + power + "\", not a whole number.");
    }
    return Integer.parseInt(power);
  }

  /** The family that a table's metadata name, or else polarization. */
  public static Family family(Table table) {
    String name = table.metadata().getOrDefault(Datasets.FAMILY, spelling(Family.POLARIZATION));
    return Arrays.stream(Family.values())
        .filter(family -> spelling(family).equals(name))
        .findFirst()
        .orElseThrow(() -> unknownFamily(name));
  }

  private static InputException unknownFamily(String name) {
    List<String> known = Arrays.stream(Family.values()).map(Probes::spelling).toList();
    return new InputException(
        "the input's family is \"%s\", not one of %s.".formatted(name, known));
  }

  /** A constant as YAML spells it. */
  public static String spelling(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** The power and the family, as later tables carry them. */
  public Map<String, String> metadata() {
    return Map.of(Datasets.POWER, Integer.toString(power), Datasets.FAMILY, spelling(family));
  }

  /** Adds the columns probe, xi_x and xi_y to a table with this many rows for each probe. */
  public Table.Builder describe(Table.Builder table, int rowsEach) {
    int rows = numbers.size() * rowsEach;
    return table
        .longs("probe", rows, column -> repeatNumbers(rowsEach, column))
        .doubles("xi_x", rows, column -> repeat(Frequency::x, rowsEach, column))
        .doubles("xi_y", rows, column -> repeat(Frequency::y, rowsEach, column));
  }

  private void repeatNumbers(int times, LongBuffer column) {
    long[] run = new long[times];
    for (long number : numbers) {
      Arrays.fill(run, number);
      column.put(run);
    }
  }

  private void repeat(ToDoubleFunction<Frequency> coordinate, int times, DoubleBuffer column) {
    double[] run = new double[times];
    for (Frequency xi : frequencies) {
      Arrays.fill(run, coordinate.applyAsDouble(xi));
      column.put(run);
    }
  }

  /** What a probes stage gives: the frequencies numbered from 0. */
  static Output output(List<Frequency> frequencies, Family family, int power) {
    List<Long> numbers = LongStream.range(0, frequencies.size()).boxed().toList();
    Probes probes = new Probes(numbers, frequencies, family, power);
    Table table =
        probes.describe(Table.builder(Datasets.PROBES), 1).metadata(probes.metadata()).build();
    return Output.of(table)
        .summary("probes", frequencies.size())
        .summary("max_radius", frequencies.stream().mapToDouble(Frequency::radius).max().orElse(0));
  }
}

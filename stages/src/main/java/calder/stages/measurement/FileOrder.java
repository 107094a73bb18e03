package calder.stages.measurement;

import calder.schemas.Axes;
import calder.schemas.Column;
import calder.schemas.Table;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The rows of a file cut into sweeps of ε: by probe, by drive and sensor, or else by ξ, x component
 * first. Values break the ties, so that the order of the file's rows changes no bit of a result.
 */
final class FileOrder extends SortedRows {
  FileOrder(Table read) {
    super(numbers(read), read.doubles("eps"), by(read, List.of("eps", "re", "im", "sigma")));
  }

  /** For each row, the number of its sweep. */
  private static long[] numbers(Table read) {
    if (read.has("probe")) {
      return read.longs("probe");
    }
    Comparator<Integer> order =
        by(read, read.has("drive") ? List.of("drive", "sensor") : Axes.frequency(3));
    List<Integer> rows = IntStream.range(0, read.rows()).boxed().sorted(order).toList();
    long[] numbers = new long[rows.size()];
    for (int i = 1; i < numbers.length; i++) {
      boolean same = order.compare(rows.get(i - 1), rows.get(i)) == 0;
      numbers[rows.get(i)] = numbers[rows.get(i - 1)] + (same ? 0 : 1);
    }
    return numbers;
  }

  /** By those of the columns that the table has. Adding 0 makes −0 the same as 0. */
  private static Comparator<Integer> by(Table read, List<String> names) {
    Comparator<Integer> order = Comparator.comparingInt(unused -> 0);
    for (Column column : names.stream().flatMap(n -> read.schema().column(n).stream()).toList()) {
      if (column.type() == Column.Type.DOUBLE) {
        double[] values = read.doubles(column.name());
        order = order.thenComparingDouble(row -> values[row] + 0.0);
      } else {
        long[] values = read.longs(column.name());
        order = order.thenComparingLong(row -> values[row]);
      }
    }
    return order;
  }

  /** For each position, the index of its sweep. */
  long[] indices() {
    return IntStream.range(0, count())
        .flatMap(j -> IntStream.range(start(j), end(j)).map(position -> j))
        .asLongStream()
        .toArray();
  }
}

package calder.stages.measurement;

import calder.engine.stage.RowException;
import calder.schemas.Column;
import calder.schemas.Datasets;
import calder.schemas.InputException;
import calder.schemas.Schema;
import calder.schemas.Table;
import calder.schemas.reading.ImportedTable;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Supplier;

/** A user's measurements or readings as {@link FileOrder}, on their way to a stage's table. */
final class SortedFile {
  final ImportedTable source;
  final FileOrder sweeps;

  SortedFile(ImportedTable source) {
    this.source = source;
    sweeps = new FileOrder(source.table());
  }

  /** Where a row of the output stands in the file. */
  String place(int row) {
    return source.place(sweeps.row(row));
  }

  /** The power that the file says it was written for, if that is not this one. */
  Optional<String> otherPower(int power) {
    return Optional.ofNullable(source.table().metadata().get(Datasets.POWER))
        .filter(written -> !written.equals(Integer.toString(power)));
  }

  /** The stage's table with every column that the file has. */
  Table.Builder builder(Schema schema, int power) {
    Table read = source.table();
    Table.Builder table =
        MeasuredFile.builder(schema, read).metadata(Datasets.POWER, Integer.toString(power));
    for (Column column : read.schema().columns()) {
      if (column.type() == Column.Type.DOUBLE) {
        table.column(column.name(), sweeps.sorted(read.doubles(column.name())));
      } else {
        long[] values = read.longs(column.name());
        long[] sorted = new long[values.length];
        Arrays.setAll(sorted, i -> values[sweeps.row(i)]);
        table.column(column.name(), sorted);
      }
    }
    return table;
  }

  /** Runs a check of the stage's table, and names the line of a row that it refuses. */
  <T> T checked(Supplier<T> check) {
    try {
      return check.get();
    } catch (RowException e) {
      throw new InputException(place(e.row()) + ": " + e.getMessage());
    }
  }

  /**
   * A sigma of 0 among positive ones may mean exact or unknown. At ε = 0, the value is known to
   * vanish.
   *
   * @param sweep what the rows of a sweep belong to, such as "probe"
   */
  void requireNoiseThroughout(Table table, String sweep) {
    if (!table.has("sigma")) {
      return;
    }
    double[] sigma = table.doubles("sigma");
    for (int j = 0; j < sweeps.count(); j++) {
      boolean noisy = Arrays.stream(sweeps.part(sigma, j)).anyMatch(s -> s > 0);
      for (int row = sweeps.start(j); noisy && row < sweeps.end(j); row++) {
        if (sigma[row] == 0 && sweeps.eps[row] != 0) {
          throw new InputException(
              "%s: sigma is 0 here, but not in the %s's other rows. Give its value."
                  .formatted(place(row), sweep));
        }
      }
    }
  }
}

package calder.stages.measurement;

import calder.engine.stage.InputFile;
import calder.engine.stage.Output;
import calder.engine.stage.RowException;
import calder.schemas.Column;
import calder.schemas.InputException;
import calder.schemas.Schema;
import calder.schemas.Table;
import calder.schemas.TableImport;

/** A user's file of a dataset, in which the column {@code probe} is optional. */
final class ProbeFile {
  /** The largest size of a number, so that sums of fourth powers are finite. */
  private static final double LARGEST = 1e50;

  private ProbeFile() {}

  /** Reads a file, which must have rows, and no negative sigma or absurd number. */
  static TableImport read(InputFile file, Schema schema) {
    Schema lenient =
        new Schema(
            schema.name(),
            schema.columns().stream()
                .map(column -> column.name().equals("probe") ? column.optional() : column)
                .toList());
    TableImport imported = TableImport.read(file.bytes(), file.name(), lenient);
    Table table = imported.table();
    if (table.rows() == 0) {
      throw new InputException(imported.place(0) + ": the file has a header, but no rows of data.");
    }
    try {
      if (table.has("sigma")) {
        Measurements.sigma(table, file.name());
      }
      for (Column column : table.schema().columns()) {
        if (column.type() == Column.Type.DOUBLE) {
          requireModerate(table.doubles(column.name()), column.name(), file.name());
        }
      }
    } catch (RowException e) {
      throw new InputException(imported.place(e.row()) + ": " + e.getMessage());
    }
    return imported;
  }

  private static void requireModerate(double[] values, String column, String input) {
    for (int row = 0; row < values.length; row++) {
      if (Math.abs(values[row]) > LARGEST) {
        throw new RowException(
            input, row, column + " is past the limit of 1e50. If it marks a gap, remove the row.");
      }
    }
  }

  /** The output of a stage that has read a file, with the reader's warnings. */
  static Output output(Table table, TableImport source) {
    Output output = Output.of(table);
    source.warnings().forEach(output::warn);
    return output;
  }
}

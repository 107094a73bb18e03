package calder.stages.measurement;

import calder.engine.stage.InputFile;
import calder.engine.stage.Output;
import calder.engine.stage.RowException;
import calder.schemas.Axes;
import calder.schemas.Column;
import calder.schemas.InputException;
import calder.schemas.Schema;
import calder.schemas.Table;
import calder.schemas.Variant;
import calder.schemas.reading.Gaps;
import calder.schemas.reading.ImportedTable;
import calder.schemas.reading.TableReader;
import calder.schemas.reading.TableReader.HiddenRows;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A user's file of measured values, with the parameters that say how to read it. */
record MeasuredFile(
    InputFile file, boolean skipGaps, @Nullable String sheet, @Nullable HiddenRows hiddenRows) {
  static final String HIDDEN_ROWS =
      "What to do with the rows that a worksheet hides or filters out, which are otherwise refused";
  static final String SKIP_GAPS =
      "Leave out and count the rows with an empty cell, NaN, or a code such as -9999";
  static final String SHEET =
      "The worksheet or MATLAB structure to read, if several have the columns";

  /** The largest size of a number, so that sums of fourth powers are finite. */
  private static final double LARGEST = 1e50;

  /**
   * Reads the file, which must have rows, and no negative sigma or absurd number.
   *
   * @param optional the column of the dataset that the file may lack
   */
  ImportedTable read(Schema schema, String optional) {
    Schema lenient =
        new Schema(
            schema.name(),
            Axes.withOptionalZ(schema).columns().stream()
                .map(column -> column.name().equals(optional) ? column.optional() : column)
                .toList());
    ImportedTable imported =
        new TableReader(lenient, Gaps.of(skipGaps), sheet, hiddenRows)
            .read(file.bytes(), file.name());
    Table table = imported.table();
    if (table.rows() == 0) {
      throw new InputException(
          imported.place(0)
              + ": the file has a header, but no rows of data."
              + imported.warnings().stream().map(warning -> " " + warning).findFirst().orElse(""));
    }
    try {
      for (String column : List.of("sigma", "bias")) {
        if (table.has(column)) {
          Sweeps.sizes(table, column, file.name());
        }
      }
      for (Column column : table.schema().columns()) {
        if (column.type() == Column.Type.DOUBLE) {
          requireModerate(table.doubles(column.name()), column.name());
        }
      }
    } catch (RowException e) {
      throw new InputException(imported.place(e.row()) + ": " + e.getMessage());
    }
    return FileChecks.of(isFlat(table) ? planar(imported) : imported);
  }

  /** Programs for the plane often write a third component of zeros. Calder marks its own solids. */
  private static boolean isFlat(Table table) {
    return table.has("xi_z")
        && !Variant.SOLID.marks(table)
        && Arrays.stream(table.doubles("xi_z")).allMatch(value -> value == 0);
  }

  private static ImportedTable planar(ImportedTable read) {
    Table table = read.table();
    List<Column> kept =
        table.schema().columns().stream().filter(column -> !column.name().equals("xi_z")).toList();
    return read.with(
        Table.builder(new Schema(table.schema().name(), kept))
            .copy(table, kept.stream().map(Column::name).toArray(String[]::new))
            .metadata(table.metadata())
            .build(),
        read.warnings());
  }

  private void requireModerate(double[] values, String column) {
    for (int row = 0; row < values.length; row++) {
      if (Math.abs(values[row]) > LARGEST) {
        throw new RowException(
            file.name(),
            row,
            column + " is past the limit of 1e50. If it marks a gap, remove the row.");
      }
    }
  }

  /** Starts a stage's table: the solid variant if the file has xi_z. */
  static Table.Builder builder(Schema schema, Table read) {
    return Variant.builder(schema, Variant.ofDimension(read.has("xi_z") ? 3 : 2));
  }

  /** The output of a stage that has read the file, with the reader's warnings. */
  Output output(Table table, ImportedTable source) {
    Output output = Output.of(table);
    source.warnings().forEach(output::warn);
    return skipGaps ? output.summary("skipped_rows", source.skipped()) : output;
  }
}

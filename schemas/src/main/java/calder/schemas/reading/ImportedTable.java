package calder.schemas.reading;

import calder.schemas.Table;
import java.util.List;
import java.util.function.IntFunction;

/**
 * What a {@link TableReader} found in a file. Every number is finite.
 *
 * @param table the rows in the order of the file, with the metadata of a file that Calder wrote
 * @param warnings what the user should know, such as an ignored column that looks misspelt
 * @param skipped how many rows were left out for their gaps
 * @param spread the column whose values stand in the header of the wide layout, or nothing
 */
public record ImportedTable(
    Table table, IntFunction<String> places, List<String> warnings, int skipped, String spread) {
  /** Where a row stands in the file: {@code data.csv:12} or {@code data.parquet, row 11}. */
  public String place(int row) {
    return places.apply(row);
  }

  /** The same rows with other columns or values, and other warnings. */
  public ImportedTable with(Table other, List<String> otherWarnings) {
    return new ImportedTable(other, places, List.copyOf(otherWarnings), skipped, spread);
  }
}

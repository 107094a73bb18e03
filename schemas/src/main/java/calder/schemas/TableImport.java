package calder.schemas;

import calder.schemas.reading.Gaps;
import calder.schemas.reading.TableReader;
import java.util.List;
import java.util.function.IntFunction;

/**
 * A table read from a file that a person or another program wrote. The content tells the format.
 * Columns are found by name, in any order and letter case, and others are ignored. Every number is
 * finite. What is ambiguous is refused.
 */
public final class TableImport {
  private final Table table;
  private final IntFunction<String> places;
  private final List<String> warnings;
  private final int skipped;

  public TableImport(Table table, IntFunction<String> places, List<String> warnings, int skipped) {
    this.skipped = skipped;
    this.table = table;
    this.places = places;
    this.warnings = List.copyOf(warnings);
  }

  /**
   * Reads the columns of a schema. The table may have no rows.
   *
   * @param name the file as messages show it
   * @throws InputException with the line or row, and the cause
   */
  public static TableImport read(byte[] content, String name, Schema schema) {
    return new TableReader(schema, Gaps.REFUSED, null).read(content, name);
  }

  /** The rows in the order of the file, with the metadata of a file that Calder wrote. */
  public Table table() {
    return table;
  }

  /** Where a row stands in the file: {@code data.csv:12} or {@code data.parquet, row 11}. */
  public String place(int row) {
    return places.apply(row);
  }

  /** What the user should know, such as an ignored column that looks like a misspelt one. */
  public List<String> warnings() {
    return warnings;
  }

  /** How many rows were left out for their gaps. */
  public int skipped() {
    return skipped;
  }
}

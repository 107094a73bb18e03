package calder.schemas;

import java.util.List;
import java.util.function.IntFunction;

/**
 * A table read from a file that a person or another program wrote, as CSV or Parquet. The content
 * tells which. Columns are found by name, in any order and letter case, and others are ignored.
 * Every number is finite. What is ambiguous is refused.
 */
public final class TableImport {
  private final Table table;
  private final IntFunction<String> places;
  private final List<String> warnings;

  TableImport(Table table, IntFunction<String> places, List<String> warnings) {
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
    if (ParquetFile.isParquet(content)) {
      return ParquetImport.read(new ParquetFile(content, name), schema);
    }
    if (Text.startsWith(content, 'P', 'K', 3, 4) || Text.startsWith(content, 0xD0, 0xCF, 0x11)) {
      throw new InputException(name + " is a workbook or a ZIP archive. Save the sheet as CSV.");
    }
    if (Text.startsWith(content, 0x1F, 0x8B)) {
      throw new InputException(name + " is compressed with gzip. Unpack it first.");
    }
    if (Text.startsWith(content, 'A', 'R', 'R', 'O', 'W', '1', 0)) {
      throw new InputException(name + " is an Arrow file. Save it as Parquet or CSV.");
    }
    return CsvImport.read(Text.decode(content, name), name, schema);
  }

  /** The rows in the order of the file, with the metadata of a Parquet file that Calder wrote. */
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
}

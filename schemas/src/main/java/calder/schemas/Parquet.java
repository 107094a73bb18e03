package calder.schemas;

import calder.schemas.source.Variable;
import calder.schemas.source.Variables;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Tables as standard Parquet files, with the schema's name, the roles and descriptions of the
 * columns and the metadata in the footer. A round trip keeps the digest. For the files of other
 * programs see {@link TableImport}.
 */
public final class Parquet {
  private Parquet() {}

  /**
   * Writes the table and flushes the stream, which stays open.
   *
   * @param footer further entries for the footer, such as provenance
   */
  public static void write(Table table, OutputStream out, Map<String, String> footer)
      throws IOException {
    write(table, out, footer, 1);
  }

  /** Writes the same bytes, and compresses up to this many pages at once. */
  public static void write(Table table, OutputStream out, Map<String, String> footer, int threads)
      throws IOException {
    Map<String, String> entries = Footer.describe(table);
    byte[] arrowSchema = ArrowIpc.schemaMessage(table);
    entries.put(Footer.ARROW_SCHEMA, Base64.getEncoder().encodeToString(arrowSchema));
    for (Map.Entry<String, String> entry : footer.entrySet()) {
      if (Footer.describesTable(entry.getKey())) {
        throw new IllegalArgumentException("the footer key " + entry.getKey() + " is reserved");
      }
      entries.put(entry.getKey(), entry.getValue());
    }
    new ParquetWriter(table, out, threads).write(entries);
  }

  /**
   * Reads a file that {@link #write} made.
   *
   * @param name the file as messages show it
   * @throws InputException if it is damaged or another program's
   */
  public static Table read(byte[] content, String name) {
    ParquetFile file = new ParquetFile(content, name);
    Map<String, String> entries = file.entries();
    String schemaName = entries.get(Footer.SCHEMA);
    if (schemaName == null) {
      throw new InputException(name + " is a Parquet file that Calder did not write.");
    }
    if (file.columns().stream().map(ParquetColumn::name).distinct().count()
        < file.columns().size()) {
      throw file.damaged("two columns have one name");
    }
    file.requireMemory(file.columns().size());
    List<Column> columns = new ArrayList<>();
    for (ParquetColumn stored : file.columns()) {
      columns.add(Footer.column(entries, stored.name(), stored.type()));
    }
    Table.Builder table = Table.builder(new Schema(schemaName, columns));
    for (ParquetColumn stored : file.columns()) {
      switch (stored.type()) {
        case DOUBLE -> table.column(stored.name(), stored.doubles());
        case INTEGER -> table.column(stored.name(), stored.longs());
        case TEXT -> table.column(stored.name(), stored.texts());
      }
      if (!stored.nulls().isEmpty()) {
        throw new InputException(
            "%s: %s is null. Fill in the value or remove the row."
                .formatted(ParquetFile.place(name, stored.nulls().nextSetBit(0)), stored.name()));
      }
    }
    return table.metadata(Footer.metadata(entries)).build();
  }

  /** The columns of any writer's file. */
  public static Variables variables(byte[] content, String name) {
    ParquetFile file = new ParquetFile(content, name);
    file.requireMemory(1);
    int[] shape = {file.rows()};
    List<Variable> columns =
        file.columns().stream().map(c -> new Variable(c.name(), shape, c::values)).toList();
    return Variables.described(name, columns, file.entries());
  }

  /** The entries of the footer besides those that describe the table. No column is read. */
  public static Map<String, String> footer(byte[] content, String name) {
    Map<String, String> entries = new TreeMap<>(new ParquetFile(content, name).entries());
    entries.keySet().removeIf(Footer::describesTable);
    return entries;
  }
}

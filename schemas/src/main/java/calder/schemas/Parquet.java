package calder.schemas;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.apache.parquet.format.DataPageHeader;
import org.apache.parquet.format.Encoding;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.SchemaElement;

/**
 * Tables as standard Parquet files, with the schema's name, the roles and descriptions of the
 * columns and the metadata in the footer. A round trip keeps the digest. The package {@code
 * reading} takes the files of other programs.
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
      throw foreign(name);
    }
    List<ParquetFile.Leaf> leaves = file.columns();
    if (leaves.stream().map(leaf -> leaf.element().name).distinct().count() < leaves.size()) {
      throw file.damaged("two columns have one name");
    }
    Limits.requireRoom(name, file.rows(), leaves.size());
    List<Column> columns = new ArrayList<>();
    for (ParquetFile.Leaf leaf : leaves) {
      columns.add(Footer.column(entries, leaf.element().name, type(leaf.element(), name)));
    }
    Table.Builder table = Table.builder(new Schema(schemaName, columns));
    for (int k = 0; k < leaves.size(); k++) {
      try {
        copy(file, leaves.get(k), columns.get(k), table);
      } catch (InputException e) {
        throw e;
      } catch (IOException | RuntimeException | StackOverflowError e) {
        throw file.damaged("column \"" + columns.get(k).name() + "\" cannot be decoded");
      }
    }
    return table.metadata(Footer.metadata(entries)).build();
  }

  private static Column.Type type(SchemaElement element, String name) {
    if (element.repetition_type != FieldRepetitionType.REQUIRED || element.type == null) {
      throw foreign(name);
    }
    return switch (element.type) {
      case DOUBLE -> Column.Type.DOUBLE;
      case INT64 -> Column.Type.INTEGER;
      case BYTE_ARRAY -> Column.Type.TEXT;
      default -> throw foreign(name);
    };
  }

  private static InputException foreign(String name) {
    return new InputException(name + " is a Parquet file that Calder did not write.");
  }

  /** Takes the values of a plain page, which start at a row. */
  private interface PlainPage {
    void copy(ByteBuffer values, int row, int count);
  }

  /** Numbers are copied in bulk, since a plain page has the bytes of an array. */
  private static void copy(
      ParquetFile file, ParquetFile.Leaf leaf, Column column, Table.Builder table)
      throws IOException {
    switch (column.type()) {
      case DOUBLE -> {
        double[] values = new double[file.rows()];
        pages(file, leaf, (page, row, count) -> page.asDoubleBuffer().get(values, row, count));
        table.column(column.name(), values);
      }
      case INTEGER -> {
        long[] values = new long[file.rows()];
        pages(file, leaf, (page, row, count) -> page.asLongBuffer().get(values, row, count));
        table.column(column.name(), values);
      }
      case TEXT -> {
        String[] values = new String[file.rows()];
        pages(file, leaf, (page, row, count) -> texts(page, values, row, count));
        table.column(column.name(), values);
      }
    }
  }

  /** Equal neighbours share one string. */
  private static void texts(ByteBuffer page, String[] values, int first, int count) {
    for (int row = first; row < first + count; row++) {
      int length = page.getInt();
      int start = page.arrayOffset() + page.position();
      page.position(page.position() + length);
      String text = new String(page.array(), start, length, UTF_8);
      values[row] = row > 0 && text.equals(values[row - 1]) ? values[row - 1] : text;
    }
  }

  private static void pages(ParquetFile file, ParquetFile.Leaf leaf, PlainPage target)
      throws IOException {
    int row = 0;
    for (RowGroup group : file.groups()) {
      ParquetPages pages = file.pages(leaf, group);
      for (long end = row + group.num_rows; row < end; ) {
        ParquetPages.Page page = pages.next();
        DataPageHeader data = page.header().data_page_header;
        if (data == null || data.encoding != Encoding.PLAIN) {
          throw foreign(file.name());
        }
        Objects.checkFromIndexSize(row, data.num_values, end);
        target.copy(
            pages.unpack(page.stored(), page.header().uncompressed_page_size),
            row,
            data.num_values);
        row += data.num_values;
      }
    }
  }

  /** The entries of the footer besides those that describe the table. No column is read. */
  public static Map<String, String> footer(byte[] content, String name) {
    Map<String, String> entries = new TreeMap<>(new ParquetFile(content, name).entries());
    entries.keySet().removeIf(Footer::describesTable);
    return entries;
  }
}

package calder.schemas;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.KeyValue;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Util;

/** The footer of a Parquet file of any writer. */
public final class ParquetFile {
  /** A column at the top of the schema, and the index of its first chunk in a row group. */
  public record Leaf(SchemaElement element, int index) {}

  static final String MAGIC = "PAR1";

  private static final int TAIL_BYTES = 8;

  private final byte[] content;
  private final String name;
  private final FileMetaData footer;
  private final List<Leaf> columns = new ArrayList<>();

  public ParquetFile(byte[] content, String name) {
    this.content = content;
    this.name = name;
    if (!isParquet(content)) {
      throw new InputException(name + " is not a Parquet file.");
    }
    int tail = content.length - TAIL_BYTES;
    if (tail < MAGIC.length() || !hasMagic(content, content.length - MAGIC.length())) {
      throw damaged("it is cut short, or encrypted");
    }
    int length = ByteBuffer.wrap(content).order(ByteOrder.LITTLE_ENDIAN).getInt(tail);
    if (length <= 0 || length > tail) {
      throw damaged("its footer has a wrong length");
    }
    try {
      footer =
          Util.readFileMetaData(new ByteArrayInputStream(content, tail - length, length), length);
    } catch (IOException | RuntimeException | StackOverflowError e) {
      throw damaged("its footer cannot be read");
    }
    long rows = 0;
    for (RowGroup group : footer.row_groups) {
      if (group.num_rows < 0 || group.num_rows > footer.num_rows - rows) {
        throw damaged("its row counts disagree");
      }
      rows += group.num_rows;
    }
    if (rows != footer.num_rows) {
      throw damaged("its row counts disagree");
    }
    Limits.requireRoom(name, rows, 0);
    findColumns();
  }

  static boolean isParquet(byte[] content) {
    return content.length >= MAGIC.length() && hasMagic(content, 0);
  }

  private static boolean hasMagic(byte[] content, int offset) {
    return new String(content, offset, MAGIC.length(), ISO_8859_1).equals(MAGIC);
  }

  /** The schema is a tree in depth-first order, and each of its leaves has a chunk of data. */
  private void findColumns() {
    int leaves = 0;
    long nested = 0;
    for (int i = 1; i < footer.schema.size(); i++) {
      SchemaElement element = footer.schema.get(i);
      if (nested == 0) {
        columns.add(new Leaf(element, leaves));
      } else {
        nested--;
      }
      nested += Math.max(0, element.num_children);
      leaves += element.num_children > 0 ? 0 : 1;
    }
  }

  /** The columns at the top of the schema. */
  public List<Leaf> columns() {
    return columns;
  }

  public Map<String, String> entries() {
    Map<String, String> entries = new TreeMap<>();
    if (footer.isSetKey_value_metadata()) {
      for (KeyValue entry : footer.key_value_metadata) {
        entries.put(entry.key, Objects.requireNonNullElse(entry.value, ""));
      }
    }
    return entries;
  }

  public int rows() {
    return (int) footer.num_rows;
  }

  /** The row groups that have rows. */
  public List<RowGroup> groups() {
    return footer.row_groups.stream().filter(group -> group.num_rows > 0).toList();
  }

  public ParquetPages pages(Leaf leaf, RowGroup group) {
    return new ParquetPages(this, leaf.element.name, group.columns.get(leaf.index).meta_data);
  }

  byte[] content() {
    return content;
  }

  public String name() {
    return name;
  }

  InputException damaged(String cause) {
    return new InputException(name + " is a damaged Parquet file: " + cause + ".");
  }
}

package calder.schemas;

import static java.nio.charset.StandardCharsets.UTF_8;

import calder.numerics.parallel.Crew;
import com.github.luben.zstd.Zstd;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.arrow.vector.FieldVector;
import org.apache.arrow.vector.VarCharVector;
import org.apache.parquet.format.ColumnChunk;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.CompressionCodec;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.DataPageHeader;
import org.apache.parquet.format.Encoding;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.KeyValue;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.PageType;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Type;
import org.apache.parquet.format.Util;

/**
 * Writes one row group of required columns, in plain pages compressed by zstd. A plain page of
 * numbers has the bytes of the Arrow vector, so no value is handled singly. Headers and footer are
 * parquet-java's own structures; its file writer is not used because it needs Hadoop.
 */
final class ParquetWriter {
  private static final int PAGE_ROWS = 1 << 15;
  private static final int ZSTD_LEVEL = 1;
  private static final int PAGES_AT_ONCE = 16;

  private record Packed(PageHeader header, ByteBuffer compressed) {}

  private final Table table;
  private final OutputStream out;
  private final int threads;
  private long position;

  ParquetWriter(Table table, OutputStream out, int threads) {
    this.threads = threads;
    this.table = table;
    this.out = out;
  }

  void write(Map<String, String> entries) throws IOException {
    emit(ParquetFile.MAGIC.getBytes(UTF_8));
    List<Column> columns = table.schema().columns();
    List<SchemaElement> elements = new ArrayList<>();
    elements.add(new SchemaElement("schema").setNum_children(columns.size()));
    RowGroup group = new RowGroup(new ArrayList<>(), 0, table.rows());
    for (Column column : columns) {
      SchemaElement element = element(column);
      elements.add(element);
      ColumnMetaData chunk = writeChunk(column, element.getType());
      group.addToColumns(new ColumnChunk(0).setMeta_data(chunk));
      group.total_byte_size += chunk.total_uncompressed_size;
    }
    List<RowGroup> groups = table.rows() == 0 ? List.of() : List.of(group);
    FileMetaData file = new FileMetaData(1, elements, table.rows(), groups).setCreated_by("calder");
    entries.forEach(
        (key, value) -> file.addToKey_value_metadata(new KeyValue(key).setValue(value)));
    ByteArrayOutputStream footer = new ByteArrayOutputStream();
    Util.writeFileMetaData(file, footer);
    emit(footer.toByteArray());
    emit(littleEndian(footer.size()));
    emit(ParquetFile.MAGIC.getBytes(UTF_8));
    out.flush();
  }

  private static SchemaElement element(Column column) {
    SchemaElement element =
        new SchemaElement(column.name()).setRepetition_type(FieldRepetitionType.REQUIRED);
    return switch (column.type()) {
      case DOUBLE -> element.setType(Type.DOUBLE);
      case INTEGER -> element.setType(Type.INT64);
      case TEXT -> element.setType(Type.BYTE_ARRAY).setConverted_type(ConvertedType.UTF8);
    };
  }

  private ColumnMetaData writeChunk(Column column, Type type) throws IOException {
    long start = position;
    long uncompressed = 0;
    for (int from = 0; from < table.rows(); from += PAGES_AT_ONCE * PAGE_ROWS) {
      for (Packed page : pages(column, from)) {
        uncompressed += writePage(page);
      }
    }
    return new ColumnMetaData(
        type,
        List.of(Encoding.PLAIN),
        List.of(column.name()),
        CompressionCodec.ZSTD,
        table.rows(),
        uncompressed,
        position - start,
        start);
  }

  /** The next pages from a row on. */
  private Packed[] pages(Column column, int from) {
    Packed[] pages = new Packed[Math.min(PAGES_AT_ONCE, (table.rows() - from - 1) / PAGE_ROWS + 1)];
    Crew.shared(threads).forEach(pages.length, i -> pages[i] = page(column, from + i * PAGE_ROWS));
    return pages;
  }

  private Packed page(Column column, int first) {
    int rows = Math.min(PAGE_ROWS, table.rows() - first);
    byte[] plain =
        column.type() == Column.Type.TEXT
            ? texts(column, first, rows)
            : numbers(column, first, rows);
    byte[] compressed = Zstd.compress(plain, ZSTD_LEVEL);
    return new Packed(
        new PageHeader(PageType.DATA_PAGE, plain.length, compressed.length)
            .setData_page_header(
                new DataPageHeader(rows, Encoding.PLAIN, Encoding.RLE, Encoding.RLE)),
        ByteBuffer.wrap(compressed));
  }

  /** Gives its size before compression. */
  private long writePage(Packed page) throws IOException {
    ByteArrayOutputStream header = new ByteArrayOutputStream();
    Util.writePageHeader(page.header(), header);
    emit(header.toByteArray());
    emit(page.compressed().array());
    return header.size() + (long) page.header().getUncompressed_page_size();
  }

  private byte[] numbers(Column column, int first, int rows) {
    byte[] page = new byte[rows * Long.BYTES];
    table.read(
        column.name(),
        FieldVector.class,
        vector -> ArrowVectors.data(vector, table.rows()).get(first * Long.BYTES, page));
    return page;
  }

  private byte[] texts(Column column, int first, int rows) {
    int[] offsets = new int[rows + 1];
    table.read(
        column.name(),
        VarCharVector.class,
        vector -> ArrowVectors.offsets(vector, table.rows()).get(first, offsets));
    byte[] data = new byte[offsets[rows] - offsets[0]];
    table.read(
        column.name(),
        VarCharVector.class,
        vector -> vector.getDataBuffer().getBytes(offsets[0], data));
    ByteBuffer page = ByteBuffer.allocate(data.length + rows * Integer.BYTES);
    page.order(ByteOrder.LITTLE_ENDIAN);
    for (int row = 0; row < rows; row++) {
      int length = offsets[row + 1] - offsets[row];
      page.putInt(length).put(data, offsets[row] - offsets[0], length);
    }
    return page.array();
  }

  private static byte[] littleEndian(int value) {
    return ByteBuffer.allocate(Integer.BYTES).order(ByteOrder.LITTLE_ENDIAN).putInt(value).array();
  }

  private void emit(byte[] bytes) throws IOException {
    out.write(bytes);
    position += bytes.length;
  }
}

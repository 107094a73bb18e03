package calder.schemas.source;

import calder.schemas.InputException;
import calder.schemas.Limits;
import calder.schemas.ParquetFile;
import calder.schemas.ParquetPages;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.ObjIntConsumer;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.impl.ColumnReaderImpl;
import org.apache.parquet.column.page.DataPage;
import org.apache.parquet.column.page.DataPageV1;
import org.apache.parquet.column.page.DataPageV2;
import org.apache.parquet.column.page.DictionaryPage;
import org.apache.parquet.column.page.PageReader;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.DataPageHeader;
import org.apache.parquet.format.DataPageHeaderV2;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.LogicalType;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Type;
import org.apache.parquet.io.api.PrimitiveConverter;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type.Repetition;
import org.jspecify.annotations.Nullable;

/**
 * The columns of any writer's Parquet file, decoded by parquet-java. Floats are widened exactly and
 * decimals are rounded once, to the double that their digits would give in a CSV file.
 */
final class ParquetColumns {
  private static final int LARGEST_SCALE = 400;
  private static final Set<ConvertedType> INTEGERS =
      EnumSet.range(ConvertedType.UINT_8, ConvertedType.INT_64);

  private final ParquetFile file;
  private final ParquetFile.Leaf leaf;
  private final SchemaElement element;
  private final BitSet nulls = new BitSet();

  private ParquetColumns(ParquetFile file, ParquetFile.Leaf leaf) {
    this.file = file;
    this.leaf = leaf;
    element = leaf.element();
  }

  static Variables read(byte[] content, Unpacking unpacking) {
    ParquetFile file = new ParquetFile(content, unpacking.name);
    Limits.requireRoom(unpacking.name, file.rows(), 1);
    int[] shape = {file.rows()};
    List<Variable> columns =
        file.columns().stream()
            .map(
                leaf ->
                    unpacking.variable(
                        leaf.element().name, shape, new ParquetColumns(file, leaf)::values))
            .toList();
    return Variables.described(unpacking.name, columns, file.entries());
  }

  private Elements values() throws IOException {
    Type stored = element.type;
    ConvertedType converted = element.converted_type;
    LogicalType logical = element.logicalType;
    if (stored == null
        || element.num_children > 0
        || element.repetition_type == FieldRepetitionType.REPEATED) {
      throw unsupported("lists or records");
    }
    if (logical != null && logical.isSetUNKNOWN()) {
      nulls.set(0, file.rows());
      return new Elements.Integers(new long[file.rows()], nulls);
    }
    if (stored == Type.DOUBLE || stored == Type.FLOAT || converted == ConvertedType.DECIMAL) {
      double[] values = new double[file.rows()];
      decode((reader, row) -> values[row] = real(reader));
      return new Elements.Numbers(values, null, nulls);
    }
    if ((stored == Type.INT32 || stored == Type.INT64 || stored == Type.BOOLEAN)
        && (converted == null || INTEGERS.contains(converted))
        && (logical == null || logical.isSetINTEGER())) {
      long[] values = new long[file.rows()];
      decode((reader, row) -> values[row] = integer(reader, row));
      return new Elements.Integers(values, nulls);
    }
    if (stored == Type.BYTE_ARRAY) {
      String[] values = new String[file.rows()];
      decode((reader, row) -> values[row] = reader.getBinary().toStringUsingUTF8());
      return new Elements.Texts(values, nulls);
    }
    throw unsupported(
        logical != null && logical.isSet()
            ? logical.getSetField().name()
            : String.valueOf(converted != null ? converted : stored));
  }

  private double real(ColumnReader reader) {
    return switch (element.type) {
      case DOUBLE -> reader.getDouble();
      case FLOAT -> reader.getFloat();
      case INT32 -> scaled(BigInteger.valueOf(reader.getInteger()));
      case INT64 -> scaled(BigInteger.valueOf(reader.getLong()));
      default -> scaled(new BigInteger(reader.getBinary().getBytes()));
    };
  }

  private double scaled(BigInteger unscaled) {
    Objects.checkIndex(element.scale, LARGEST_SCALE);
    // BigDecimal.doubleValue rounds twice on some Java versions.
    return Double.parseDouble(new BigDecimal(unscaled, element.scale).toString());
  }

  private long integer(ColumnReader reader, int row) {
    if (element.type == Type.BOOLEAN) {
      return reader.getBoolean() ? 1 : 0;
    }
    if (element.type == Type.INT32) {
      int value = reader.getInteger();
      return element.converted_type == ConvertedType.UINT_32
          ? Integer.toUnsignedLong(value)
          : value;
    }
    long value = reader.getLong();
    if (value < 0 && element.converted_type == ConvertedType.UINT_64) {
      throw new InputException(
          "%s, row %s: %s is past the limit of 2^63 − 1."
              .formatted(file.name(), row + 1, element.name));
    }
    return value;
  }

  /** Visits the rows that have a value, and marks the others as null. */
  private void decode(ObjIntConsumer<ColumnReader> visit) throws IOException {
    int defined = element.repetition_type == FieldRepetitionType.OPTIONAL ? 1 : 0;
    PrimitiveTypeName type =
        element.type == Type.BYTE_ARRAY
            ? PrimitiveTypeName.BINARY
            : PrimitiveTypeName.valueOf(element.type.name());
    ColumnDescriptor column =
        new ColumnDescriptor(
            new String[] {element.name},
            new PrimitiveType(Repetition.OPTIONAL, type, element.type_length, element.name),
            0,
            defined);
    int row = 0;
    for (RowGroup group : file.groups()) {
      ColumnReader reader =
          new ColumnReaderImpl(
              column,
              new Chunk(file.pages(leaf, group), group.num_rows),
              new PrimitiveConverter() {},
              null);
      for (long end = row + group.num_rows; row < end; row++) {
        if (reader.getCurrentDefinitionLevel() == defined) {
          visit.accept(reader, row);
        } else {
          nulls.set(row);
        }
        reader.consume();
      }
    }
  }

  private InputException unsupported(String kind) {
    return new InputException(
        "%s: column %s holds %s. Store it as DOUBLE, FLOAT, DECIMAL, integers or text."
            .formatted(file.name(), CellText.quote(element.name), kind));
  }

  /** Hands the library the pages of a column in one row group. */
  private static final class Chunk implements PageReader {
    private final ParquetPages pages;
    private final long rows;
    private @Nullable DictionaryPage dictionary;
    private ParquetPages.@Nullable Page ahead;

    Chunk(ParquetPages pages, long rows) throws IOException {
      this.pages = pages;
      this.rows = rows;
      ParquetPages.Page first = pages.next();
      if (first.header().isSetDictionary_page_header()) {
        BytesInput bytes = unpacked(first, 0);
        int size = first.header().dictionary_page_header.num_values;
        Objects.checkIndex(size, bytes.size() + 1);
        dictionary = new DictionaryPage(bytes, size, Encoding.PLAIN);
      } else {
        ahead = first;
      }
    }

    @Override
    public @Nullable DictionaryPage readDictionaryPage() {
      return dictionary;
    }

    @Override
    public long getTotalValueCount() {
      return rows;
    }

    @Override
    public DataPage readPage() {
      try {
        ParquetPages.Page page = ahead != null ? ahead : pages.next();
        ahead = null;
        return page.header().isSetData_page_header_v2() ? secondVersion(page) : firstVersion(page);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }

    private DataPage firstVersion(ParquetPages.Page page) throws IOException {
      PageHeader header = page.header();
      DataPageHeader data = header.data_page_header;
      return new DataPageV1(
          unpacked(page, 0),
          data.num_values,
          header.uncompressed_page_size,
          null,
          Encoding.valueOf(data.repetition_level_encoding.name()),
          Encoding.valueOf(data.definition_level_encoding.name()),
          Encoding.valueOf(data.encoding.name()));
    }

    /** Its levels are never compressed. */
    private DataPage secondVersion(ParquetPages.Page page) throws IOException {
      DataPageHeaderV2 data = page.header().data_page_header_v2;
      ByteBuffer stored = page.stored();
      int levels = data.repetition_levels_byte_length + data.definition_levels_byte_length;
      ByteBuffer values = stored.slice(levels, stored.limit() - levels);
      return DataPageV2.uncompressed(
          data.num_rows,
          data.num_nulls,
          data.num_values,
          BytesInput.empty(),
          BytesInput.from(
              stored.slice(data.repetition_levels_byte_length, data.definition_levels_byte_length)),
          Encoding.valueOf(data.encoding.name()),
          data.is_compressed && values.hasRemaining()
              ? unpacked(page, levels)
              : BytesInput.from(values),
          null);
    }

    private BytesInput unpacked(ParquetPages.Page page, int from) throws IOException {
      ByteBuffer stored = page.stored().slice(from, page.stored().limit() - from);
      return BytesInput.from(pages.unpack(stored, page.header().uncompressed_page_size - from));
    }
  }
}

package calder.schemas.source;

import calder.schemas.Decimal;
import calder.schemas.InputException;
import calder.schemas.Limits;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.arrow.memory.BufferAllocator;
import org.apache.arrow.memory.RootAllocator;
import org.apache.arrow.vector.BaseIntVector;
import org.apache.arrow.vector.BitVector;
import org.apache.arrow.vector.FieldVector;
import org.apache.arrow.vector.FloatingPointVector;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.apache.arrow.vector.dictionary.Dictionary;
import org.apache.arrow.vector.ipc.ArrowFileReader;
import org.apache.arrow.vector.ipc.ArrowReader;
import org.apache.arrow.vector.ipc.ArrowStreamReader;
import org.apache.arrow.vector.types.pojo.ArrowType;
import org.apache.arrow.vector.util.ByteArrayReadableSeekableByteChannel;
import org.jspecify.annotations.Nullable;

/** The columns of an Arrow IPC file (Feather 2) or stream. */
final class ArrowColumns {
  private ArrowColumns() {}

  static Variables read(byte[] content, Unpacking file) {
    return file.guarded(
        "its content",
        () -> {
          try (BufferAllocator allocator = new RootAllocator(2 * Limits.fileBytes());
              ArrowReader reader = reader(content, allocator, new ArrowCodecs(file))) {
            return read(reader, file);
          }
        });
  }

  private static ArrowReader reader(byte[] content, BufferAllocator allocator, ArrowCodecs codecs) {
    return content[0] == 'A'
        ? new ArrowFileReader(new ByteArrayReadableSeekableByteChannel(content), allocator, codecs)
        : new ArrowStreamReader(new ByteArrayInputStream(content), allocator, codecs);
  }

  private static Variables read(ArrowReader reader, Unpacking file) throws IOException {
    VectorSchemaRoot batch;
    try {
      batch = reader.getVectorSchemaRoot();
    } catch (IllegalArgumentException e) {
      if (!String.valueOf(e.getMessage()).contains("only supports")) {
        throw e;
      }
      throw new InputException(
          file.name
              + " has a column of 32-bit or 64-bit decimals. Store it as doubles, or save the table as Parquet.");
    }
    Map<Long, Dictionary> dictionaries = reader.getDictionaryVectors();
    List<Gathered> columns = new ArrayList<>();
    for (FieldVector vector : batch.getFieldVectors()) {
      var encoding = vector.getField().getDictionary();
      columns.add(
          new Gathered(
              vector,
              encoding == null
                  ? null
                  : Objects.requireNonNull(dictionaries.get(encoding.getId())).getVector()));
    }
    int rows = 0;
    while (reader.loadNextBatch()) {
      Limits.requireRoom(file.name, (long) rows + batch.getRowCount(), columns.size());
      for (Gathered column : columns) {
        column.append(rows, batch.getRowCount());
      }
      rows += batch.getRowCount();
    }
    int count = rows;
    List<Variable> variables =
        columns.stream().map(column -> column.variable(count, file)).toList();
    return Variables.described(file.name, variables, batch.getSchema().getCustomMetadata());
  }

  /** A column's values over all batches. */
  private static final class Gathered {
    private final FieldVector vector;
    private final @Nullable FieldVector dictionary;
    private final ArrowType type;
    private final BitSet nulls = new BitSet();

    /** Integers, or the bits of doubles. */
    private long[] words = new long[0];

    private String[] texts = new String[0];

    Gathered(FieldVector vector, @Nullable FieldVector dictionary) {
      this.vector = vector;
      this.dictionary = dictionary;
      type = (dictionary == null ? vector : dictionary).getField().getType();
    }

    private boolean isText() {
      return switch (type.getTypeID()) {
        case Utf8, LargeUtf8, Utf8View, Decimal -> true;
        default -> false;
      };
    }

    private boolean isNumeric() {
      return switch (type.getTypeID()) {
        case Int, FloatingPoint, Bool, Null -> true;
        default -> false;
      };
    }

    void append(int first, int count) {
      if (isText() && first + count > texts.length) {
        texts = Arrays.copyOf(texts, Math.max(first + count, texts.length * 3 / 2));
      } else if (isNumeric() && first + count > words.length) {
        words = Arrays.copyOf(words, Math.max(first + count, words.length * 3 / 2));
      }
      FieldVector values = dictionary == null ? vector : dictionary;
      Objects.checkIndex(count, vector.getValueCount() + 1);
      for (int row = 0; row < count && (isText() || isNumeric()); row++) {
        int at =
            dictionary == null || vector.isNull(row)
                ? row
                : (int) ((BaseIntVector) vector).getValueAsLong(row);
        if (vector.isNull(row) || values.isNull(Objects.checkIndex(at, values.getValueCount()))) {
          nulls.set(first + row);
        } else if (values instanceof FloatingPointVector reals) {
          words[first + row] = Double.doubleToRawLongBits(reals.getValueAsDouble(at));
        } else if (values instanceof BaseIntVector integers) {
          words[first + row] = integers.getValueAsLong(at);
        } else if (values instanceof BitVector truths) {
          words[first + row] = truths.get(at);
        } else {
          texts[first + row] = String.valueOf(values.getObject(at));
        }
      }
    }

    Variable variable(int rows, Unpacking file) {
      if (!isText() && !isNumeric()) {
        return file.unsuitable(
            vector.getName(),
            new int[] {rows},
            "holds " + type.getTypeID() + " values. Store it as numbers or text");
      }
      return file.variable(vector.getName(), new int[] {rows}, () -> values(rows));
    }

    private Elements values(int rows) {
      if (isText()) {
        return new Elements.Texts(Arrays.copyOf(texts, rows), nulls);
      }
      boolean unsigned = type instanceof ArrowType.Int whole && !whole.getIsSigned();
      if (type instanceof ArrowType.Bool || (type instanceof ArrowType.Int && !unsigned)) {
        return new Elements.Integers(Arrays.copyOf(words, rows), nulls);
      }
      double[] reals = new double[rows];
      Arrays.setAll(
          reals,
          row -> unsigned ? Binary.unsigned(words[row]) : Double.longBitsToDouble(words[row]));
      return new Elements.Numbers(reals, null, nulls);
    }
  }
}

package calder.schemas;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.lang.ref.Cleaner;
import java.lang.ref.Reference;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.arrow.memory.BufferAllocator;
import org.apache.arrow.memory.RootAllocator;
import org.apache.arrow.vector.BaseFixedWidthVector;
import org.apache.arrow.vector.BigIntVector;
import org.apache.arrow.vector.FieldVector;
import org.apache.arrow.vector.Float8Vector;
import org.apache.arrow.vector.VarCharVector;

/**
 * An immutable dataset: one Arrow vector per column, and the metadata that later stages read.
 * Getters return copies. The vectors are freed when the table is no longer reachable.
 */
public final class Table {
  private static final BufferAllocator ALLOCATOR = new RootAllocator();
  private static final Cleaner CLEANER = Cleaner.create();

  private final Schema schema;
  private final int rows;
  private final Map<String, FieldVector> vectors;
  private final SortedMap<String, String> metadata;

  private Table(
      Schema schema, int rows, Map<String, FieldVector> vectors, Map<String, String> metadata) {
    this.schema = schema;
    this.rows = rows;
    this.vectors = vectors;
    this.metadata = Collections.unmodifiableSortedMap(new TreeMap<>(metadata));
    CLEANER.register(this, () -> vectors.values().forEach(FieldVector::close));
  }

  /** Starts a table. Optional columns that are not given are left out of its schema. */
  public static Builder builder(Schema schema) {
    return new Builder(schema);
  }

  public Schema schema() {
    return schema;
  }

  public int rows() {
    return rows;
  }

  public boolean has(String column) {
    return vectors.containsKey(column);
  }

  public SortedMap<String, String> metadata() {
    return metadata;
  }

  public double[] doubles(String column) {
    double[] values = new double[rows];
    read(column, Float8Vector.class, vector -> data(vector, rows).asDoubleBuffer().get(values));
    return values;
  }

  public long[] longs(String column) {
    long[] values = new long[rows];
    read(column, BigIntVector.class, vector -> data(vector, rows).asLongBuffer().get(values));
    return values;
  }

  /** An integer column whose values are known to fit 32 bits. */
  public int[] ints(String column) {
    return Arrays.stream(longs(column)).mapToInt(Math::toIntExact).toArray();
  }

  public String[] texts(String column) {
    String[] values = new String[rows];
    read(
        column,
        VarCharVector.class,
        vector -> Arrays.setAll(values, row -> new String(vector.get(row), UTF_8)));
    return values;
  }

  /**
   * The SHA-256 of what a later stage can read: the schema's name, the metadata, and the names,
   * types and values of the columns. It is part of the cache format.
   */
  public String digest() {
    Sha256 digest = new Sha256().add(schema.name()).add(rows).add(metadata.size());
    metadata.forEach((key, value) -> digest.add(key).add(value));
    for (Column column : schema.columns()) {
      digest.add(column.name()).add(column.type().name());
      read(
          column.name(),
          FieldVector.class,
          vector -> {
            if (vector instanceof VarCharVector text && rows > 0) {
              digest.add(text.getOffsetBuffer().nioBuffer(0, Integer.BYTES * (rows + 1)));
              digest.add(text.getDataBuffer().nioBuffer(0, text.getEndOffset(rows - 1)));
            } else {
              digest.add(data(vector, rows));
            }
          });
    }
    return digest.hex();
  }

  /** Lends a column's vector, which must not be used after {@code reader} returns. */
  <V extends FieldVector> void read(String column, Class<V> type, Consumer<V> reader) {
    FieldVector vector = vectors.get(column);
    if (!type.isInstance(vector)) {
      throw new IllegalArgumentException(
          schema.name() + " has no column \"" + column + "\" of the type asked for");
    }
    try {
      reader.accept(type.cast(vector));
    } finally {
      Reference.reachabilityFence(this);
    }
  }

  /** The eight-byte values of a numeric vector, not copied. */
  static ByteBuffer data(FieldVector vector, int rows) {
    return vector
        .getDataBuffer()
        .nioBuffer(0, Math.multiplyExact(rows, Long.BYTES))
        .order(ByteOrder.nativeOrder());
  }

  /** Where each text starts in the vector's data, and where the last ends. Not copied. */
  static IntBuffer offsets(VarCharVector vector, int rows) {
    ByteBuffer bytes = vector.getOffsetBuffer().nioBuffer(0, Integer.BYTES * (rows + 1));
    return bytes.order(ByteOrder.nativeOrder()).asIntBuffer();
  }

  /** Collects whole columns. The arrays are copied by {@link #build}. */
  public static final class Builder {
    private final Schema schema;
    private final Map<String, Function<String, FieldVector>> columns = new HashMap<>();
    private final Map<String, String> metadata = new HashMap<>();
    private int rows = -1;

    private Builder(Schema schema) {
      this.schema = schema;
    }

    public Builder column(String name, double[] values) {
      return add(name, Column.Type.DOUBLE, values.length, n -> doubles(n, values));
    }

    public Builder column(String name, long[] values) {
      return add(name, Column.Type.INTEGER, values.length, n -> longs(n, values));
    }

    public Builder column(String name, int[] values) {
      return column(name, Arrays.stream(values).asLongStream().toArray());
    }

    public Builder column(String name, String[] values) {
      return add(name, Column.Type.TEXT, values.length, n -> texts(n, values));
    }

    /** Takes the named columns from another table. */
    public Builder copy(Table source, String... names) {
      for (String name : names) {
        switch (source.schema.column(name).orElseThrow().type()) {
          case DOUBLE -> column(name, source.doubles(name));
          case INTEGER -> column(name, source.longs(name));
          case TEXT -> column(name, source.texts(name));
        }
      }
      return this;
    }

    public Builder metadata(String key, String value) {
      metadata.put(key, value);
      return this;
    }

    public Builder metadata(Map<String, String> entries) {
      metadata.putAll(entries);
      return this;
    }

    public Table build() {
      List<Column> present = new ArrayList<>();
      for (Column column : schema.columns()) {
        if (columns.containsKey(column.name())) {
          present.add(column);
        } else if (column.role() != Column.Role.OPTIONAL) {
          throw new IllegalStateException(schema.name() + " needs column " + column.name());
        }
      }
      Map<String, FieldVector> vectors = new HashMap<>();
      columns.forEach((name, make) -> vectors.put(name, make.apply(name)));
      return new Table(new Schema(schema.name(), present), Math.max(rows, 0), vectors, metadata);
    }

    private Builder add(
        String name, Column.Type type, int length, Function<String, FieldVector> make) {
      if (schema.column(name).filter(column -> column.type() == type).isEmpty()) {
        throw new IllegalArgumentException(schema.name() + " has no " + type + " column " + name);
      }
      if (rows >= 0 && rows != length) {
        throw new IllegalArgumentException(name + " has " + length + " rows, not " + rows);
      }
      rows = length;
      columns.put(name, make);
      return this;
    }

    private static FieldVector doubles(String name, double[] values) {
      FieldVector vector = allocate(new Float8Vector(name, ALLOCATOR), values.length);
      data(vector, values.length).asDoubleBuffer().put(values);
      return vector;
    }

    private static FieldVector longs(String name, long[] values) {
      FieldVector vector = allocate(new BigIntVector(name, ALLOCATOR), values.length);
      data(vector, values.length).asLongBuffer().put(values);
      return vector;
    }

    private static FieldVector allocate(BaseFixedWidthVector vector, int rows) {
      vector.allocateNew(rows);
      vector.getValidityBuffer().setOne(0L, (rows + 7L) / 8);
      vector.setValueCount(rows);
      return vector;
    }

    private static FieldVector texts(String name, String[] values) {
      VarCharVector vector = new VarCharVector(name, ALLOCATOR);
      byte[][] encoded = new byte[values.length][];
      int size = 0;
      for (int row = 0; row < values.length; row++) {
        boolean repeated = row > 0 && values[row].equals(values[row - 1]);
        encoded[row] = repeated ? encoded[row - 1] : values[row].getBytes(UTF_8);
        size = Math.addExact(size, encoded[row].length);
      }
      // Filling the buffers in bulk is several times faster than the vector's setter in a cold JVM.
      byte[] data = new byte[size];
      int[] offsets = new int[values.length + 1];
      for (int row = 0; row < values.length; row++) {
        System.arraycopy(encoded[row], 0, data, offsets[row], encoded[row].length);
        offsets[row + 1] = offsets[row] + encoded[row].length;
      }
      vector.allocateNew(size, values.length);
      vector.getDataBuffer().setBytes(0, data);
      offsets(vector, values.length).put(offsets);
      vector.getValidityBuffer().setOne(0L, (values.length + 7L) / 8);
      vector.setLastSet(values.length - 1);
      vector.setValueCount(values.length);
      return vector;
    }
  }
}

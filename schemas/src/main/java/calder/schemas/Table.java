package calder.schemas;

import static calder.schemas.ArrowVectors.data;
import static java.nio.charset.StandardCharsets.UTF_8;

import calder.numerics.parallel.Crew;
import java.lang.ref.Cleaner;
import java.lang.ref.Reference;
import java.nio.DoubleBuffer;
import java.nio.LongBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.arrow.vector.BigIntVector;
import org.apache.arrow.vector.FieldVector;
import org.apache.arrow.vector.Float8Vector;
import org.apache.arrow.vector.VarCharVector;

/**
 * An immutable dataset: one Arrow vector per column, and the metadata that later stages read.
 * Getters return copies. The vectors are freed when the table is no longer reachable.
 */
public final class Table {
  private static final Cleaner CLEANER = Cleaner.create();
  private static final int SCAN_ROWS = 512;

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

  /** The table of some of the rows, which are given in ascending order. */
  public Table only(int[] kept) {
    if (kept.length == rows) {
      return this;
    }
    Builder some = builder(schema).metadata(metadata);
    for (Column column : schema.columns()) {
      String name = column.name();
      switch (column.type()) {
        case DOUBLE -> {
          double[] all = doubles(name);
          some.column(name, Arrays.stream(kept).mapToDouble(row -> all[row]).toArray());
        }
        case INTEGER -> {
          long[] all = longs(name);
          some.column(name, Arrays.stream(kept).mapToLong(row -> all[row]).toArray());
        }
        case TEXT -> {
          String[] all = texts(name);
          some.column(name, Arrays.stream(kept).mapToObj(row -> all[row]).toArray(String[]::new));
        }
      }
    }
    return some.build();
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

  /** The first row of a column of doubles that is NaN or infinite. The column is not copied. */
  public OptionalInt firstNotFinite(String column) {
    int[] row = {0};
    read(
        column,
        Float8Vector.class,
        vector -> row[0] = finiteRun(data(vector, rows).asDoubleBuffer()));
    return row[0] < rows ? OptionalInt.of(row[0]) : OptionalInt.empty();
  }

  private static int finiteRun(DoubleBuffer values) {
    double[] block = new double[SCAN_ROWS];
    while (values.hasRemaining()) {
      int first = values.position();
      int count = Math.min(block.length, values.remaining());
      values.get(block, 0, count);
      for (int i = 0; i < count; i++) {
        if (!Double.isFinite(block[i])) {
          return first + i;
        }
      }
    }
    return values.limit();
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
      return doubles(name, values.length, column -> column.put(values));
    }

    public Builder column(String name, long[] values) {
      return longs(name, values.length, column -> column.put(values));
    }

    public Builder column(String name, int[] values) {
      return column(name, Arrays.stream(values).asLongStream().toArray());
    }

    public Builder column(String name, String[] values) {
      return add(name, Column.Type.TEXT, values.length, n -> ArrowVectors.texts(n, values));
    }

    /**
     * A column that is written in place, which spares a long one its array.
     *
     * @param fill runs later, in {@link #build}. It gets zeros, and must not keep the buffer
     */
    public Builder doubles(String name, int length, Consumer<DoubleBuffer> fill) {
      return add(
          name,
          Column.Type.DOUBLE,
          length,
          n -> ArrowVectors.doubles(n, length, bytes -> fill.accept(bytes.asDoubleBuffer())));
    }

    /** As {@link #doubles}, for integers. */
    public Builder longs(String name, int length, Consumer<LongBuffer> fill) {
      return add(
          name,
          Column.Type.INTEGER,
          length,
          n -> ArrowVectors.longs(n, length, bytes -> fill.accept(bytes.asLongBuffer())));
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
      return build(1);
    }

    /** Fills up to this many columns at once, which pays for long ones. */
    public Table build(int threads) {
      List<Column> present = new ArrayList<>();
      for (Column column : schema.columns()) {
        if (columns.containsKey(column.name())) {
          present.add(column);
        } else if (column.role() != Column.Role.OPTIONAL) {
          throw new IllegalStateException(schema.name() + " needs column " + column.name());
        }
      }
      Map<String, FieldVector> vectors = new ConcurrentHashMap<>();
      List<String> names = List.copyOf(columns.keySet());
      try {
        Crew.shared(threads)
            .forEach(
                names.size(),
                i ->
                    vectors.put(
                        names.get(i),
                        Objects.requireNonNull(columns.get(names.get(i))).apply(names.get(i))));
      } catch (RuntimeException | Error e) {
        vectors.values().forEach(FieldVector::close);
        throw e;
      }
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
  }
}

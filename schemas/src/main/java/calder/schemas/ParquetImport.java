package calder.schemas;

import java.util.Arrays;
import java.util.Map;

/** Reads the columns of a schema from any writer's Parquet file, converting what loses nothing. */
final class ParquetImport {
  /** Up to here a double holds every whole number. */
  private static final double LARGEST_WHOLE = 0x1p53;

  private final ParquetFile file;
  private final NumberReader numbers;

  private ParquetImport(ParquetFile file) {
    this.file = file;
    numbers = new NumberReader(this::place);
  }

  static TableImport read(ParquetFile file, Schema schema) {
    String name = file.name();
    Map<String, String> entries = file.entries();
    String written = entries.getOrDefault(Footer.SCHEMA, Schema.CUSTOM);
    if (Datasets.named(written).isPresent()
        && !schema.name().equals(Schema.CUSTOM)
        && !schema.name().equals(written)) {
      throw new InputException(
          "%s holds the output of a %s stage, where %s data are needed."
              .formatted(name, written, schema.name()));
    }
    ColumnNames names =
        new ColumnNames(schema, file.columns().stream().map(ParquetColumn::name).toList());
    names.require(name);
    file.requireMemory(schema.columns().size());
    ParquetImport reader = new ParquetImport(file);
    Table.Builder table = Table.builder(schema).metadata(Footer.metadata(entries));
    for (Column column : schema.columns()) {
      int index = names.indexOf(column);
      if (index >= 0) {
        ParquetColumn stored = file.columns().get(index);
        if (column.role() == Column.Role.OPTIONAL && stored.isAllNull()) {
          continue;
        }
        switch (column.type()) {
          case DOUBLE -> table.column(column.name(), reader.doubles(stored));
          case INTEGER -> table.column(column.name(), reader.longs(stored));
          case TEXT -> table.column(column.name(), texts(stored));
        }
      }
    }
    reader.numbers.finish(false);
    return new TableImport(
        table.build(), row -> ParquetFile.place(name, row), names.warnings(name));
  }

  private double[] doubles(ParquetColumn stored) {
    double[] values =
        switch (stored.type()) {
          case DOUBLE -> stored.doubles();
          case INTEGER -> Arrays.stream(stored.longs()).asDoubleStream().toArray();
          case TEXT -> {
            String[] texts = stored.texts();
            double[] parsed = new double[texts.length];
            Arrays.setAll(parsed, row -> numbers.real(texts[row], stored.name(), row));
            yield parsed;
          }
        };
    for (int row = 0; row < values.length; row++) {
      if (!Double.isFinite(values[row])) {
        throw new InputException(
            "%s: %s is %s, which is not a finite number. Fill in the value or remove the row."
                .formatted(place(row), stored.name(), values[row]));
      }
    }
    return values;
  }

  private long[] longs(ParquetColumn stored) {
    if (stored.type() == Column.Type.INTEGER) {
      return stored.longs();
    }
    double[] values = doubles(stored);
    long[] whole = new long[values.length];
    for (int row = 0; row < values.length; row++) {
      if (values[row] != Math.rint(values[row]) || Math.abs(values[row]) >= LARGEST_WHOLE) {
        throw new InputException(
            "%s: %s is %s, which is not a whole number of at most 15 digits."
                .formatted(place(row), stored.name(), Decimal.format(values[row])));
      }
      whole[row] = (long) values[row];
    }
    return whole;
  }

  private static String[] texts(ParquetColumn stored) {
    return switch (stored.type()) {
      case DOUBLE ->
          Arrays.stream(stored.doubles()).mapToObj(Decimal::format).toArray(String[]::new);
      case INTEGER -> Arrays.stream(stored.longs()).mapToObj(Long::toString).toArray(String[]::new);
      case TEXT -> stored.texts();
    };
  }

  private String place(int row) {
    return ParquetFile.place(file.name(), row);
  }
}

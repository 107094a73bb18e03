package calder.views.audit;

import calder.cache.Json;
import calder.schemas.Column;
import calder.schemas.Table;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;

/** A table cell by cell, whatever the types of its columns. */
public final class JsonRows {
  private final Map<String, IntFunction<Json>> columns = new LinkedHashMap<>();
  private final int count;

  public JsonRows(Table table) {
    count = table.rows();
    for (Column column : table.schema().columns()) {
      columns.put(column.name(), cells(table, column));
    }
  }

  public int count() {
    return count;
  }

  public Json.Obj get(int row) {
    return Json.object(columns, cells -> cells.apply(row));
  }

  /** The cells of a column that the table has, by row. */
  IntFunction<Json> column(String name) {
    return Objects.requireNonNull(columns.get(name));
  }

  private static IntFunction<Json> cells(Table table, Column column) {
    return switch (column.type()) {
      case DOUBLE -> {
        double[] values = table.doubles(column.name());
        yield row -> Json.of(values[row]);
      }
      case INTEGER -> {
        long[] values = table.longs(column.name());
        yield row -> Json.of(values[row]);
      }
      case TEXT -> {
        String[] values = table.texts(column.name());
        yield row -> Json.of(values[row]);
      }
    };
  }
}

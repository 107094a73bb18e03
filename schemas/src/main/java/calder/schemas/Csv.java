package calder.schemas;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.function.IntFunction;
import java.util.regex.Pattern;

/**
 * Writes a table as CSV: a header, commas, {@code \n}, and the quoting of RFC 4180. Doubles are
 * exact and NaN is an empty cell. Text that a spreadsheet would run as a formula gets a leading
 * apostrophe, which the reader takes off again.
 */
public final class Csv {
  private static final Pattern FORMULA =
      Pattern.compile("'*+(?![+-][0-9.]++(?:[eE][+-]?[0-9]++)?\\z)(?:[\t\r]|\\s*+[=+@-])");
  private static final Pattern NEEDS_QUOTES =
      Pattern.compile("[\",;\t\r\n]|\\A[\\s#]|\\s\\z|\\A\\z");
  private static final int BUFFER_CHARS = 1 << 16;

  private Csv() {}

  /** Writes the table and flushes the writer, which stays open. */
  public static void write(Table table, Writer out) throws IOException {
    List<Column> columns = table.schema().columns();
    List<IntFunction<String>> cells = columns.stream().map(column -> cells(table, column)).toList();
    StringBuilder lines = new StringBuilder();
    lines.append(String.join(",", columns.stream().map(column -> cell(column.name())).toList()));
    lines.append('\n');
    for (int row = 0; row < table.rows(); row++) {
      for (int column = 0; column < cells.size(); column++) {
        lines.append(cells.get(column).apply(row)).append(column + 1 < cells.size() ? ',' : '\n');
      }
      if (lines.length() > BUFFER_CHARS) {
        out.append(lines);
        lines.setLength(0);
      }
    }
    out.append(lines).flush();
  }

  /** The text of a cell without the apostrophe that {@link #write} guards a formula with. */
  public static String unguarded(String cell) {
    return cell.startsWith("'") && FORMULA.matcher(cell).lookingAt() ? cell.substring(1) : cell;
  }

  private static IntFunction<String> cells(Table table, Column column) {
    return switch (column.type()) {
      case DOUBLE -> {
        double[] values = table.doubles(column.name());
        yield row -> Double.isNaN(values[row]) ? "" : Decimal.format(values[row]);
      }
      case INTEGER -> {
        long[] values = table.longs(column.name());
        yield row -> Long.toString(values[row]);
      }
      case TEXT -> {
        String[] values = table.texts(column.name());
        yield row -> cell(values[row]);
      }
    };
  }

  private static String cell(String text) {
    String safe = FORMULA.matcher(text).lookingAt() ? "'" + text : text;
    return NEEDS_QUOTES.matcher(safe).find() ? '"' + safe.replace("\"", "\"\"") + '"' : safe;
  }
}

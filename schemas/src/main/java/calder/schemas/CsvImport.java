package calder.schemas;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** Reads the rows under the header of a CSV file. Blank lines and comments are passed over. */
final class CsvImport {
  /** What a spreadsheet writes for a failed formula or a narrow cell. It is no comment. */
  private static final Pattern SPREADSHEET_ERROR = Pattern.compile("#[A-Z][A-Z/0!?]++|##++");

  private final String name;
  private final CsvHeader header;
  private final int width;
  private final List<Filling> columns = new ArrayList<>();
  private final int[] lines;
  private final NumberReader numbers;
  private int rows;

  private CsvImport(String name, CsvHeader header, Schema schema, int capacity) {
    this.name = name;
    this.header = header;
    width = header.width();
    int[] rowLines = new int[capacity + 1];
    lines = rowLines;
    lines[0] = header.line();
    numbers = new NumberReader(row -> name + ":" + rowLines[row]);
    for (Column column : schema.columns()) {
      int index = header.names().indexOf(column);
      if (index >= 0) {
        columns.add(new Filling(column, index, capacity));
      }
    }
  }

  static TableImport read(String content, String name, Schema schema) {
    if (content.isBlank()) {
      throw new InputException(
          "%s:1: the file is empty. It needs a header with the columns %s, and rows of data."
              .formatted(name, ColumnNames.required(schema)));
    }
    String text = content.endsWith("\n") ? content : content + "\n";
    int capacity = countLines(text, name);
    Limits.requireRoom(name, capacity, schema.columns().size());
    CsvHeader header = CsvHeader.find(text, name, schema);
    CsvImport reader = new CsvImport(name, header, schema, capacity);
    reader.readRows(text.substring(header.end()));
    Table.Builder table = Table.builder(schema);
    reader.columns.forEach(column -> column.addTo(table));
    int[] lines = reader.lines;
    return new TableImport(
        table.build(),
        row -> name + ":" + lines[row],
        header.names().warnings(name + ":" + header.line()));
  }

  private static int countLines(String text, String name) {
    int lines = 0;
    for (int start = 0, end; start < text.length(); start = end + 1) {
      end = text.indexOf('\n', start);
      lines++;
      if (end - start > CsvHeader.LONGEST_LINE) {
        throw new InputException(
            "%s:%s: the line is longer than the limit of %s characters."
                .formatted(name, lines, CsvHeader.LONGEST_LINE));
      }
    }
    return lines;
  }

  private void readRows(String text) {
    int line = header.line() + 1;
    try (CSVParser parser = CsvHeader.parser(text, header.delimiter())) {
      for (CSVRecord record : parser) {
        if (isData(record.values())) {
          lines[rows] = line;
          readRow(record.values());
          rows++;
        }
        line = header.line() + 1 + (int) parser.getCurrentLineNumber();
      }
    } catch (IOException | UncheckedIOException e) {
      throw new InputException(
          "%s:%s: a quote is not closed, or text follows a closing quote.".formatted(name, line));
    }
    numbers.finish(header.delimiter() == ';');
  }

  private boolean isData(String[] cells) {
    if (cells[0].startsWith("#") && isComment(cells)) {
      return false;
    }
    boolean blank = true;
    boolean repeatsHeader = cells.length == header.cells().size();
    for (int i = 0; i < cells.length && (blank || repeatsHeader); i++) {
      String cell = Cells.trim(cells[i]);
      blank &= cell.isEmpty();
      repeatsHeader = repeatsHeader && cell.equals(header.cells().get(i));
    }
    // In a table of text alone, a row may well be empty or look like the header.
    boolean numeric = (blank || repeatsHeader) && columns.stream().anyMatch(Filling::isNumeric);
    return !numeric && !(blank && cells.length < width);
  }

  /** A whole row that starts with # is a comment only where a number should stand. */
  private boolean isComment(String[] cells) {
    return cells.length < width
        || (!SPREADSHEET_ERROR.matcher(cells[0]).matches()
            && columns.stream().anyMatch(column -> column.index == 0 && column.isNumeric()));
  }

  private void readRow(String[] cells) {
    int used = cells.length;
    while (used > width && Cells.trim(cells[used - 1]).isEmpty()) {
      used--;
    }
    if (used < width || used > header.cells().size()) {
      throw new InputException(
          "%s:%s: the row has %s %s, but the header has %s.%s"
              .formatted(
                  name,
                  lines[rows],
                  used,
                  used == 1 ? "cell" : "cells",
                  width,
                  used > width && header.delimiter() == ','
                      ? " With decimal commas, the cells must be parted by semicolons or tabs."
                      : ""));
    }
    for (Filling column : columns) {
      column.read(cells[column.index]);
    }
  }

  /** A column as it is read. An optional one whose every cell is empty counts as absent. */
  private final class Filling {
    private final Column column;
    private final int index;
    private final double[] reals;
    private final long[] integers;
    private final String[] texts;
    private boolean empty;

    Filling(Column column, int index, int capacity) {
      this.column = column;
      this.index = index;
      reals = new double[column.type() == Column.Type.DOUBLE ? capacity : 0];
      integers = new long[column.type() == Column.Type.INTEGER ? capacity : 0];
      texts = new String[column.type() == Column.Type.TEXT ? capacity : 0];
    }

    boolean isNumeric() {
      return column.type() != Column.Type.TEXT;
    }

    void read(String cell) {
      if (rows == 0) {
        empty = column.role() == Column.Role.OPTIONAL && isNumeric() && Cells.trim(cell).isEmpty();
      }
      if (empty && !Cells.trim(cell).isEmpty()) {
        throw numbers.empty(column.name(), 0);
      }
      if (!empty) {
        switch (column.type()) {
          case DOUBLE -> reals[rows] = numbers.real(cell, column.name(), rows);
          case INTEGER -> integers[rows] = numbers.integer(cell, column.name(), rows);
          case TEXT -> texts[rows] = Csv.unguarded(cell);
        }
      }
    }

    void addTo(Table.Builder table) {
      if (!empty) {
        switch (column.type()) {
          case DOUBLE -> table.column(column.name(), Arrays.copyOf(reals, rows));
          case INTEGER -> table.column(column.name(), Arrays.copyOf(integers, rows));
          case TEXT -> table.column(column.name(), Arrays.copyOf(texts, rows));
        }
      }
    }
  }
}

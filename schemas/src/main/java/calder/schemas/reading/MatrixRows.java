package calder.schemas.reading;

import calder.schemas.InputException;
import calder.schemas.Limits;
import calder.schemas.source.CellText;
import calder.schemas.source.Row;
import calder.schemas.source.Sheet;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Reads a matrix from a sheet. Drives may have comments, blank lines and further headers among
 * their rows. An image may not, since every row and column of it counts.
 */
final class MatrixRows {
  private final MatrixReader reader;
  private final MatrixStart start;
  private final Sheet sheet;
  private final String place;
  private final List<String> warnings;
  private final DecimalMark mark = new DecimalMark();
  private final MatrixColumns columns;
  private final List<Filling> fillings;
  private final List<String> index = new ArrayList<>();
  private final List<Integer> lines = new ArrayList<>();

  /** Where each column of the first header stands under the header in force. */
  private IntUnaryOperator position = IntUnaryOperator.identity();

  private MatrixRows(MatrixReader reader, MatrixStart start, List<String> warnings) {
    this.reader = reader;
    this.start = start;
    this.warnings = warnings;
    sheet = start.sheet;
    place = sheet.place(start.top);
    // Without a header, an empty column in the text of an image is one of gaps.
    boolean margins = !isBareImage() || sheet.isRagged();
    int from = margins ? start.margin() : 0;
    int to = start.width();
    while (margins && to > from && start.isEmpty(to - 1)) {
      to--;
    }
    columns =
        new MatrixColumns(
            reader,
            start.names,
            start.sample(),
            IntStream.range(from, to).boxed().toList(),
            Set.of(),
            sheet.lines(),
            place);
    Limits.requireRoom(sheet.place(), sheet.lines(), columns.values().size());
    fillings = columns.fillings(sheet.lines(), mark, start.units, place);
  }

  static ArrayImport read(MatrixReader reader, MatrixStart start) {
    List<String> warnings = new ArrayList<>();
    start.findHeader(reader, warnings);
    return new MatrixRows(reader, start, warnings).read();
  }

  private boolean isBareImage() {
    return reader.image() && start.names.isEmpty();
  }

  private ArrayImport read() {
    List<Row> notes = new ArrayList<>();
    for (int line = firstLine(); line < start.sheet.lines(); ) {
      if (start.isClutter(line)) {
        line++;
        continue;
      }
      Row row = start.row(line);
      line = row.next();
      if (row.isBlank() && !isRowOfGaps(row)) {
        continue;
      }
      if (!lines.isEmpty() && Clutter.isSummary(row.cell(0))) {
        warnings.add(sheet.place(row.line()) + ": this line is left out as a row of totals.");
      } else if (!isWords(row)) {
        notes.forEach(this::add);
        notes.clear();
        add(row);
      } else if (!reader.image() && takesHeader(row)) {
        notes.clear();
      } else {
        notes.add(row);
      }
    }
    if (!notes.isEmpty()) {
      warnings.add(
          sheet.place(notes.get(0).line())
              + ": this line has no numbers, and is left out as a note.");
    }
    mark.finish(start.delimiter == ';');
    requireShown();
    if (reader.image()) {
      requireOneBlock();
      requireKnownExtent();
    }
    return columns.matrix(
        fillings, lines.size(), index, row -> sheet.place(lines.get(row)), place, warnings);
  }

  /** Rows of gaps above the first number are the image's too, unless they may pad a title. */
  private int firstLine() {
    int line = start.body;
    while (line > 0 && isRowOfGaps(start.row(line - 1))) {
      line--;
    }
    boolean titled =
        IntStream.range(0, line)
            .anyMatch(above -> !sheet.text(above).isBlank() && !start.isClutter(above));
    if (start.names.isEmpty() && titled && line < start.body) {
      if (reader.gaps()) {
        throw new InputException(
            sheet.place(line)
                + ": this empty row may be part of the title or of the image. Remove the title.");
      }
      return start.body;
    }
    return line;
  }

  private boolean isRowOfGaps(Row row) {
    return reader.image()
        && columns.index().isEmpty()
        && row.isBlank()
        && row.cells().size() > 1
        && row.cells().size() >= start.width();
  }

  /** Whether a row has no value. In an image, a word for each pixel is a mistake and no note. */
  private boolean isWords(Row row) {
    return !row.isBroken()
        && !row.isBlank()
        && row.cells().stream()
            .map(CellText::trim)
            .noneMatch(cell -> !cell.isEmpty() && MatrixStart.isValue(cell))
        && !(reader.image() && row.width() > 1 && row.width() >= start.width())
        && !row.cell(0).matches("[+−-]?[0-9.].*");
  }

  /** Files that were joined repeat the header, perhaps in another order. */
  private boolean takesHeader(Row row) {
    List<String> cells = row.cells().stream().map(CellText::trim).toList();
    if (start.names.isEmpty()
        || cells.size() != start.names.size()
        || !cells.containsAll(start.names)) {
      return false;
    }
    position =
        cells.equals(start.names)
            ? IntUnaryOperator.identity()
            : column -> cells.indexOf(start.names.get(column));
    return true;
  }

  private void add(Row row) {
    requireShape(row);
    for (Filling filling : fillings) {
      int at = position.applyAsInt(filling.pick.index());
      filling.cell(
          lines.size(), row.cell(at), row.stored().get(at), () -> sheet.place(row.line(), at));
    }
    columns.index().ifPresent(column -> index.add(row.cell(position.applyAsInt(column))));
    lines.add(row.line());
  }

  private void requireShape(Row row) {
    if (row.isBroken()) {
      throw new InputException(
          sheet.place(row.line()) + ": a quote is not closed, or text follows a closing quote.");
    }
    int needed = columns.values().get(columns.values().size() - 1) + 1;
    boolean wrong =
        sheet.isRagged()
            ? IntStream.range(start.width(), row.width())
                .anyMatch(column -> NumberText.isNumber(row.cell(column)))
            : row.cells().size() < needed || row.width() > start.width();
    if (wrong) {
      int used = row.width() > start.width() ? row.width() : row.cells().size();
      throw new InputException(
          "%s: the row has %s %s, but %s %s."
              .formatted(
                  sheet.place(row.line()),
                  used,
                  used == 1 ? "cell" : "cells",
                  start.names.isEmpty() ? "the others have" : "the header has",
                  start.width()));
    }
  }

  private void requireShown() {
    Stream.concat(
            lines.stream().filter(sheet::hidesLine).map(line -> sheet.place(line) + ": this row"),
            columns.values().stream()
                .filter(sheet::hidesColumn)
                .map(column -> sheet.place(start.top, column) + ": this column"))
        .findFirst()
        .ifPresent(
            hidden -> {
              throw new InputException(hidden + " is hidden. Show it, or delete it.");
            });
  }

  /**
   * Blocks of several rows each may be several arrays, and a worksheet's blank row may be one of
   * gaps. An index would show either.
   */
  private void requireOneBlock() {
    int[] starts =
        IntStream.rangeClosed(0, lines.size())
            .filter(k -> k == 0 || k == lines.size() || lines.get(k) > lines.get(k - 1) + 1)
            .toArray();
    if (starts.length > 2
        && index.isEmpty()
        && (sheet.isRagged()
            || IntStream.range(1, starts.length).allMatch(k -> starts[k] > starts[k - 1] + 1))) {
      throw new InputException(
          sheet.place(lines.get(starts[1] - 1) + 1)
              + ": a blank line or a comment parts the rows, so the file may hold several arrays. Remove the line, or save a solid as .npy.");
    }
  }

  /** A worksheet does not store empty cells, so only labels on both sides show where gaps end. */
  private void requireKnownExtent() {
    boolean offset = start.margin() > 0 || (start.top > 0 && sheet.text(start.top - 1).isBlank());
    boolean blanks = fillings.stream().anyMatch(filling -> !filling.blanks.isEmpty());
    if (sheet.isRagged()
        && (start.names.isEmpty() || index.isEmpty())
        && (sheet.storesEmptyText() || (reader.gaps() && (offset || blanks)))) {
      throw new InputException(
          place
              + ": empty cells in or around the image leave its size in doubt. Start it at A1 and write NaN into its gaps, or give it a header and an index.");
    }
  }
}

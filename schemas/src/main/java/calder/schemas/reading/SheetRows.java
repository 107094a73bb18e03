package calder.schemas.reading;

import calder.schemas.InputException;
import calder.schemas.Limits;
import calder.schemas.source.Row;
import calder.schemas.source.Sheet;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** Reads the rows under a header, past comments, units, further headers, totals and notes. */
final class SheetRows {
  private final Sheet sheet;
  private final Sections sections;
  private final DecimalMark mark = new DecimalMark();
  private final List<String> warnings = new ArrayList<>();
  private final List<Filling> columns = new ArrayList<>();
  private final BitSet summaries = new BitSet();
  private final BitSet hidden = new BitSet();
  private final int[] lines;

  /** Rows of words. They are a title if a header follows, a note at the end, or else a mistake. */
  private final List<Row> words = new ArrayList<>();

  private final List<Integer> totals = new ArrayList<>();
  private final List<Integer> commentedRows = new ArrayList<>();
  private int rows;

  private SheetRows(Headers headers, Header first) {
    sheet = headers.sheet();
    sections = new Sections(headers, first, warnings);
    lines = new int[sheet.lines()];
  }

  /**
   * Reads a sheet.
   *
   * @param headers finds the headers after the first
   */
  static Frame read(Headers headers, Header first) {
    return new SheetRows(headers, first).read();
  }

  private Frame read() {
    for (int line = header().names().next(); line < sheet.lines(); ) {
      line = step(line);
    }
    if (rows == 0) {
      words.forEach(this::add);
    } else if (!words.isEmpty()) {
      warn(words.get(0).line(), words.size(), "has no numbers, and is left out as a note");
    }
    if (!totals.isEmpty()) {
      warn(totals.get(0), totals.size(), "is left out as a row of totals");
    }
    if (!commentedRows.isEmpty() && (rows == 0 || sections.startsWithText())) {
      warn(
          commentedRows.get(0),
          commentedRows.size(),
          "is a comment. If it is data, put its first cell in quotes");
    }
    prepare();
    mark.finish(header().delimiter() == ';');
    sections.finish();
    return new Frame(
        columns,
        rows,
        sections.place(),
        row -> sheet.place(lines[row]),
        summaries,
        hidden,
        warnings);
  }

  private void warn(int line, int count, String predicate) {
    warnings.add(
        "%s: this line%s %s."
            .formatted(
                sheet.place(line), count > 1 ? ", like " + (count - 1) + " more," : "", predicate));
  }

  private Header header() {
    return sections.header();
  }

  /** Takes what starts on a line, and gives the next line to look at. */
  private int step(int line) {
    String text = sheet.text(line);
    if (Clutter.isComment(text) && (text.strip().startsWith("#") || !sections.startsWithText())) {
      if (sections.takesComment(line)) {
        words.clear();
      } else if (sheet.heading(line, header().delimiter()).width() == sections.width()) {
        commentedRows.add(line);
      }
      return line + 1;
    }
    Row row = withoutRemark(sheet.row(line, header().delimiter()));
    List<Pick> numeric = sections.numeric();
    if (numeric.isEmpty()) {
      // In a table of text alone, a row may well be empty or look like the header.
      if (!row.isBlank() || (row.cells().size() >= sections.width() && !sheet.isRagged())) {
        add(row);
      }
    } else if (NumberText.isNumber(cell(row, numeric.get(0))) && sections.isPastLabels(row)) {
      add(row);
    } else if (!row.isBlank() && !Clutter.isRule(text) && !isQuotedComment(row)) {
      return unusual(row);
    }
    return row.next();
  }

  private Row withoutRemark(Row row) {
    Row cut = Clutter.withoutRemark(row);
    return cut.cells().size() == sections.width() && !sections.hasText() ? cut : row;
  }

  /** A spreadsheet puts a comment in quotes if it holds the delimiter. */
  private boolean isQuotedComment(Row row) {
    return row.quoted().get(0)
        && Clutter.isComment(row.cell(0))
        && !sections.startsWithText()
        && (row.width() < sections.width() || header().index(sections.numeric().get(0)) == 0);
  }

  /** Takes a row that may be no data. */
  private int unusual(Row row) {
    List<String> cells = sections.numeric().stream().map(pick -> cell(row, pick)).toList();
    if (sections.takesHeader(row)) {
      words.clear();
      return Math.max(row.next(), header().names().next());
    }
    if (sections.takesUnits(row, cells)) {
      return row.next();
    }
    boolean gaps = cells.stream().allMatch(NumberText::isGap);
    boolean whole = row.cells().size() >= sections.width();
    if (rows > 0 && (cells.stream().anyMatch(Clutter::isSummary) || (!whole && isLabelled(row)))) {
      totals.add(row.line());
    } else if (cells.size() > 1
        && cells.stream().noneMatch(NumberText::isNumber)
        && !(gaps && cells.stream().anyMatch(cell -> !cell.isEmpty()))
        && !(whole && sections.hasText())
        && !row.isBroken()
        && !row.cell(0).matches("[+−-]?[0-9.].*[,;|\t].*")) {
      words.add(row);
    } else {
      add(row);
    }
    return row.next();
  }

  private String cell(Row row, Pick pick) {
    return row.cell(header().index(pick));
  }

  private boolean isLabelled(Row row) {
    return sections.ignored().stream().anyMatch(index -> Clutter.isSummary(row.cell(index)));
  }

  /** The columns are those of the header over the first row. */
  private void prepare() {
    if (columns.isEmpty()) {
      List<Pick> picks = sections.settle();
      Limits.requireRoom(sheet.place(), sheet.lines(), picks.size());
      picks.forEach(pick -> columns.add(new Filling(pick, sheet.lines(), mark)));
    }
  }

  private void add(Row row) {
    prepare();
    words.forEach(this::fill);
    words.clear();
    fill(row);
  }

  private void fill(Row row) {
    requireShape(row);
    List<Pick> picks = sections.enter();
    for (int k = 0; k < picks.size(); k++) {
      int index = header().index(picks.get(k));
      columns
          .get(k)
          .cell(
              rows,
              index < row.cells().size() ? row.cells().get(index) : "",
              row.stored().get(index),
              () -> sheet.place(row.line(), index));
    }
    if (!sections.ignored().isEmpty() && isLabelled(row)) {
      summaries.set(rows);
    }
    hidden.set(rows, sheet.hidesLine(row.line()));
    lines[rows++] = row.line();
  }

  private void requireShape(Row row) {
    if (row.isBroken()) {
      throw new InputException(
          sheet.place(row.line()) + ": a quote is not closed, or text follows a closing quote.");
    }
    int width = sections.width();
    int used = Math.max(row.width(), Math.min(width, row.cells().size()));
    int most = header().names().cells().size() + header().rowNames().shift();
    if (!sheet.isRagged() && (used < width || used > most)) {
      String advice =
          header().delimiter() == ',' && used > width
              ? " With decimal commas, the cells must be parted by semicolons or tabs."
              : "";
      throw new InputException(
          "%s: the row has %s %s, but the header has %s.%s%s"
              .formatted(
                  sheet.place(row.line()),
                  used,
                  used == 1 ? "cell" : "cells",
                  width,
                  advice,
                  used == width + 1 && rows == 0 ? " If a column has no name, give it one." : ""));
    }
  }
}

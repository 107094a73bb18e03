package calder.schemas.reading;

import calder.schemas.InputException;
import calder.schemas.source.CellText;
import calder.schemas.source.Row;
import calder.schemas.source.Sheet;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Finds where a matrix starts in a sheet: its delimiter, its header if it has one, and its first
 * rows.
 */
final class MatrixStart {
  private static final Pattern FORMULA_OR_TRUTH = Pattern.compile("=\\S.*|(?i:true|false)");

  final Sheet sheet;
  final char delimiter;

  /** The first rows that are mostly numbers, without the header. */
  final List<Row> rows = new ArrayList<>();

  /** The header, with a cell for each column; none if there is none. */
  List<String> names = List.of();

  /** The cells of a row of units under it, or none. */
  List<String> units = List.of();

  /** The line of the header, or else of the first row. */
  int top;

  /** The first line that may be data. */
  int body;

  private int score;

  private MatrixStart(Sheet sheet, char delimiter) {
    this.sheet = sheet;
    this.delimiter = delimiter;
    int last = Math.min(sheet.lines(), Headers.TITLE_LINES + MatrixColumns.SAMPLE_ROWS);
    for (int line = 0; line < last && rows.size() < MatrixColumns.SAMPLE_ROWS; line++) {
      if (!isClutter(line) && !isOneLongCell(sheet.text(line))) {
        Row row = row(line);
        List<String> cells =
            row.cells().stream().map(CellText::trim).filter(c -> !c.isEmpty()).toList();
        long values = cells.stream().filter(MatrixStart::isValue).count();
        if (2 * values > cells.size() && (rows.isEmpty() || !Clutter.isSummary(row.cell(0)))) {
          rows.add(row);
          score += (int) (2 * values - cells.size());
        }
      }
    }
  }

  /** Such a line is no number. It is what a wrong delimiter makes of each row of a wide image. */
  private boolean isOneLongCell(String line) {
    return line.length() > NumberText.LONGEST
        && line.indexOf(delimiter) < 0
        && line.indexOf('\t') < 0;
  }

  /** The start at the delimiter that gives most numbers, unless the sheet has none. */
  static Optional<MatrixStart> find(Sheet sheet) {
    return sheet.delimiters().stream()
        .map(delimiter -> new MatrixStart(sheet, delimiter))
        .filter(found -> !found.rows.isEmpty())
        .max(Comparator.comparingInt(found -> found.score));
  }

  static boolean isValue(String cell) {
    return NumberText.isNumber(cell)
        || NumberText.isGap(cell)
        || cell.equals(CellText.DATE)
        || FORMULA_OR_TRUTH.matcher(cell).matches();
  }

  boolean isClutter(int line) {
    return Clutter.isComment(sheet.text(line)) || Clutter.isRule(sheet.text(line));
  }

  Row row(int line) {
    return Clutter.withoutRemark(sheet.row(line, delimiter));
  }

  List<List<String>> sample() {
    return rows.stream().map(Row::cells).toList();
  }

  /** The number of columns at the left that have neither a name nor a value. */
  int margin() {
    int margin = 0;
    while (margin < width() && isEmpty(margin)) {
      margin++;
    }
    return margin;
  }

  boolean isEmpty(int column) {
    return (column >= names.size() || names.get(column).isEmpty())
        && rows.stream().allMatch(row -> row.cell(column).isEmpty());
  }

  /** The number of cells in a row, margins included. */
  int width() {
    if (!names.isEmpty()) {
      return names.size();
    }
    return sheet.isRagged()
        ? rows.stream().mapToInt(Row::width).max().orElse(0)
        : rows.get(0).cells().size();
  }

  /** Settles the header. A row of numbers is one only if something marks it so. */
  void findHeader(MatrixReader reader, List<String> warnings) {
    top = rows.get(0).line();
    body = top;
    if (Boolean.FALSE.equals(reader.header())) {
      return;
    }
    if (findWords()) {
      List<String> cells = rows.get(0).cells();
      if (Clutter.isDashes(
              cells.subList(isValue(cells.get(0)) && !cells.get(0).isEmpty() ? 0 : 1, cells.size()))
          && rows.size() > 1) {
        warnings.add(sheet.place(body) + ": this row of dashes is taken as one of units.");
        body = rows.remove(0).next();
      }
    } else if (rows.size() > 1 && (reader.header() != null || isNumberedHeader(reader))) {
      Row first = rows.remove(0);
      body = first.next();
      adopt(first);
    }
  }

  /** Of the lines just above the numbers, one with numbered names, or else with a name for each. */
  private boolean findWords() {
    Row first = rows.get(0);
    Row plain = null;
    int seen = 0;
    for (int line = first.line() - 1; line >= 0 && seen <= Clutter.LABEL_ROWS; line--) {
      boolean commented = CellText.commentMark(sheet.text(line)) > 0;
      for (char own : sheet.delimiters()) {
        Row heading = sheet.heading(line, own);
        if (areNumbered(heading.cells())
            || (fits(heading) && MatrixColumns.namePoints(heading.cells()))) {
          return adopt(heading);
        }
        if (own == delimiter && !commented && fits(heading)) {
          List<String> cells = heading.cells().stream().filter(cell -> !cell.isBlank()).toList();
          boolean numbers = cells.stream().anyMatch(NumberText::isNumber);
          if (numbers ? delimiter != ' ' : Set.copyOf(cells).size() == cells.size()) {
            plain = plain == null ? heading : plain;
          } else if (!numbers) {
            units = heading.cells();
          }
        }
      }
      seen += commented || sheet.text(line).isBlank() ? 0 : 1;
    }
    return plain != null && adopt(plain);
  }

  private boolean fits(Row heading) {
    int width = rows.stream().mapToInt(Row::width).max().orElseThrow();
    long filled = heading.cells().stream().filter(cell -> !cell.isBlank()).count();
    return filled >= Math.max(2, width - margin() - 1)
        && (heading.width() == width
            || lacksCorner(heading, rows)
            || (heading.width() > width
                && (sheet.isRagged() || heading.width() <= rows.get(0).cells().size())));
  }

  /** Whether names are mostly one word with running numbers, which only a header has. */
  private static boolean areNumbered(List<String> names) {
    List<String> words =
        names.stream()
            .flatMap(name -> Labels.Numbered.of(name).stream())
            .map(Labels.Numbered::word)
            .filter(word -> !word.isEmpty())
            .toList();
    return words.size() > Math.max(1, names.size() / 2) && Set.copyOf(words).size() <= 2;
  }

  /** R, and pandas' to_string, print no cell above the names of the rows. */
  private boolean lacksCorner(Row heading, List<Row> below) {
    return !sheet.isRagged()
        && below.stream().allMatch(row -> row.width() == heading.cells().size() + 1)
        && (below.stream().allMatch(row -> row.quoted().get(0) || !isValue(row.cell(0)))
            || MatrixEdge.left(below.stream().map(Row::cells).toList(), 0, 1, sheet.lines())
                .counts());
  }

  private boolean adopt(Row heading) {
    top = heading.line();
    Stream<String> corner = lacksCorner(heading, rows) ? Stream.of("") : Stream.empty();
    names = Stream.concat(corner, heading.cells().stream().map(CellText::trim)).toList();
    return true;
  }

  /**
   * Whether the first row of numbers is marked as a header by its corner. One in doubt is refused.
   */
  private boolean isNumberedHeader(MatrixReader reader) {
    Row first = rows.get(0);
    List<Row> below = rows.subList(1, rows.size());
    int margin = margin();
    int width = rows.stream().mapToInt(Row::width).max().orElseThrow();
    String corner = first.cell(margin);
    boolean named = below.stream().noneMatch(row -> isValue(row.cell(margin)));
    MatrixEdge across = MatrixEdge.top(sample(), margin + 1, width);
    MatrixEdge down =
        MatrixEdge.left(sample().subList(1, rows.size()), margin, width, sheet.lines());
    if (lacksCorner(first, below) || (!isValue(corner) && !named)) {
      return true;
    }
    // In an image with gaps, an empty corner may as well be a pixel.
    boolean marked =
        reader.gaps()
            ? across.counts() && down.counts()
            : !reader.image() || across.counts() || across.steps() || down.counts();
    if (corner.isEmpty()
        && below.stream().noneMatch(row -> row.cell(margin).isEmpty())
        && (marked || named)) {
      return true;
    }
    boolean indexed =
        named
            || corner.isEmpty()
            || Boolean.TRUE.equals(reader.index())
            || down.isDoubtful(reader.image());
    if (MatrixEdge.top(sample(), margin, width).isDoubtful(reader.image())
        || (indexed && across.isDoubtful(reader.image()))) {
      throw new InputException(
          sheet.place(first.line())
              + ": the first row may label the columns. Set header: true if it does, or header: false if it is data.");
    }
    return false;
  }
}

package calder.schemas.reading;

import calder.schemas.InputException;
import calder.schemas.source.Row;
import calder.schemas.source.Sheet;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** The header in force while a sheet is read. Files that were joined have one for each section. */
final class Sections {
  private final Headers headers;
  private final Sheet sheet;
  private final List<String> warnings;
  private final Units units = new Units();

  /** The columns of the table, from its first row on. */
  private final List<String> keys = new ArrayList<>();

  private Header header;
  private List<Pick> picks = List.of();
  private List<Pick> numeric = List.of();
  private List<Integer> ignored = List.of();
  private int width;
  private int labelRows;
  private boolean entered;

  Sections(Headers headers, Header first, List<String> warnings) {
    this.headers = headers;
    this.warnings = warnings;
    sheet = headers.sheet();
    header = first;
    adopt(first);
  }

  Header header() {
    return header;
  }

  String place() {
    return sheet.place(header.names().line());
  }

  /** The number of cells in a row. */
  int width() {
    return width;
  }

  /** The columns of numbers, from the left. */
  List<Pick> numeric() {
    return numeric;
  }

  /** The cells of a row that are not read. */
  List<Integer> ignored() {
    return ignored;
  }

  boolean hasText() {
    return numeric.size() < picks.size();
  }

  boolean startsWithText() {
    return picks.stream().anyMatch(pick -> header.index(pick) == 0 && !pick.isNumeric());
  }

  /** Whether a row that starts with a number can be neither units nor the header again. */
  boolean isPastLabels(Row row) {
    int first = numeric.get(0).index();
    return entered && !row.cell(first).equals(header.names().cell(first));
  }

  /** Fixes the columns of the table as those of the header in force. */
  List<Pick> settle() {
    picks.forEach(pick -> keys.add(pick.key()));
    header.selection().warnings().forEach(warning -> warnings.add(place() + ": " + warning));
    return picks;
  }

  /** The columns for a row of data, in the order of {@link #settle}. */
  List<Pick> enter() {
    if (!entered && header.rowNames() == RowNames.LIKELY) {
      warnOnce("the header is a cell short, so the first cell of each row is taken as its name.");
    }
    entered = true;
    return picks;
  }

  void finish() {
    units.requireAlike(place());
  }

  /** Whether a row is another header, which is then in force. */
  boolean takesHeader(Row row) {
    if (row.cells().equals(header.names().cells())) {
      entered = false;
      labelRows = 0;
      return true;
    }
    if (IntStream.range(0, row.width()).allMatch(i -> isValue(row.cell(i))) && !row.isBroken()) {
      return false;
    }
    Header next = headers.at(row.line());
    if (next.selection().complete()) {
      adopt(next);
    }
    return next.selection().complete();
  }

  private static boolean isValue(String cell) {
    return NumberText.isNumber(cell) || NumberText.isGap(cell);
  }

  /** Whether a comment is another header, which is then in force. It may just list the columns. */
  boolean takesComment(int line) {
    String text = Name.fold(sheet.text(line));
    long mentioned =
        picks.stream()
            .filter(pick -> text.contains(Name.of(header.names().cell(pick.index())).stem()))
            .count();
    if (2 * mentioned <= picks.size()) {
      return false;
    }
    Header next = headers.at(line);
    boolean agrees = next.agreesWith(header);
    if (!next.selection().complete()) {
      if (!agrees && next.names().width() == width && 2 * next.picks().size() > picks.size()) {
        throw refusal(
            line,
            "this comment looks like a header in another order, but " + next.selection().fault());
      }
      return false;
    }
    boolean outranked = !header.commented() && !entered;
    if (outranked || !next.fits()) {
      if (!agrees && next.names().width() <= width + 1) {
        warnings.add(
            sheet.place(line)
                + ": this comment names the columns in another order, but is not taken as a header.");
      }
      return false;
    }
    if (!agrees && !header.commented() && isCommentedRow(line + 1)) {
      throw refusal(
          line,
          "this comment is a header in another order, and it is unclear whether it holds for the rows after the comments. Remove it or its comment mark.");
    }
    adopt(next);
    return true;
  }

  private boolean isCommentedRow(int line) {
    return line < sheet.lines()
        && Clutter.isComment(sheet.text(line))
        && sheet.heading(line, header.delimiter()).cells().stream().anyMatch(NumberText::isNumber);
  }

  /** Whether a row under the header holds units or descriptions. */
  boolean takesUnits(Row row, List<String> cells) {
    if (entered || labelRows >= Clutter.LABEL_ROWS) {
      return false;
    }
    if (Clutter.isDashes(cells)) {
      warnings.add(sheet.place(row.line()) + ": this row of dashes is taken as one of units.");
    } else if (!Clutter.isUnits(cells)) {
      return false;
    }
    // Longer texts describe their columns, and a row of another length is not aligned with them.
    if (labelRows++ == 0 && row.width() == width && cells.stream().allMatch(c -> c.length() < 9)) {
      for (int k = 0; k < cells.size(); k++) {
        if (numeric.get(k).unit().isEmpty()) {
          units.note(numeric.get(k), cells.get(k), sheet.place(row.line()));
        }
      }
    }
    return true;
  }

  private void adopt(Header next) {
    int line = next.names().line();
    if (next.selection().fault() != null) {
      throw refusal(line, next.selection().fault());
    }
    if (next.rowNames() == RowNames.AMBIGUOUS) {
      throw refusal(
          line,
          "the rows have a cell more than the header has names, and their first cells count them."
              + " It is unclear which column has no name. Give it one.");
    }
    picks = next.picks();
    if (!keys.isEmpty()) {
      List<String> found = picks.stream().map(Pick::key).toList();
      if (!Set.copyOf(found).equals(Set.copyOf(keys))) {
        throw refusal(
            line,
            "this header has the columns %s, but the one above has %s. Give all rows the same."
                .formatted(String.join(", ", found), String.join(", ", keys)));
      }
      picks = keys.stream().map(key -> next.picks().get(found.indexOf(key))).toList();
    }
    boolean reordered = !keys.isEmpty() && !next.agreesWith(header);
    header = next;
    if (reordered) {
      warnOnce("this header has another order, in which the rows under it are read.");
    }
    picks.forEach(pick -> units.note(pick, pick.unit(), place()));
    numeric =
        picks.stream()
            .filter(Pick::isNumeric)
            .sorted(Comparator.comparingInt(Pick::index))
            .toList();
    width = next.names().width() + next.rowNames().shift();
    Set<Integer> read = Set.copyOf(picks.stream().map(next::index).toList());
    ignored = IntStream.range(0, width).filter(i -> !read.contains(i)).boxed().toList();
    entered = false;
    labelRows = 0;
  }

  private void warnOnce(String warning) {
    if (warnings.stream().noneMatch(given -> given.endsWith(warning))) {
      warnings.add(place() + ": " + warning);
    }
  }

  private InputException refusal(int line, String cause) {
    return new InputException(sheet.place(line) + ": " + cause);
  }
}

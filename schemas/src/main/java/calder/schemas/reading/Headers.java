package calder.schemas.reading;

import calder.schemas.Csv;
import calder.schemas.source.CellText;
import calder.schemas.source.Row;
import calder.schemas.source.Sheet;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Finds headers in a sheet, and for each the form of the rows under it. */
record Headers(Sheet sheet, Selector selector) {
  static final int TITLE_LINES = 1000;

  private static final int SAMPLE_ROWS = 50;

  /** As in {@code # columns: xi_x xi_y}. */
  private static final Pattern LEAD_IN = Pattern.compile("\\A[\\p{L} ]{1,30}+[:=]\\s*+");

  /**
   * The first line that names every column needed; what stands above it is a title. Failing that,
   * the line that names most of them.
   */
  Optional<Header> first() {
    Header best = null;
    Header commented = null;
    for (int line = 0; line < Math.min(TITLE_LINES, sheet.lines()); line++) {
      if (sheet.text(line).isBlank()) {
        continue;
      }
      Header header = at(line);
      if (header.selection().complete() && !header.commented()) {
        return Optional.of(header);
      } else if (header.selection().complete()) {
        // NumPy writes the header as a comment, but a comment may also just list the columns.
        commented = commented == null || header.fits() || !commented.fits() ? header : commented;
      } else if (commented != null && !header.commented()) {
        break;
      } else if (named(header.selection()) > (best == null ? 0 : named(best.selection()))) {
        best = header;
      }
    }
    return Optional.ofNullable(commented != null ? commented : best);
  }

  /** Any row of numbers would do for the columns of the wide layout, so those count as one. */
  private static long named(Selector.Selection selection) {
    long plain = selection.picks().stream().filter(pick -> Double.isNaN(pick.level())).count();
    return plain > 0 && plain < selection.picks().size() ? plain + 1 : plain;
  }

  /** A line as a header, cut at the delimiter that gives most of the columns. */
  Header at(int line) {
    boolean commented = CellText.commentMark(sheet.text(line)) > 0;
    Header best = null;
    for (char delimiter : sheet.delimiters()) {
      for (Row names : readings(line, delimiter, commented)) {
        Selector.Selection selection = selector.select(names.cells(), i -> Selector.Content.REAL);
        Header header =
            named(selection) > 0
                ? under(names, delimiter, commented)
                : new Header(names, selection, commented, delimiter, RowNames.NONE, false);
        best = best == null || rank(header) > rank(best) ? header : best;
      }
    }
    return Optional.ofNullable(best).orElseThrow();
  }

  private static long rank(Header header) {
    return 2 * named(header.selection()) + (header.fits() ? 1 : 0);
  }

  /** The line as it is, without a comment's lead-in, and joined with the lines above it. */
  private List<Row> readings(int line, char delimiter, boolean commented) {
    Row row = sheet.heading(line, delimiter);
    List<String> cells =
        row.cells().stream().map(cell -> Csv.unguarded(CellText.trim(cell))).toList();
    List<Row> readings = new ArrayList<>(List.of(row.with(cells)));
    if (commented && !cells.isEmpty()) {
      List<String> bare = new ArrayList<>(cells);
      bare.set(0, LEAD_IN.matcher(cells.get(0)).replaceFirst(""));
      if (bare.get(0).isEmpty()) {
        bare.remove(0);
      }
      if (!bare.equals(cells)) {
        readings.add(row.with(bare));
      }
    } else if (line > 0
        && row.width() > 0
        && sheet.row(line - 1, delimiter).width() > row.width()) {
      readings.add(row.with(stacked(row, delimiter)));
    }
    return readings;
  }

  /** pandas writes a pivot's re and im, its levels, and its keys on three lines. */
  private List<String> stacked(Row keys, char delimiter) {
    Row levels = sheet.row(keys.line() - 1, delimiter);
    Row parts = sheet.row(Math.max(0, keys.line() - 2), delimiter);
    List<String> names = new ArrayList<>(keys.cells().subList(0, keys.width()));
    String part = "";
    String word =
        IntStream.range(0, keys.width())
            .mapToObj(levels::cell)
            .filter(cell -> !cell.isEmpty())
            .map(cell -> cell + "=")
            .findFirst()
            .orElse("");
    for (int i = keys.width(); i < levels.width(); i++) {
      part = parts.line() == levels.line() || parts.cell(i).isEmpty() ? part : parts.cell(i);
      names.add(NumberText.plain(levels.cell(i)) == null ? "" : part + " " + word + levels.cell(i));
    }
    return names;
  }

  /** The header of these names, with the delimiter that makes the rows fit them. */
  private Header under(Row names, char own, boolean commented) {
    Header header = under(names, own, commented, sample(names.next(), own));
    for (char other : sheet.delimiters()) {
      if (!header.fits() && other != own) {
        Header alternative = under(names, other, commented, sample(names.next(), other));
        header = alternative.fits() ? alternative : header;
      }
    }
    return header;
  }

  private Header under(Row names, char delimiter, boolean commented, List<Row> rows) {
    List<Pick> named = selector.select(names.cells(), i -> Selector.Content.REAL).picks();
    RowNames rowNames = RowNames.of(names, named, rows);
    int shift = rowNames.shift();
    Selector.Selection selection =
        selector.select(
            names.cells(),
            i -> Selector.Content.of(rows.stream().map(row -> row.cell(i + shift)).toList()));
    boolean fits = rows.stream().anyMatch(row -> fits(row, names, selection.picks(), shift));
    return new Header(names, selection, commented, delimiter, rowNames, fits);
  }

  private boolean fits(Row row, Row names, List<Pick> picks, int shift) {
    return (sheet.isRagged() || row.cells().size() >= names.width() + shift)
        && row.width() <= names.cells().size() + shift
        && picks.stream()
            .filter(Pick::isNumeric)
            .map(pick -> row.cell(pick.index() + shift))
            .allMatch(
                cell ->
                    !cell.endsWith(",") && (NumberText.isNumber(cell) || NumberText.isGap(cell)));
  }

  /** The first rows with numbers from a line on, as far as the next that has none. */
  private List<Row> sample(int from, char delimiter) {
    List<Row> rows = new ArrayList<>();
    int words = 0;
    for (int line = from; line < sheet.lines() && rows.size() < SAMPLE_ROWS; ) {
      if (Clutter.isComment(sheet.text(line))) {
        line++;
        continue;
      }
      Row row = Clutter.withoutRemark(sheet.row(line, delimiter));
      line = row.next();
      boolean numbers =
          IntStream.range(0, row.width()).anyMatch(i -> NumberText.isNumber(row.cell(i)));
      if (numbers
          && !Clutter.isUnits(row.cells())
          && !(Clutter.isSummary(row.cell(0)) && !rows.isEmpty())) {
        rows.add(row);
      } else if (!row.isBlank() && (!rows.isEmpty() || ++words > Clutter.LABEL_ROWS)) {
        break;
      }
    }
    return rows;
  }
}

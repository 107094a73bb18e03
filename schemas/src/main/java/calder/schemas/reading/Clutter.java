package calder.schemas.reading;

import calder.schemas.source.CellText;
import calder.schemas.source.Row;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What stands among the rows of a sheet and is no data. */
final class Clutter {
  /** How many rows of units, descriptions and rules may follow a header. */
  static final int LABEL_ROWS = 4;

  private static final Pattern FIRST_CELL = Pattern.compile("[^,;|\\s]++");

  /** What a spreadsheet shows in a cell that is too narrow, with a row after it. */
  private static final Pattern NARROW = Pattern.compile("#{3,}+[,;|\t][+−-]?[0-9.].*");

  private static final Pattern RULE = Pattern.compile("[-=_+|:, \t]*[-=_]{3}[-=_+|:, \t]*+");
  private static final Pattern UNIT = Pattern.compile("(?s)([^0-9+−.-]|1 ?/|10\\^).*");
  private static final Pattern SURE_UNIT = Pattern.compile("(?s)[(\\[].*|[^#]*[/^].*");
  private static final Pattern REMARK = Pattern.compile("(?:\\A|\\s)#(?:\\s|\\p{Ll}|\\z)");
  private static final Pattern SUMMARY =
      Pattern.compile(
          "(?iu)(?:\\S{1,20} )?(?:(?:sub-?)?totals?|totale|totaal|sums?|summe|somme|suma|gesamt(?:ergebnis)?"
              + "|ergebnis|σ|∑|合计|合計|итого|all|mean|average|avg|mittelwert|moyenne|median|std|stdev"
              + "|min|max|count)(?:[:.]|:? .{0,30})?");

  private Clutter() {}

  static boolean isComment(String line) {
    if (CellText.commentMark(line) == 0) {
      return false;
    }
    Matcher first = FIRST_CELL.matcher(line);
    return !(first.find() && NumberText.isFailedFormula(first.group()))
        && !NARROW.matcher(line).matches();
  }

  /** Whether a line only draws a rule, as under the header of a Markdown table. */
  static boolean isRule(String line) {
    return line.length() <= 4096
        && (line.contains("---") || line.contains("==="))
        && RULE.matcher(line).matches();
  }

  /** The row without a comment that follows its last number. */
  static Row withoutRemark(Row row) {
    for (int i = 0; i < row.cells().size(); i++) {
      String cell = row.cells().get(i);
      if (cell.indexOf('#') < 0 || row.quoted().get(i)) {
        continue;
      }
      Matcher remark = REMARK.matcher(cell);
      if (remark.find()) {
        String before = CellText.trim(cell.substring(0, remark.start()));
        if (NumberText.isNumber(before.isEmpty() && i > 0 ? row.cell(i - 1) : before)) {
          List<String> cells = new ArrayList<>(row.cells().subList(0, i));
          if (!before.isEmpty()) {
            cells.add(before);
          }
          return row.with(cells);
        }
      }
    }
    return row;
  }

  /** Whether trimmed cells are all dashes, the unit of what has no dimension. */
  static boolean isDashes(List<String> cells) {
    return cells.size() > 1 && cells.stream().allMatch(cell -> cell.matches("[-–—]"));
  }

  /** Whether cells are units. A 1 is one too, but a row of ones with a mistake in it is data. */
  static boolean isUnits(List<String> cells) {
    int labels = 0;
    int ones = 0;
    boolean sure = false;
    for (String written : cells) {
      String cell = CellText.trim(written);
      if (cell.equals("1")) {
        ones++;
      } else if (!NumberText.isGap(cell)) {
        if (NumberText.isNumber(cell) || !UNIT.matcher(cell).matches() || cell.startsWith("=")) {
          return false;
        }
        labels++;
        sure |= SURE_UNIT.matcher(cell).matches();
      }
    }
    return sure || labels > Math.max(1, ones);
  }

  /** Whether a cell labels its row as a total, a mean or the like. */
  static boolean isSummary(String cell) {
    return !cell.isEmpty()
        && !Character.isDigit(cell.charAt(cell.length() - 1))
        && SUMMARY.matcher(cell).matches();
  }
}

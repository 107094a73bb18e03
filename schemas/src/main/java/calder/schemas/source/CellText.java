package calder.schemas.source;

/** The text of a cell, as it is compared and as messages show it. */
public final class CellText {
  /** What stands for a number that a spreadsheet shows as a date. */
  public static final String DATE = "a date";

  private static final int SHOWN_CHARS = 40;

  private CellText() {}

  /** Without the spaces around it, among them those that cannot be seen or do not break. */
  public static String trim(String cell) {
    int start = 0;
    int end = cell.length();
    while (start < end && isSpace(cell.charAt(start))) {
      start++;
    }
    while (end > start && isSpace(cell.charAt(end - 1))) {
      end--;
    }
    return cell.substring(start, end);
  }

  private static boolean isSpace(char c) {
    return c < 0x80
        ? c == ' ' || c == '\t' || c == '\n' || c == '\f'
        : Character.isSpaceChar(c) || c == '\uFEFF' || c == '\u200B';
  }

  /** The length of the comment mark that starts a line, with the spaces before it, or 0. */
  public static int commentMark(String line) {
    int start = 0;
    while (start < line.length() && isSpace(line.charAt(start))) {
      start++;
    }
    int end = line.startsWith("//", start) ? start + 2 : start;
    while (end < line.length() && (line.charAt(end) == '#' || line.charAt(end) == '%')) {
      end++;
    }
    return end > start ? end : 0;
  }

  /** In quotes, cut short, and with no character that a terminal would act on. */
  public static String quote(String cell) {
    StringBuilder shown = new StringBuilder("\"");
    cell.codePoints()
        .limit(SHOWN_CHARS)
        .forEach(c -> shown.appendCodePoint(Character.isISOControl(c) ? '\uFFFD' : c));
    return shown + (cell.codePointCount(0, cell.length()) > SHOWN_CHARS ? "…\"" : "\"");
  }
}

package calder.views.terminal;

import java.util.ArrayList;
import java.util.List;

/** Rows of text, printed with their cells aligned. */
public final class Columns {
  private final List<List<String>> rows = new ArrayList<>();

  public Columns add(String... cells) {
    return add(List.of(cells));
  }

  public Columns add(List<String> cells) {
    rows.add(cells.stream().map(cell -> cell.replace('\n', ' ')).toList());
    return this;
  }

  /** The text, with no line break at its end. */
  @Override
  public String toString() {
    int[] widths = new int[rows.stream().mapToInt(List::size).max().orElse(0)];
    for (List<String> row : rows) {
      for (int column = 0; column < row.size() - 1; column++) {
        widths[column] = Math.max(widths[column], row.get(column).length());
      }
    }
    List<String> lines = new ArrayList<>();
    for (List<String> row : rows) {
      StringBuilder line = new StringBuilder();
      for (int column = 0; column < row.size(); column++) {
        line.append(pad(row.get(column), widths[column])).append("  ");
      }
      lines.add(line.toString().stripTrailing());
    }
    return String.join("\n", lines);
  }

  /** The text with spaces after it, up to a width. */
  public static String pad(String text, int width) {
    return text + " ".repeat(Math.max(0, width - text.length()));
  }
}

package calder.views.html;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Keeps a table within the page: long words may wrap, and too many columns go into blocks. */
final class TableLayout {
  /** The page's width and a cell's padding, as in report.css. */
  private static final double PAGE = 1060;

  private static final double PADDING = 20;

  /** A bold digit of DejaVu Sans, the widest of the usual fonts. */
  private static final double CHARACTER = 9.4;

  /** A cell of up to so many characters stays on one line, and no word is longer. */
  private static final int LINE = 28;

  private static final Pattern LONG_WORD =
      Pattern.compile("(?s).*?([^ ]{%s}(?=[^ ])|\\z)".formatted(LINE));

  private TableLayout() {}

  /** A text cut where it may wrap besides at its spaces. A heading may do so after a dot. */
  static List<String> pieces(String text, boolean heading) {
    return Arrays.stream(heading ? text.split("(?<=\\.)") : new String[] {text})
        .flatMap(part -> LONG_WORD.matcher(part).results().map(MatchResult::group))
        .filter(piece -> !piece.isEmpty())
        .toList();
  }

  /** The columns of each block. All begin with the keys, as far as those fill half the page. */
  static List<List<Integer>> blocks(List<String> headings, List<List<String>> rows, int keys) {
    double[] widths = new double[headings.size()];
    Arrays.setAll(widths, column -> width(headings, rows, column));
    List<Integer> repeated =
        IntStream.range(0, keys)
            .filter(key -> Arrays.stream(widths, 0, key + 1).sum() <= PAGE / 2)
            .boxed()
            .toList();
    List<List<Integer>> blocks = new ArrayList<>(List.of(new ArrayList<>(repeated)));
    for (int column = repeated.size(); column < widths.length; column++) {
      List<Integer> last = blocks.get(blocks.size() - 1);
      if (last.stream().mapToDouble(k -> widths[k]).sum() + widths[column] > PAGE) {
        blocks.add(new ArrayList<>(repeated));
      }
      blocks.get(blocks.size() - 1).add(column);
    }
    return blocks;
  }

  private static double width(List<String> headings, List<List<String>> rows, int column) {
    IntStream lengths =
        IntStream.concat(
            pieces(headings.get(column), true).stream()
                .flatMap(piece -> Arrays.stream(piece.split(" ")))
                .mapToInt(String::length),
            rows.stream().mapToInt(row -> row.get(column).length()));
    return PADDING + CHARACTER * Math.min(LINE, lengths.max().orElse(0));
  }
}

package calder.schemas;

import java.util.Collection;
import java.util.Locale;

/** The "Did you mean" of an error message. */
public final class Suggestion {
  private static final int LONGEST_WORD = 100;
  private static final int SHORTEST_PART = 3;

  private Suggestion() {}

  /**
   * A sentence with a leading space that names the known word nearest to {@code word}, or nothing
   * if none is near. Of equally near words the first wins.
   */
  public static String of(String word, Collection<String> known) {
    if (word.length() > LONGEST_WORD) {
      return "";
    }
    String typed = word.toLowerCase(Locale.ROOT);
    String suggestion = "";
    int least = Integer.MAX_VALUE;
    for (String candidate : known) {
      String meant = candidate.toLowerCase(Locale.ROOT);
      int edits = edits(typed, meant);
      boolean near = edits <= Math.max(1, typed.length() / 3) && edits < meant.length();
      if (edits < least && (near || isPart(typed, meant) || isPart(meant, typed))) {
        least = edits;
        suggestion = " Did you mean \"" + candidate + "\"?";
      }
    }
    return suggestion;
  }

  /** The same, but with other advice, which brings its own leading space, if no word is near. */
  public static String of(String word, Collection<String> known, String otherwise) {
    String suggestion = of(word, known);
    return suggestion.isEmpty() ? otherwise : suggestion;
  }

  private static boolean isPart(String part, String whole) {
    return part.length() >= SHORTEST_PART && (whole.startsWith(part) || whole.endsWith(part));
  }

  /** The insertions, deletions, substitutions and swaps of neighbours that turn a into b. */
  private static int edits(String a, String b) {
    int[][] cost = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          cost[i][j] = i + j;
          continue;
        }
        int substitute = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        cost[i][j] = Math.min(substitute, 1 + Math.min(cost[i - 1][j], cost[i][j - 1]));
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
        }
      }
    }
    return cost[a.length()][b.length()];
  }
}

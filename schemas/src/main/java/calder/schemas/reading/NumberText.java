package calder.schemas.reading;

import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * How numbers are spelt: with a decimal point or comma, an exponent E or D, either minus sign, and
 * an imaginary part as Python, NumPy, MATLAB, R, Julia, Fortran or C++ write it.
 */
final class NumberText {
  static final int LONGEST = 400;

  /** The two parts of a complex number, each still to be read. */
  record Halves(String re, String im) {}

  private static final Set<String> MISSING =
      Set.of(
          "", "na", "n/a", "n.a.", "<na>", "null", "none", "missing", "\\n", "-", "--", "–", "—",
          "?", ".");
  private static final Pattern NOT_FINITE = Pattern.compile("(?i)[+−-]?(nan|inf|infinity|∞)");
  private static final Pattern FAILED_FORMULA =
      Pattern.compile(
          "#(N/A|NV|DIV/0!|(VALUE|WERT|VALEUR|REF|BEZUG|NUM|ZAHL|NOMBRE|NULL|SPILL|CALC)!|(NAME|NOM)\\?)");
  private static final String PART = "(?:[0-9.,]++(?:[eEdD][+−-]?[0-9]++)?|(?i:nan|inf))";
  private static final Pattern SUM =
      Pattern.compile(
          "(?:([+−-]?%s) *+(?=[+−-]))?(?:\\+(?=-))?([+−-]?) *+(%s) ?\\*?(?:im|[ijIJ])"
              .formatted(PART, PART));
  private static final Pattern PAIR = Pattern.compile("\\( *+([^ ,)]++) *+, *+([^ ,)]++) *+\\)");

  private NumberText() {}

  /** Whether a trimmed cell is a finite number, real or complex. */
  static boolean isNumber(String cell) {
    return plain(cell) != null || (isComplex(cell) && !isGap(cell));
  }

  static boolean isComplex(String cell) {
    return parts(cell) != null;
  }

  /** Whether a trimmed cell says that there is no value. */
  static boolean isGap(String cell) {
    if (cell.length() > LONGEST) {
      return false;
    }
    if (MISSING.contains(cell.toLowerCase(Locale.ROOT)) || isFailedFormula(cell)) {
      return true;
    }
    Halves parts = parts(cell);
    return parts == null ? isNotFinite(cell) : isNotFinite(parts.re) || isNotFinite(parts.im);
  }

  static boolean isFailedFormula(String cell) {
    return FAILED_FORMULA.matcher(cell).matches();
  }

  private static boolean isNotFinite(String cell) {
    return NOT_FINITE.matcher(cell).matches();
  }

  /** The parts of a cell that is written as a complex number. */
  static @Nullable Halves parts(String cell) {
    if (cell.isEmpty() || cell.length() > LONGEST || "ijIJm)".indexOf(last(cell)) < 0) {
      return null;
    }
    boolean bracketed = cell.startsWith("(") && cell.endsWith(")");
    Matcher sum = SUM.matcher(bracketed ? cell.substring(1, cell.length() - 1).strip() : cell);
    Matcher pair = PAIR.matcher(cell);
    Halves parts;
    if (sum.matches()) {
      parts = new Halves(sum.group(1) == null ? "0" : sum.group(1), sum.group(2) + sum.group(3));
    } else if (pair.matches()) {
      parts = new Halves(pair.group(1), pair.group(2));
    } else {
      return null;
    }
    return isPart(parts.re) && isPart(parts.im) ? parts : null;
  }

  private static boolean isPart(String text) {
    return plain(text) != null || isNotFinite(text);
  }

  private static char last(String cell) {
    return cell.charAt(cell.length() - 1);
  }

  /** A real number as Java reads it, or null if the text is none. Most need no copy. */
  static @Nullable String plain(String written) {
    if (written.length() > LONGEST) {
      return null;
    }
    String text = narrow(written);
    int start = sign(text, 0);
    int end = digits(text, start);
    int digits = end - start;
    char mark = at(text, end);
    if (mark == '.' || mark == ',') {
      int fraction = end + 1;
      end = digits(text, fraction);
      digits += end - fraction;
    }
    int mantissa = end;
    char letter = at(text, end);
    boolean lettered = letter == 'e' || letter == 'E' || letter == 'd' || letter == 'D';
    // Fortran leaves out the letter before an exponent of three digits: 0.5-100.
    boolean bare = mark == '.' && text.length() - end == 4 && sign(text, end) > end;
    int exponent = lettered ? end + 1 : end;
    if (lettered || bare) {
      int first = sign(text, exponent);
      end = digits(text, first) > first ? digits(text, first) : -1;
    }
    if (digits == 0 || end != text.length()) {
      return null;
    }
    String pointed = mark == ',' ? text.replace(',', '.') : text;
    return bare || letter == 'd' || letter == 'D'
        ? pointed.substring(0, mantissa) + 'e' + pointed.substring(exponent)
        : pointed;
  }

  /** With minus signs, and the full-width digits, signs and point of East Asia, made ASCII. */
  private static String narrow(String text) {
    String narrow = text;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == '−' || c == '–') {
        narrow = narrow.replace(c, '-');
      } else if (c >= '＋' && c <= '９' && c != '，') {
        narrow = narrow.replace(c, (char) (c - '０' + '0'));
      }
    }
    return narrow;
  }

  /** The character at an index, or 0 past the end. */
  private static char at(String text, int index) {
    return index < text.length() ? text.charAt(index) : 0;
  }

  /** The index after the sign at this index, if there is one. */
  private static int sign(String text, int index) {
    return at(text, index) == '-' || at(text, index) == '+' ? index + 1 : index;
  }

  private static int digits(String text, int index) {
    int end = index;
    while (at(text, end) >= '0' && at(text, end) <= '9') {
      end++;
    }
    return end;
  }
}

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

  /** A real number as Java writes it, or null if the text is none. */
  static @Nullable String plain(String text) {
    if (text.length() > LONGEST) {
      return null;
    }
    char[] chars = narrow(text);
    int start = sign(chars, 0);
    int end = digits(chars, start);
    int digits = end - start;
    char mark = end < chars.length && (chars[end] == '.' || chars[end] == ',') ? chars[end] : 0;
    if (mark != 0) {
      chars[end] = '.';
      int fraction = end + 1;
      end = digits(chars, fraction);
      digits += end - fraction;
    }
    int mantissa = end;
    boolean lettered = end < chars.length && "eEdD".indexOf(chars[end]) >= 0;
    // Fortran leaves out the letter before an exponent of three digits: 0.5-100.
    boolean bare = !lettered && mark == '.' && chars.length - end == 4 && sign(chars, end) > end;
    if (lettered || bare) {
      int exponent = sign(chars, lettered ? end + 1 : end);
      end = digits(chars, exponent) > exponent ? digits(chars, exponent) : -1;
    }
    if (digits == 0 || end != chars.length) {
      return null;
    }
    if (lettered) {
      chars[mantissa] = 'e';
    }
    String plain = new String(chars);
    return bare ? plain.substring(0, mantissa) + 'e' + plain.substring(mantissa) : plain;
  }

  /** With the full-width digits, signs and point of East Asian keyboards made ASCII. */
  private static char[] narrow(String text) {
    char[] chars = text.toCharArray();
    for (int i = 0; i < chars.length; i++) {
      if (chars[i] >= '＋' && chars[i] <= '９' && chars[i] != '，') {
        chars[i] = (char) (chars[i] - '０' + '0');
      }
    }
    return chars;
  }

  /** The index after the sign at this index, if there is one. It is made ASCII. */
  private static int sign(char[] chars, int index) {
    if (index < chars.length && (chars[index] == '−' || chars[index] == '–')) {
      chars[index] = '-';
    }
    return index < chars.length && (chars[index] == '-' || chars[index] == '+') ? index + 1 : index;
  }

  private static int digits(char[] chars, int index) {
    int end = index;
    while (end < chars.length && chars[end] >= '0' && chars[end] <= '9') {
      end++;
    }
    return end;
  }
}

package calder.schemas;

import com.fasterxml.jackson.core.io.NumberInput;
import java.math.BigDecimal;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads the numbers of one file from text: with a decimal point or comma, an exponent E or D, and
 * either minus sign. A file keeps to one decimal mark. Separators of thousands are refused, and so
 * is a file in which every comma could be one.
 */
final class NumberReader {
  private static final int LONGEST = 400;
  private static final Pattern THOUSANDS = Pattern.compile("[+−-]?[1-9][0-9]{0,2}[.,][0-9]{3}");
  private static final Pattern GROUPED =
      Pattern.compile("[+−-]?[0-9]{1,3}([.,'’ \u00A0\u202F][0-9]{3}){1,6}([.,][0-9]+)?");
  private static final Pattern NOT_FINITE = Pattern.compile("(?i)[+−-]?(nan|inf|infinity|∞)");

  /** The first cell with a decimal mark. */
  private record Marked(char mark, String cell, String column, int row) {}

  private final IntFunction<String> places;
  private @Nullable Marked first;
  private boolean markIsCertain;

  NumberReader(IntFunction<String> places) {
    this.places = places;
  }

  double real(String cell, String column, int row) {
    double value = NumberInput.parseDouble(plain(cell, column, row), true);
    if (Double.isInfinite(value)) {
      throw refusal(cell, column, row, "is too large for a 64-bit number");
    }
    return value;
  }

  /** A whole number, which may be written as 3.0 or 3e0. */
  long integer(String cell, String column, int row) {
    try {
      return new BigDecimal(plain(cell, column, row)).longValueExact();
    } catch (ArithmeticException | NumberFormatException e) {
      throw refusal(cell, column, row, "is not a whole number of at most 18 digits");
    }
  }

  /**
   * Refuses a file that leaves its decimal mark in doubt.
   *
   * @param pointInDoubt whether the file's form is that of countries that write 1.234 for 1234
   */
  void finish(boolean pointInDoubt) {
    if (first != null && !markIsCertain && (first.mark == ',' || pointInDoubt)) {
      throw refusal(
          first.cell,
          first.column,
          first.row,
          "is ambiguous: no number in the file shows whether \"%s\" marks decimals or thousands."
                  .formatted(first.mark)
              + " Save it with commas between the cells and decimal points");
    }
  }

  InputException empty(String column, int row) {
    return new InputException(
        "%s: %s is empty. Fill in the value or remove the row."
            .formatted(places.apply(row), column));
  }

  /** The number as Java writes it. */
  private String plain(String cell, String column, int row) {
    String text = Cells.trim(cell);
    if (text.isEmpty()) {
      throw empty(column, row);
    }
    char[] chars = text.toCharArray();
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
    if (digits == 0 || end != chars.length || end > LONGEST) {
      throw notANumber(text, column, row);
    }
    if (mark != 0) {
      note(mark, text, column, row);
    }
    if (lettered) {
      chars[mantissa] = 'e';
    }
    String plain = new String(chars);
    return bare ? plain.substring(0, mantissa) + 'e' + plain.substring(mantissa) : plain;
  }

  private void note(char mark, String cell, String column, int row) {
    if (first == null) {
      first = new Marked(mark, cell, column, row);
    } else if (first.mark != mark) {
      throw refusal(
          cell,
          column,
          row,
          "is ambiguous, since %s has %s. Use one decimal mark, and no separator of thousands"
              .formatted(places.apply(first.row), Cells.quote(first.cell)));
    }
    markIsCertain = markIsCertain || !THOUSANDS.matcher(cell).matches();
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

  private InputException notANumber(String cell, String column, int row) {
    String cause = "is not a number";
    if (cell.length() > LONGEST) {
      cause += " of at most " + LONGEST + " characters";
    } else if (NOT_FINITE.matcher(cell).matches()) {
      cause = "is not a finite number. Fill in the value or remove the row";
    } else if (GROUPED.matcher(cell).matches()) {
      cause += ". Write it without separators of thousands";
    }
    return refusal(cell, column, row, cause);
  }

  private InputException refusal(String cell, String column, int row, String cause) {
    return new InputException(
        "%s: %s is %s, which %s.".formatted(places.apply(row), column, Cells.quote(cell), cause));
  }
}

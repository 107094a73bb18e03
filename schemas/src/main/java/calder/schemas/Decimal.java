package calder.schemas;

import com.fasterxml.jackson.core.io.NumberOutput;

/** Numbers as text that reads back to the same bits, on every Java version and in every locale. */
public final class Decimal {
  private Decimal() {}

  /**
   * The fewest digits that identify the number, such as {@code 1e-8}, {@code 0.01} or {@code 5}.
   */
  public static String format(double value) {
    if (value != 0 && value == Math.rint(value) && Math.abs(value) < 1e15) {
      return Long.toString((long) value);
    }
    String text = NumberOutput.toString(value, true);
    if (text.endsWith(".0")) {
      return text.substring(0, text.length() - 2);
    }
    return text.replace(".0E", "e").replace('E', 'e');
  }
}

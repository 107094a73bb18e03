package calder.views.plot;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/** Numbers as a paper sets them. */
public final class Numerals {
  private Numerals() {}

  /** A number to so many significant digits, such as 0.127 or −1.5×10⁻⁸. */
  public static String brief(double value, int digits) {
    if (!Double.isFinite(value)) {
      return "–";
    }
    return of(new BigDecimal(value).round(new MathContext(digits)).stripTrailingZeros());
  }

  /** A number with just the digits that it has. */
  public static String of(BigDecimal rounded) {
    int exponent = rounded.signum() == 0 ? 0 : rounded.precision() - rounded.scale() - 1;
    if (exponent >= -3 && exponent < 5) {
      return plain(rounded);
    }
    String mantissa = plain(rounded.scaleByPowerOfTen(-exponent));
    return (mantissa.equals("1") ? "" : mantissa + "×") + powerOfTen(exponent);
  }

  /** A duration, such as 40 ms or 2.5 s. */
  public static String seconds(double seconds) {
    if (seconds < 0.9995) {
      return seconds < 0.001 ? "< 1 ms" : Math.round(1000 * seconds) + " ms";
    }
    return seconds < 600 ? brief(seconds, 3) + " s" : brief(seconds / 60, 3) + " min";
  }

  /** Such as "17,692 pixels". */
  public static String count(long count, String things) {
    return String.format(Locale.ROOT, "%,d %s", count, things);
  }

  static String plain(BigDecimal value) {
    return value.toPlainString().replace('-', '−');
  }

  static String powerOfTen(int exponent) {
    return "10" + raised(exponent);
  }

  /** An exponent in superscript digits. */
  public static String raised(int exponent) {
    StringBuilder text = new StringBuilder();
    Integer.toString(exponent)
        .chars()
        .forEach(c -> text.append(c == '-' ? '⁻' : "⁰¹²³⁴⁵⁶⁷⁸⁹".charAt(c - '0')));
    return text.toString();
  }
}

package calder.views.study;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * A figure over the seeds of one setting.
 *
 * @param count the seeds that have a result; with none, the numbers are NaN
 * @param tried all its seeds
 */
public record MedianRange(double median, double min, double max, int count, int tried) {
  private static final MathContext ALONE = new MathContext(4);
  private static final int DIGITS = 3;

  /**
   * Such as "0.111 (0.098–0.115)", with the ends rounded at the median's last digit. Where some
   * seeds have no result, it says how many have one.
   */
  public String text(Function<BigDecimal, String> numeral) {
    return text(numeral, "–", range -> "(" + range + ")");
  }

  /** The same with another dash, and other brackets around the range. */
  public String text(
      Function<BigDecimal, String> numeral, String dash, UnaryOperator<String> brackets) {
    if (count == 0) {
      return "";
    }
    if (tried == 1) {
      return numeral.apply(new BigDecimal(median).round(ALONE));
    }
    double size = median == 0 ? Math.max(-min, max) : median;
    BigDecimal leading = new BigDecimal(size).round(new MathContext(DIGITS));
    int scale = size == 0 ? 0 : leading.scale() + DIGITS - leading.precision();
    Function<Double, String> rounded =
        value -> numeral.apply(new BigDecimal(value).setScale(scale, RoundingMode.HALF_EVEN));
    String range = rounded.apply(min) + (min < 0 ? " to " : dash) + rounded.apply(max);
    String lacking = count < tried ? ", " + count + " of " + tried + " seeds" : "";
    return rounded.apply(median) + " " + brackets.apply(range + lacking);
  }
}

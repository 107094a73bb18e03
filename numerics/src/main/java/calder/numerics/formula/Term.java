package calder.numerics.formula;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;

/**
 * A compiled part of a formula.
 *
 * @param field its value
 * @param text its canonical text
 * @param level how tightly its outermost operator binds
 * @param constant whether it is free of x and y
 */
record Term(Field field, String text, Level level, boolean constant) {
  /** The levels of the grammar, from the loosest. */
  enum Level {
    COMPARISON,
    SUM,
    PRODUCT,
    SIGN,
    POWER,
    ATOM
  }

  static Term constant(double value, String text, Level level) {
    return new Term((x, y) -> value, text, level, true);
  }

  /** A number, spelt with the fewest digits that give it back. */
  static Term number(double value) {
    BigDecimal exact = new BigDecimal(value);
    BigDecimal rounded = BigDecimal.ZERO;
    for (int digits = 1; Double.parseDouble(rounded.toString()) != value; digits++) {
      rounded = exact.round(new MathContext(digits, RoundingMode.HALF_EVEN)).stripTrailingZeros();
    }
    String text = value < 1e9 && value >= 1e-6 ? rounded.toPlainString() : rounded.toString();
    return constant(value, text.replace("E+", "e").replace('E', 'e'), Level.ATOM);
  }

  /** A term made of others. It is evaluated now if they are all constant. */
  static Term of(Field field, String text, Level level, List<Term> parts) {
    return parts.stream().allMatch(Term::constant)
        ? constant(field.at(0, 0), text, level)
        : new Term(field, text, level, false);
  }

  /** The value of a constant. */
  double value() {
    return field.at(0, 0);
  }

  /** The text, in brackets if it binds less tightly than its place needs. */
  String textAt(Level needed) {
    return level.compareTo(needed) < 0 ? "(" + text + ")" : text;
  }
}

package calder.numerics.formula;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;

/**
 * A compiled part of a formula.
 *
 * @param step the number of the step that gives its value
 * @param text its canonical text
 * @param level how tightly its outermost operator binds
 * @param dimension 0 for a constant, 3 if it has z, and otherwise 2
 */
record Term(int step, String text, Level level, int dimension) {
  /** The levels of the grammar, from the loosest. */
  enum Level {
    COMPARISON,
    SUM,
    PRODUCT,
    SIGN,
    POWER,
    ATOM
  }

  /** A number, spelt with the fewest digits that give it back. */
  static Term number(double value, Program.Builder program) {
    BigDecimal exact = new BigDecimal(value);
    BigDecimal rounded = BigDecimal.ZERO;
    for (int digits = 1; Double.parseDouble(rounded.toString()) != value; digits++) {
      rounded = exact.round(new MathContext(digits, RoundingMode.HALF_EVEN)).stripTrailingZeros();
    }
    String text = value < 1e9 && value >= 1e-6 ? rounded.toPlainString() : rounded.toString();
    return new Term(
        program.constant(value), text.replace("E+", "e").replace('E', 'e'), Level.ATOM, 0);
  }

  /** A term made of others. */
  static Term of(int step, String text, Level level, List<Term> parts) {
    return new Term(step, text, level, parts.stream().mapToInt(Term::dimension).max().orElse(0));
  }

  boolean constant() {
    return dimension == 0;
  }

  /** The text, in brackets if it binds less tightly than its place needs. */
  String textAt(Level needed) {
    return level.compareTo(needed) < 0 ? "(" + text + ")" : text;
  }
}

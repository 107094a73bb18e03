package calder.numerics.formula;

import calder.numerics.InvalidProblemException;
import java.util.Locale;

/**
 * A function of x and y given as text, such as {@code bump(x - 0.2, y, 0.4) + (x > 0)}. It is data
 * and can run no code. Its values have the same bits on every machine.
 */
public final class Formula implements Field {
  /** The most numbers, names and operators in a formula. */
  public static final int MAX_SYMBOLS = 20_000;

  /** How deep brackets, signs and powers may nest. */
  public static final int MAX_DEPTH = 100;

  private final Term term;
  private final Field field;

  private Formula(Term term) {
    this.term = term;
    this.field = term.field();
  }

  /**
   * Compiles a formula.
   *
   * @throws FormulaException with the column of the mistake
   */
  public static Formula parse(String text) {
    Term term = new Parser(text).formula();
    if (term.constant() && !Double.isFinite(term.value())) {
      throw new FormulaException(0, "its value is not finite");
    }
    return new Formula(term);
  }

  /**
   * The value at a point.
   *
   * @throws InvalidProblemException if it is not finite
   */
  @Override
  public double at(double x, double y) {
    double value = field.at(x, y);
    if (!Double.isFinite(value)) {
      throw notFinite(x, y, value);
    }
    return value;
  }

  /** The value at a point, finite or not. */
  double unchecked(double x, double y) {
    return field.at(x, y);
  }

  boolean isConstant() {
    return term.constant();
  }

  InvalidProblemException notFinite(double x, double y, double value) {
    String text = term.text();
    return new InvalidProblemException(
        String.format(
            Locale.ROOT,
            "the formula \"%s\" is not finite at x = %.6g, y = %.6g, where it is %s."
                + " It must be finite on the whole domain; if(condition, a, b) can guard a part.",
            text.length() > 80 ? text.substring(0, 80) + "…" : text,
            x,
            y,
            Double.isNaN(value) ? "undefined" : "infinite"));
  }

  /** Whether it is the constant 0. */
  public boolean isZero() {
    return term.constant() && term.value() == 0;
  }

  /** The canonical text: one spacing, one spelling of each number, and no needless brackets. */
  @Override
  public String toString() {
    return term.text();
  }
}

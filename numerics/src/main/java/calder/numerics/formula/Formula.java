package calder.numerics.formula;

import calder.numerics.InvalidProblemException;
import calder.numerics.mesh.Mesh;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * A function of x, y and perhaps z given as text, such as {@code bump(x - 0.2, y, 0.4) + (x > 0)}.
 * It is data and can run no code. Its values have the same bits on every machine.
 */
public final class Formula implements Field {
  /** The most numbers, names and operators in a formula. */
  public static final int MAX_SYMBOLS = 20_000;

  /** How deep brackets, signs and powers may nest. */
  public static final int MAX_DEPTH = 100;

  private final Term term;
  final Program program;

  private Formula(Term term, Program program) {
    this.term = term;
    this.program = program;
  }

  /**
   * Compiles a formula.
   *
   * @throws FormulaException with the column of the mistake
   */
  public static Formula parse(String text) {
    Program.Builder program = new Program.Builder();
    Term term = new Parser(text, program).formula();
    if (term.constant() && !Double.isFinite(program.value(term.step()))) {
      throw new FormulaException(0, "its value is not finite");
    }
    return new Formula(term, program.build(term.step()));
  }

  /**
   * The value at a point of the plane.
   *
   * @throws InvalidProblemException if it is not finite, or if the formula has z
   */
  @Override
  public double at(double x, double y) {
    requirePlanar();
    return at(x, y, 0);
  }

  /**
   * The value at a point.
   *
   * @throws InvalidProblemException if it is not finite
   */
  @Override
  public double at(double x, double y, double z) {
    double value = unchecked(x, y, z);
    if (!Double.isFinite(value)) {
      throw notFinite(x, y, z, value);
    }
    return value;
  }

  @Override
  public int dimension() {
    return Math.max(2, term.dimension());
  }

  void requirePlanar() {
    if (term.dimension() == 3) {
      throw new InvalidProblemException(
          "the formula \"" + brief() + "\" has z, but the domain is planar.");
    }
  }

  /** The value at a point, finite or not. */
  double unchecked(double x, double y, double z) {
    return program.run(program.result, x, y, z, program.newValues());
  }

  private String brief() {
    String text = term.text();
    return text.length() > 80 ? text.substring(0, 80) + "…" : text;
  }

  InvalidProblemException notFinite(double x, double y, double z, double value) {
    return new InvalidProblemException(
        String.format(
            Locale.ROOT,
            "the formula \"%s\" is not finite at x = %.6g, y = %.6g%s, where it is %s."
                + " It must be finite on the whole domain; if(condition, a, b) can guard a part.",
            brief(),
            x,
            y,
            dimension() == 3 ? String.format(Locale.ROOT, ", z = %.6g", z) : "",
            Double.isNaN(value) ? "undefined" : "infinite"));
  }

  /**
   * Refuses a formula that is 0 or less somewhere on a mesh, where it is known to be finite.
   *
   * @param name what the message calls it
   */
  public void requirePositiveOn(Mesh mesh, String name) {
    try {
      new PoleSearch(parse("1 / sqrt(" + this + ")"), mesh).run();
    } catch (InvalidProblemException e) {
      throw new InvalidProblemException(
          "the %s must be above 0 on the whole domain, but \"%s\" is not."
              .formatted(name, brief()));
    }
  }

  /** Whether it has no variable. */
  public boolean isConstant() {
    return term.constant();
  }

  /** Whether it is the constant 0. */
  public boolean isZero() {
    return term.constant() && unchecked(0, 0, 0) == 0;
  }

  /** Formulas are equal if their canonical texts are. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Formula formula && toString().equals(formula.toString());
  }

  @Override
  public int hashCode() {
    return toString().hashCode();
  }

  /** The canonical text: one spacing, one spelling of each number, and no needless brackets. */
  @Override
  public String toString() {
    return term.text();
  }
}

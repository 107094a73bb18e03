package calder.numerics.formula;

import static java.util.stream.Collectors.joining;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** The functions that a formula may call. */
enum Builtin {
  ABS("a"),
  SQRT("a"),
  CBRT("a"),
  EXP("a"),
  LOG("a"),
  LN("a"),
  LOG2("a"),
  LOG10("a"),
  SIN("a"),
  COS("a"),
  TAN("a"),
  ASIN("a"),
  ACOS("a"),
  ATAN("a"),
  SINH("a"),
  COSH("a"),
  TANH("a"),
  FLOOR("a"),
  CEIL("a"),
  SIGN("a"),
  STEP("a"),
  ATAN2("y, x"),
  HYPOT("a, b"),
  POW("a, b"),
  MOD("a, b"),
  MIN("a, b, …"),
  MAX("a, b, …"),
  IF("condition, a, b"),
  BUMP("x, y, d"),
  RING("x, y, inner, outer"),
  SHELL("x, y, z, inner, outer"),
  STAR("x, y, r0, a, k");

  /** As messages show them. Their commas give their number, and … allows two or more. */
  private final String parameters;

  Builtin(String parameters) {
    this.parameters = parameters;
  }

  static List<String> names() {
    return Arrays.stream(values()).map(Builtin::spelling).toList();
  }

  static Builtin named(String name, int offset) {
    for (Builtin function : values()) {
      if (function.spelling().equals(name)) {
        return function;
      }
    }
    throw new FormulaException(offset, "unknown function " + Tokens.quote(name), name, names());
  }

  private String spelling() {
    return name().toLowerCase(Locale.ROOT);
  }

  String usage() {
    return spelling() + "(" + parameters + ")" + (this == BUMP ? " or bump(x, y, z, d)" : "");
  }

  Term call(List<Term> arguments, int offset) {
    int given = arguments.size();
    if (!takes(given)) {
      String count = given + (given == 1 ? " argument" : " arguments");
      throw new FormulaException(offset, "expected " + usage() + ", found " + count);
    }
    SolidField field = compile(arguments);
    requireShape(arguments, offset);
    String text = arguments.stream().map(Term::text).collect(joining(", ", spelling() + "(", ")"));
    return Term.of(field, text, Term.Level.ATOM, arguments);
  }

  private boolean takes(int count) {
    return parameters.endsWith("…")
        ? count >= 2
        : count == parameters.split(",", -1).length || (this == BUMP && count == 4);
  }

  /**
   * Tries a shape of constant size at the origin, so that a wrong size is found before any work.
   */
  private void requireShape(List<Term> arguments, int offset) {
    String rule =
        switch (this) {
          case BUMP -> "d > 0";
          case RING, SHELL -> "0 <= inner < outer";
          case STAR -> "r0 > 0 and a whole number k";
          default -> "";
        };
    int coordinates = this == BUMP ? arguments.size() - 1 : this == SHELL ? 3 : 2;
    if (rule.isEmpty() || !arguments.stream().skip(coordinates).allMatch(Term::constant)) {
      return;
    }
    Term[] atOrigin = arguments.toArray(Term[]::new);
    Arrays.fill(atOrigin, 0, coordinates, Term.number(0));
    if (Double.isNaN(compile(List.of(atOrigin)).at(0, 0, 0))) {
      throw new FormulaException(offset, usage() + " needs " + rule);
    }
  }

  private SolidField compile(List<Term> arguments) {
    SolidField[] f = arguments.stream().map(Term::field).toArray(SolidField[]::new);
    SolidField a = f[0];
    return switch (this) {
      case ABS -> (x, y, z) -> Math.abs(a.at(x, y, z));
      case SQRT -> (x, y, z) -> Math.sqrt(a.at(x, y, z));
      case CBRT -> (x, y, z) -> StrictMath.cbrt(a.at(x, y, z));
      case EXP -> (x, y, z) -> StrictMath.exp(a.at(x, y, z));
      case LOG, LN -> (x, y, z) -> StrictMath.log(a.at(x, y, z));
      case LOG2 -> (x, y, z) -> StrictMath.log(a.at(x, y, z)) / StrictMath.log(2);
      case LOG10 -> (x, y, z) -> StrictMath.log10(a.at(x, y, z));
      case SIN -> (x, y, z) -> StrictMath.sin(a.at(x, y, z));
      case COS -> (x, y, z) -> StrictMath.cos(a.at(x, y, z));
      case TAN -> (x, y, z) -> StrictMath.tan(a.at(x, y, z));
      case ASIN -> (x, y, z) -> StrictMath.asin(a.at(x, y, z));
      case ACOS -> (x, y, z) -> StrictMath.acos(a.at(x, y, z));
      case ATAN -> (x, y, z) -> StrictMath.atan(a.at(x, y, z));
      case SINH -> (x, y, z) -> StrictMath.sinh(a.at(x, y, z));
      case COSH -> (x, y, z) -> StrictMath.cosh(a.at(x, y, z));
      case TANH -> (x, y, z) -> StrictMath.tanh(a.at(x, y, z));
      case FLOOR -> (x, y, z) -> Math.floor(a.at(x, y, z));
      case CEIL -> (x, y, z) -> Math.ceil(a.at(x, y, z));
      case SIGN -> (x, y, z) -> Math.signum(a.at(x, y, z));
      case STEP -> Infix.comparison(new SolidField[] {a, (x, y, z) -> 0}, List.of(">="));
      case ATAN2 -> (x, y, z) -> StrictMath.atan2(a.at(x, y, z), f[1].at(x, y, z));
      case HYPOT -> (x, y, z) -> StrictMath.hypot(a.at(x, y, z), f[1].at(x, y, z));
      case POW -> Infix.power(arguments.get(0), arguments.get(1));
      case MOD -> (x, y, z) -> modulo(a.at(x, y, z), f[1].at(x, y, z));
      case MIN -> (x, y, z) -> least(f, 1, x, y, z);
      case MAX -> (x, y, z) -> -least(f, -1, x, y, z);
      case IF ->
          (x, y, z) -> {
            double condition = a.at(x, y, z);
            return Double.isNaN(condition) ? condition : f[condition != 0 ? 1 : 2].at(x, y, z);
          };
      case BUMP ->
          (x, y, z) ->
              Phantoms.bump(squares(f, f.length - 1, x, y, z), f[f.length - 1].at(x, y, z));
      case RING, SHELL ->
          (x, y, z) ->
              Phantoms.shell(
                  squares(f, f.length - 2, x, y, z),
                  f[f.length - 2].at(x, y, z),
                  f[f.length - 1].at(x, y, z));
      case STAR ->
          (x, y, z) ->
              Phantoms.star(
                  a.at(x, y, z),
                  f[1].at(x, y, z),
                  f[2].at(x, y, z),
                  f[3].at(x, y, z),
                  f[4].at(x, y, z));
    };
  }

  /** The sum of the squares of the first two or three fields. */
  private static double squares(SolidField[] fields, int count, double x, double y, double z) {
    double a = fields[0].at(x, y, z);
    double b = fields[1].at(x, y, z);
    double c = count == 2 ? 0 : fields[2].at(x, y, z);
    return a * a + b * b + c * c;
  }

  private static double modulo(double a, double b) {
    return a - b * Math.floor(a / b);
  }

  private static double least(SolidField[] fields, int sign, double x, double y, double z) {
    double least = Double.POSITIVE_INFINITY;
    for (SolidField field : fields) {
      least = Math.min(least, sign * field.at(x, y, z));
    }
    return least;
  }
}

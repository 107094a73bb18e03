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
    return spelling() + "(" + parameters + ")";
  }

  Term call(List<Term> arguments, int offset) {
    int given = arguments.size();
    if (parameters.endsWith("…") ? given < 2 : given != parameters.split(",", -1).length) {
      String count = given + (given == 1 ? " argument" : " arguments");
      throw new FormulaException(offset, "expected " + usage() + ", found " + count);
    }
    Field field = compile(arguments);
    requireShape(arguments, offset);
    String text = arguments.stream().map(Term::text).collect(joining(", ", spelling() + "(", ")"));
    return Term.of(field, text, Term.Level.ATOM, arguments);
  }

  /**
   * Tries a shape of constant size at the origin, so that a wrong size is found before any work.
   */
  private void requireShape(List<Term> arguments, int offset) {
    String rule =
        switch (this) {
          case BUMP -> "d > 0";
          case RING -> "0 <= inner < outer";
          case STAR -> "r0 > 0 and a whole number k";
          default -> "";
        };
    if (rule.isEmpty() || !arguments.stream().skip(2).allMatch(Term::constant)) {
      return;
    }
    Term[] atOrigin = arguments.toArray(Term[]::new);
    Arrays.fill(atOrigin, 0, 2, Term.number(0));
    if (Double.isNaN(compile(List.of(atOrigin)).at(0, 0))) {
      throw new FormulaException(offset, usage() + " needs " + rule);
    }
  }

  private Field compile(List<Term> arguments) {
    Field[] f = arguments.stream().map(Term::field).toArray(Field[]::new);
    Field a = f[0];
    return switch (this) {
      case ABS -> (x, y) -> Math.abs(a.at(x, y));
      case SQRT -> (x, y) -> Math.sqrt(a.at(x, y));
      case CBRT -> (x, y) -> StrictMath.cbrt(a.at(x, y));
      case EXP -> (x, y) -> StrictMath.exp(a.at(x, y));
      case LOG, LN -> (x, y) -> StrictMath.log(a.at(x, y));
      case LOG2 -> (x, y) -> StrictMath.log(a.at(x, y)) / StrictMath.log(2);
      case LOG10 -> (x, y) -> StrictMath.log10(a.at(x, y));
      case SIN -> (x, y) -> StrictMath.sin(a.at(x, y));
      case COS -> (x, y) -> StrictMath.cos(a.at(x, y));
      case TAN -> (x, y) -> StrictMath.tan(a.at(x, y));
      case ASIN -> (x, y) -> StrictMath.asin(a.at(x, y));
      case ACOS -> (x, y) -> StrictMath.acos(a.at(x, y));
      case ATAN -> (x, y) -> StrictMath.atan(a.at(x, y));
      case SINH -> (x, y) -> StrictMath.sinh(a.at(x, y));
      case COSH -> (x, y) -> StrictMath.cosh(a.at(x, y));
      case TANH -> (x, y) -> StrictMath.tanh(a.at(x, y));
      case FLOOR -> (x, y) -> Math.floor(a.at(x, y));
      case CEIL -> (x, y) -> Math.ceil(a.at(x, y));
      case SIGN -> (x, y) -> Math.signum(a.at(x, y));
      case STEP -> Operators.comparison(new Field[] {a, Field.ZERO}, List.of(">="));
      case ATAN2 -> (x, y) -> StrictMath.atan2(a.at(x, y), f[1].at(x, y));
      case HYPOT -> (x, y) -> StrictMath.hypot(a.at(x, y), f[1].at(x, y));
      case POW -> Operators.power(arguments.get(0), arguments.get(1));
      case MOD -> (x, y) -> modulo(a.at(x, y), f[1].at(x, y));
      case MIN -> (x, y) -> least(f, 1, x, y);
      case MAX -> (x, y) -> -least(f, -1, x, y);
      case IF ->
          (x, y) -> {
            double condition = a.at(x, y);
            return Double.isNaN(condition) ? condition : f[condition != 0 ? 1 : 2].at(x, y);
          };
      case BUMP -> (x, y) -> Shapes.bump(a.at(x, y), f[1].at(x, y), f[2].at(x, y));
      case RING -> (x, y) -> Shapes.ring(a.at(x, y), f[1].at(x, y), f[2].at(x, y), f[3].at(x, y));
      case STAR ->
          (x, y) ->
              Shapes.star(a.at(x, y), f[1].at(x, y), f[2].at(x, y), f[3].at(x, y), f[4].at(x, y));
    };
  }

  private static double modulo(double a, double b) {
    return a - b * Math.floor(a / b);
  }

  private static double least(Field[] fields, int sign, double x, double y) {
    double least = Double.POSITIVE_INFINITY;
    for (Field field : fields) {
      least = Math.min(least, sign * field.at(x, y));
    }
    return least;
  }
}

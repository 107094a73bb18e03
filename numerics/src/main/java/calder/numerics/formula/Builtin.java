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

  Term call(List<Term> arguments, int offset, Program.Builder program) {
    int given = arguments.size();
    if (!takes(given)) {
      String count = given + (given == 1 ? " argument" : " arguments");
      throw new FormulaException(offset, "expected " + usage() + ", found " + count);
    }
    int step = compile(arguments.stream().mapToInt(Term::step).toArray(), program);
    requireShape(arguments, program.isConstant(step) && Double.isNaN(program.value(step)), offset);
    String text = arguments.stream().map(Term::text).collect(joining(", ", spelling() + "(", ")"));
    return Term.of(step, text, Term.Level.ATOM, arguments);
  }

  private boolean takes(int count) {
    return parameters.endsWith("…")
        ? count >= 2
        : count == parameters.split(",", -1).length || (this == BUMP && count == 4);
  }

  /** Refuses a shape of a wrong constant size before any work. */
  private void requireShape(List<Term> arguments, boolean undefined, int offset) {
    String rule =
        switch (this) {
          case BUMP -> "d > 0";
          case RING, SHELL -> "0 <= inner < outer";
          case STAR -> "r0 > 0 and a whole number k";
          default -> "";
        };
    int coordinates = this == BUMP ? arguments.size() - 1 : this == SHELL ? 3 : 2;
    if (undefined
        && !rule.isEmpty()
        && arguments.stream().skip(coordinates).allMatch(Term::constant)) {
      throw new FormulaException(offset, usage() + " needs " + rule);
    }
  }

  private int compile(int[] f, Program.Builder program) {
    int a = f[0];
    int last = f.length - 1;
    Phantoms shapes = new Phantoms(program);
    return switch (this) {
      case LN -> program.step(Operation.LOG, a);
      case LOG2 ->
          program.infix(program.step(Operation.LOG, a), "/", program.constant(StrictMath.log(2)));
      case CEIL -> mirrored(FLOOR, f, program);
      case STEP -> program.infix(a, ">=", program.constant(0));
      case POW -> program.power(a, f[1]);
      case MOD -> {
        int wholes = program.step(Operation.FLOOR, program.infix(a, "/", f[1]));
        yield program.infix(a, "-", program.infix(f[1], "*", wholes));
      }
      case MIN -> mirrored(MAX, f, program);
      case MAX ->
          Arrays.stream(f, 1, f.length)
              .reduce(a, (b, c) -> program.step(Operation.MAX, program.infix(b, "-", c), b, c));
      case IF -> program.step(Operation.IF, a, f[1], f[2]);
      case BUMP -> shapes.bump(shapes.squares(f, last), f[last]);
      case RING, SHELL -> shapes.shell(shapes.squares(f, last - 1), f[last - 1], f[last]);
      case STAR -> shapes.star(a, f[1], f[2], f[3], f[4]);
      default -> program.step(Operation.valueOf(name()), a, last == 0 ? Program.NONE : f[1]);
    };
  }

  /** −g(−a, −b, …). */
  private static int mirrored(Builtin g, int[] f, Program.Builder program) {
    int[] negated = Arrays.stream(f).map(step -> program.step(Operation.NEGATE, step)).toArray();
    return program.step(Operation.NEGATE, g.compile(negated, program));
  }
}

package calder.numerics.formula;

import calder.numerics.formula.Term.Level;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/**
 * Compiles a formula by recursive descent.
 *
 * <pre>
 * comparison = sum {("&lt;" | "&lt;=" | "&gt;" | "&gt;=" | "==" | "!=") sum}
 * sum        = product {("+" | "-") product}
 * product    = signed {("*" | "/") signed}
 * signed     = ("+" | "-") signed | atom ["^" signed]
 * atom       = number | name | name "(" comparison {"," comparison} ")" | "(" comparison ")"
 * </pre>
 */
final class Parser {
  private static final List<String> VARIABLES = List.of("x", "y", "z", "pi", "e");
  private static final List<String> COMPARISONS = List.of("<", "<=", ">", ">=", "==", "!=");

  private final Tokens tokens;
  private final Program.Builder program;
  private int depth;

  Parser(String text, Program.Builder program) {
    this.program = program;
    tokens = new Tokens(text);
  }

  Term formula() {
    Term term = comparison();
    if (!tokens.peek().isEmpty()) {
      throw tokens.unexpected("an operator or the end");
    }
    return term;
  }

  private Term comparison() {
    return chain(Level.COMPARISON, COMPARISONS, Level.SUM, this::sum);
  }

  private Term sum() {
    return chain(Level.SUM, List.of("+", "-"), Level.PRODUCT, this::product);
  }

  private Term product() {
    return chain(Level.PRODUCT, List.of("*", "/"), Level.SIGN, this::signed);
  }

  private Term chain(Level level, List<String> allowed, Level inner, Supplier<Term> operand) {
    Term first = operand.get();
    if (!allowed.contains(tokens.peek())) {
      return first;
    }
    List<Term> terms = new ArrayList<>(List.of(first));
    int step = first.step();
    // (a + b) + c is a + b + c, but (a < b) < c is not a < b < c.
    StringBuilder text = new StringBuilder(first.textAt(level == Level.COMPARISON ? inner : level));
    while (allowed.contains(tokens.peek())) {
      String operator = tokens.next();
      Term term = operand.get();
      if (level == Level.COMPARISON) {
        int holds = program.infix(terms.get(terms.size() - 1).step(), operator, term.step());
        step = terms.size() == 1 ? holds : program.infix(step, "*", holds);
      } else {
        step = program.infix(step, operator, term.step());
      }
      terms.add(term);
      text.append(' ').append(operator).append(' ').append(term.textAt(inner));
    }
    return Term.of(step, text.toString(), level, terms);
  }

  private Term signed() {
    if (depth++ > Formula.MAX_DEPTH) {
      throw new FormulaException(
          tokens.offset(), "it nests deeper than the limit of " + Formula.MAX_DEPTH + " levels");
    }
    Term term;
    if (tokens.accept("+")) {
      term = signed();
    } else if (tokens.accept("-")) {
      Term operand = signed();
      int step = program.step(Operation.NEGATE, operand.step());
      String text = "-" + operand.textAt(Level.SIGN);
      term = Term.of(step, text, Level.SIGN, List.of(operand));
    } else {
      term = power();
    }
    depth--;
    return term;
  }

  private Term power() {
    Term base = atom();
    if (!tokens.accept("^")) {
      return base;
    }
    Term exponent = signed();
    String text = base.textAt(Level.ATOM) + "^" + exponent.textAt(Level.SIGN);
    int step = program.power(base.step(), exponent.step());
    return Term.of(step, text, Level.POWER, List.of(base, exponent));
  }

  private Term atom() {
    int offset = tokens.offset();
    if (tokens.atNumber()) {
      double value = Double.parseDouble(tokens.next().replace('d', 'e').replace('D', 'e'));
      if (Double.isInfinite(value)) {
        throw new FormulaException(offset, "the number is too large to be finite");
      }
      return Term.number(value, program);
    }
    if (tokens.atName()) {
      String name = tokens.next();
      boolean called = tokens.peek().equals("(") && !VARIABLES.contains(name);
      return called ? call(name, offset) : variable(name, offset);
    }
    if (!tokens.accept("(")) {
      throw tokens.unexpected("a number, a name or \"(\"");
    }
    Term inner = comparison();
    close(offset);
    return inner;
  }

  private void close(int opened) {
    if (!tokens.accept(")")) {
      throw tokens.unexpected("\")\" to close the \"(\" of column " + (opened + 1));
    }
  }

  private Term call(String name, int offset) {
    Builtin function = Builtin.named(name, offset);
    int opened = tokens.offset();
    tokens.next();
    List<Term> arguments = new ArrayList<>();
    if (!tokens.peek().equals(")")) {
      do {
        arguments.add(comparison());
      } while (tokens.accept(","));
    }
    close(opened);
    return function.call(arguments, offset, program);
  }

  private Term variable(String name, int offset) {
    return switch (name) {
      case "x" -> new Term(0, name, Level.ATOM, 2);
      case "y" -> new Term(1, name, Level.ATOM, 2);
      case "z" -> new Term(2, name, Level.ATOM, 3);
      case "pi" -> new Term(program.constant(Math.PI), name, Level.ATOM, 0);
      case "e" -> new Term(program.constant(Math.E), name, Level.ATOM, 0);
      default -> throw unknownVariable(name, offset);
    };
  }

  private static FormulaException unknownVariable(String name, int offset) {
    if (Builtin.names().contains(name)) {
      String usage = Builtin.named(name, offset).usage();
      return new FormulaException(offset, name + " is a function. Write " + usage);
    }
    String fault = "unknown variable " + Tokens.quote(name) + ". ";
    return switch (name) {
      case "r" -> new FormulaException(offset, fault + "Write hypot(x, y) for the radius");
      case "theta", "θ" -> new FormulaException(offset, fault + "Write atan2(y, x) for the angle");
      case "i", "j" -> new FormulaException(offset, fault + "Give the imaginary part as imag");
      default ->
          new FormulaException(
              offset, fault + "A formula is in x and y, and in z for a solid", name, VARIABLES);
    };
  }
}

package calder.numerics.formula;

import java.util.List;

/** The infix operators. An undefined operand makes the result undefined, even of a comparison. */
final class Infix {
  private static final int LARGEST_MULTIPLIED_POWER = 16;

  private Infix() {}

  /** Applies + − × ÷ from left to right. A long chain is a loop, so it needs no deep stack. */
  static SolidField arithmetic(SolidField[] operands, List<String> operators) {
    char[] signs = String.join("", operators).toCharArray();
    if (signs.length == 1) {
      SolidField a = operands[0];
      SolidField b = operands[1];
      return switch (signs[0]) {
        case '+' -> (x, y, z) -> a.at(x, y, z) + b.at(x, y, z);
        case '-' -> (x, y, z) -> a.at(x, y, z) - b.at(x, y, z);
        case '*' -> (x, y, z) -> a.at(x, y, z) * b.at(x, y, z);
        default -> (x, y, z) -> a.at(x, y, z) / b.at(x, y, z);
      };
    }
    return (x, y, z) -> {
      double result = operands[0].at(x, y, z);
      for (int i = 0; i < signs.length; i++) {
        double next = operands[i + 1].at(x, y, z);
        switch (signs[i]) {
          case '+' -> result += next;
          case '-' -> result -= next;
          case '*' -> result *= next;
          default -> result /= next;
        }
      }
      return result;
    };
  }

  /** 1 where every comparison of a chain such as 0 &lt; x &lt; 1 holds, and 0 elsewhere. */
  static SolidField comparison(SolidField[] operands, List<String> operators) {
    int[] accepted = operators.stream().mapToInt(Infix::acceptedOrders).toArray();
    return (x, y, z) -> {
      double result = 1;
      double left = operands[0].at(x, y, z);
      for (int i = 0; i < accepted.length; i++) {
        double right = operands[i + 1].at(x, y, z);
        if (Double.isNaN(left) || Double.isNaN(right)) {
          return Double.NaN;
        }
        int order = left < right ? 0b100 : left == right ? 0b010 : 0b001;
        result = (accepted[i] & order) == 0 ? 0 : result;
        left = right;
      }
      return result;
    };
  }

  /** One bit each for less, equal and greater. */
  private static int acceptedOrders(String operator) {
    return switch (operator) {
      case "<" -> 0b100;
      case "<=" -> 0b110;
      case "==" -> 0b010;
      case ">=" -> 0b011;
      case ">" -> 0b001;
      default -> 0b101;
    };
  }

  /** Small whole powers are products, which is many times faster than the general function. */
  static SolidField power(Term base, Term exponent) {
    SolidField a = base.field();
    SolidField b = exponent.field();
    double fixed = exponent.constant() ? exponent.value() : 0;
    if (fixed < 1 || fixed > LARGEST_MULTIPLIED_POWER || fixed != Math.rint(fixed)) {
      return (x, y, z) -> {
        double value = a.at(x, y, z);
        return Double.isNaN(value) ? value : StrictMath.pow(value, b.at(x, y, z));
      };
    }
    int factors = (int) fixed;
    return (x, y, z) -> {
      double value = a.at(x, y, z);
      double result = value;
      for (int i = 1; i < factors; i++) {
        result *= value;
      }
      return result;
    };
  }
}

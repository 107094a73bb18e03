package calder.numerics.formula;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A formula as a list of steps, each of which reads earlier ones. Steps 0, 1 and 2 are x, y and z.
 * Equal parts of a formula are one step, so that bounds can tell that they move together.
 */
final class Program {
  /** The step that is the constant 0. It stands for the operands that an operation lacks. */
  static final int NONE = 3;

  private static final int MOST_PRODUCTS = 16;

  final Operation[] operations;

  /** The operands a, b and c of step n are at 3n, 3n + 1 and 3n + 2. */
  final int[] operands;

  /** The steps that the result needs and that are not given, in order. */
  final int[] computed;

  final int result;
  private final double[] constants;

  private Program(List<Step> steps, int result) {
    this.result = result;
    int size = Math.max(result, NONE) + 1;
    operations = new Operation[size];
    operands = new int[3 * size];
    constants = new double[size];
    boolean[] needed = new boolean[size];
    needed[result] = true;
    int count = 0;
    for (int n = size - 1; n >= 0; n--) {
      Step step = steps.get(n);
      operations[n] = step.operation;
      constants[n] = step.value;
      operands[3 * n] = step.a;
      operands[3 * n + 1] = step.b;
      operands[3 * n + 2] = step.c;
      needed[n] &= step.operation != Operation.GIVEN;
      if (needed[n]) {
        needed[step.a] = true;
        needed[step.b] = true;
        needed[step.c] = true;
        count++;
      }
    }
    computed = new int[count];
    for (int n = NONE + 1, k = 0; n < size; n++) {
      if (needed[n]) {
        computed[k++] = n;
      }
    }
  }

  /** An array for the values of all steps, with the constants in place. */
  double[] newValues() {
    return constants.clone();
  }

  /** The value of a step at a point. It fills an array of {@link #newValues} up to that step. */
  double run(int last, double x, double y, double z, double[] values) {
    values[0] = x;
    values[1] = y;
    values[2] = z;
    for (int k = 0; k < computed.length && computed[k] <= last; k++) {
      int n = computed[k];
      values[n] =
          operations[n].value(
              values[operands[3 * n]], values[operands[3 * n + 1]], values[operands[3 * n + 2]]);
    }
    return values[last];
  }

  private record Step(Operation operation, int a, int b, int c, double value) {}

  /** Collects steps, and gives the number of each. A step of constants is computed at once. */
  static final class Builder {
    private final List<Step> steps = new ArrayList<>();
    private final Map<List<Object>, Integer> numbers = new HashMap<>();

    Builder() {
      for (int axis = 0; axis < NONE; axis++) {
        steps.add(new Step(Operation.GIVEN, NONE, NONE, NONE, 0));
      }
      constant(0);
    }

    Program build(int result) {
      return new Program(steps, result);
    }

    int constant(double value) {
      return number(new Step(Operation.GIVEN, NONE, NONE, NONE, value));
    }

    boolean isConstant(int step) {
      return step >= NONE && steps.get(step).operation == Operation.GIVEN;
    }

    /** The value of a constant. */
    double value(int step) {
      return steps.get(step).value;
    }

    int step(Operation operation, int a) {
      return step(operation, a, NONE, NONE);
    }

    int step(Operation operation, int a, int b) {
      return step(operation, a, b, NONE);
    }

    int step(Operation operation, int a, int b, int c) {
      if (isConstant(a) && isConstant(b) && isConstant(c)) {
        return constant(operation.value(value(a), value(b), value(c)));
      }
      if (operation == Operation.IF && isConstant(a)) {
        return Double.isNaN(value(a)) ? a : value(a) != 0 ? b : c;
      }
      if (operation == Operation.MULTIPLY && a == b) {
        return power(a, constant(2));
      }
      boolean swap = (operation == Operation.ADD || operation == Operation.MULTIPLY) && b < a;
      return number(new Step(operation, swap ? b : a, swap ? a : b, c, 0));
    }

    private int number(Step step) {
      // A record's own hash code would cost a short run the start of Java's method handles.
      List<Object> key = List.of(step.operation, step.a, step.b, step.c, step.value);
      Integer known = numbers.putIfAbsent(key, steps.size());
      if (known != null) {
        return known;
      }
      steps.add(step);
      return steps.size() - 1;
    }

    int power(int base, int exponent) {
      double fixed = isConstant(exponent) ? value(exponent) : 0;
      boolean small = fixed >= 1 && fixed <= MOST_PRODUCTS && fixed == Math.rint(fixed);
      return step(small ? Operation.PRODUCTS : Operation.POWER, base, exponent);
    }

    /** An operator of arithmetic, or a comparison, which is 1 where it holds and 0 elsewhere. */
    int infix(int left, String operator, int right) {
      return switch (operator) {
        case "+" -> step(Operation.ADD, left, right);
        case "-" -> step(Operation.SUBTRACT, left, right);
        case "*" -> step(Operation.MULTIPLY, left, right);
        case "/" -> step(Operation.DIVIDE, right, left);
        case ">" -> step(Operation.POSITIVE, infix(left, "-", right));
        case "<" -> infix(right, ">", left);
        case ">=" -> infix(constant(1), "-", infix(left, "<", right));
        case "<=" -> infix(right, ">=", left);
        case "==" -> step(Operation.IF, infix(left, "-", right), constant(0), constant(1));
        default -> step(Operation.IF, infix(left, "-", right), constant(1), constant(0));
      };
    }
  }
}

package calder.numerics.formula;

/**
 * The potentials of El Maddah, Lassas and Tyni, as steps of a program. Each is undefined where its
 * sizes make no shape.
 */
final class Phantoms {
  private final Program.Builder program;

  Phantoms(Program.Builder program) {
    this.program = program;
  }

  /** r², from the first two or three of these steps. */
  int squares(int[] coordinates, int count) {
    int sum = square(coordinates[0]);
    for (int axis = 1; axis < count; axis++) {
      sum = program.infix(sum, "+", square(coordinates[axis]));
    }
    return sum;
  }

  /** exp(1 + 1/(r²/d² − 1)) for r &lt; d: smooth, with height 1. */
  int bump(int squares, int d) {
    int bump = program.step(Operation.BUMP, program.infix(squares, "/", square(d)));
    return where(program.infix(d, ">", program.constant(0)), bump);
  }

  /** 1 for inner &lt; r &lt; outer. An inner radius of 0 gives the whole disk or ball. */
  int shell(int squares, int inner, int outer) {
    int ball = program.infix(squares, "<", square(outer));
    int hollow = program.infix(ball, "*", program.infix(squares, ">", square(inner)));
    int shell = program.step(Operation.IF, inner, hollow, ball);
    int ordered = where(program.infix(inner, "<", outer), shell);
    return where(program.infix(inner, ">=", program.constant(0)), ordered);
  }

  /** 1 for r &lt; r0 + a cos kθ. */
  int star(int x, int y, int r0, int a, int k) {
    int r = program.step(Operation.SQRT, squares(new int[] {x, y}, 2));
    int angle = program.infix(k, "*", program.step(Operation.ATAN2, y, x));
    int arms = program.infix(a, "*", program.step(Operation.COS, angle));
    int star = program.infix(program.infix(r, "-", arms), "<", r0);
    int whole = where(program.infix(k, "==", program.step(Operation.FLOOR, k)), star);
    return where(program.infix(r0, ">", program.constant(0)), whole);
  }

  private int square(int step) {
    return program.infix(step, "*", step);
  }

  private int where(int condition, int value) {
    return program.step(Operation.IF, condition, value, program.constant(Double.NaN));
  }
}

package calder.numerics.gaussnewton;

/**
 * Where the model saves work.
 *
 * @param nodes how many frequencies of a line are solved, as a multiple of the usual number. The
 *     others are interpolated. With 0 every frequency is solved.
 * @param functions the most powers of ε on which the Jacobian is projected
 * @param error what the end of a series may cost a flux, in units of its noise
 */
record Shortcuts(double nodes, int functions, double error) {
  /** Those that suit elements of a degree. */
  static Shortcuts forDegree(int degree) {
    return new Shortcuts(degree < 3 ? 1 : 1.5, 5, 1);
  }

  /** For a model that others are judged by, and that gives no Jacobian. */
  static Shortcuts forReference() {
    return new Shortcuts(0, 1, 0.1);
  }
}

package calder.numerics.gaussnewton;

import calder.numerics.dense.Vectors;
import calder.numerics.gaussnewton.Misfit.Scope;
import java.util.Arrays;
import java.util.List;

/**
 * All that one step hands to the next, so that a run can go on from a stored one.
 *
 * @param scope that of the next step
 * @param folds how many steps in a row a fold has shortened
 * @param bold whether λ may still be pressed down, as no step since the first was cut by half
 */
record Checkpoint(
    StepReport step, Phase phase, Scope scope, int folds, boolean bold, double[] image) {
  /** What comes next. */
  enum Phase {
    COARSE,
    FINE,
    CONVERGED,
    /** No share of the step lowered the objective. */
    STALLED
  }

  private static final int HEAD = 6;

  double[] encode() {
    double[] head = {
      List.of(Phase.values()).indexOf(phase),
      scope.degree(),
      scope.min(),
      scope.max(),
      folds,
      bold ? 1 : 0
    };
    return Vectors.joined(List.of(head, step.encode(), image));
  }

  static Checkpoint decode(double[] v) {
    return new Checkpoint(
        StepReport.decode(Arrays.copyOfRange(v, HEAD, HEAD + StepReport.LENGTH)),
        Phase.values()[(int) v[0]],
        new Scope((int) v[1], v[2], v[3]),
        (int) v[4],
        v[5] == 1,
        Arrays.copyOfRange(v, HEAD + StepReport.LENGTH, v.length));
  }
}

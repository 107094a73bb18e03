package calder.numerics.gaussnewton;

import calder.numerics.dense.Vectors;
import calder.numerics.gaussnewton.Misfit.Scope;
import java.util.Arrays;
import java.util.List;

/**
 * All that one step hands to the next, so that a run can go on from a stored one.
 *
 * @param level that of the step
 * @param next that of the next step, as far as the image allows its range of ε
 * @param stride that of the {@link Continuation}
 */
record Checkpoint(StepReport step, StepLevel level, StepLevel next, double stride, double[] image) {
  /** On which lattice a step runs, or why none does. */
  enum Phase {
    COARSE,
    FINE,
    CONVERGED,
    /** No share of the step lowered the objective. */
    STALLED
  }

  /** What defines the objective, apart from λ. */
  record StepLevel(Phase phase, Scope scope) {
    private static final int LENGTH = 3;

    private double[] encode() {
      return new double[] {
        List.of(Phase.values()).indexOf(phase), scope.degree(), scope.amplitude()
      };
    }

    private static StepLevel decode(double[] v, int at) {
      return new StepLevel(
          List.of(Phase.values()).get((int) v[at]), new Scope((int) v[at + 1], v[at + 2]));
    }
  }

  double[] encode() {
    return Vectors.joined(
        List.of(step.encode(), level.encode(), next.encode(), new double[] {stride}, image));
  }

  static Checkpoint decode(double[] v) {
    int image = StepReport.LENGTH + 2 * StepLevel.LENGTH;
    return new Checkpoint(
        StepReport.decode(v),
        StepLevel.decode(v, StepReport.LENGTH),
        StepLevel.decode(v, StepReport.LENGTH + StepLevel.LENGTH),
        v[image],
        Arrays.copyOfRange(v, image + 1, v.length));
  }
}

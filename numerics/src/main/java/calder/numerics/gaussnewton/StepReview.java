package calder.numerics.gaussnewton;

import calder.numerics.gaussnewton.Checkpoint.Phase;
import calder.numerics.gaussnewton.Checkpoint.StepLevel;
import calder.numerics.gaussnewton.GaussNewton.Problem;
import calder.numerics.gaussnewton.Misfit.Scope;
import org.jspecify.annotations.Nullable;

/**
 * Judges a step, and so sets the level of the next. The range of ε widens first, then the degree of
 * the elements rises, and last come the given cells.
 */
final class StepReview {
  /**
   * The {@link DampedStep#gap} at which the iteration ends, in variances. The noise alone moves χ²
   * by 1 for each of the dozens of degrees of freedom of an image.
   */
  private static final double FINAL_GAP = 2;

  /**
   * The gap at which the coarse steps end, and the most that an iteration which cannot go on may
   * leave: about the degrees of freedom, so that the image is within its own noise.
   */
  private static final double ROUGH_GAP = 30;

  /** The model's error, in σ a component, above which its degree rises: half a variance. */
  private static final double MODEL_ERROR = 0.7;

  /**
   * A step that halves the residual, and so leaves this share of χ², is not held up by the model.
   */
  private static final double QUICK = 0.25;

  /** An image that leaves signal is on its way until a step leaves this share of χ², or more. */
  private static final double STAGNANT = 0.8;

  /** The range of ε widens for so many steps, which leaves enough of the usual 40 to converge. */
  private static final int WIDENING_STEPS = 24;

  final StepReport report;

  /**
   * That of the elements and the shortcuts, in σ a component, or 0 where it does not matter yet. It
   * is infinite for an image so near a fold that other elements pass it.
   */
  final double modelError;

  final StepLevel next;

  /**
   * Judges.
   *
   * @param before the state from which the step started, if any
   * @param number that of the step, from 1
   */
  StepReview(
      Problem problem, @Nullable Checkpoint before, StepLevel level, DampedStep step, int number) {
    boolean last = number == problem.maxSteps();
    report = step.report();
    AmplitudeLadder ladder = problem.data().ladder;
    Scope scope = level.scope();
    boolean widest =
        scope.amplitude() == ladder.top()
            || couldNotWiden(before, scope)
            || number >= WIDENING_STEPS;
    double left = report.reducedMisfit() / step.from.reducedMisfit();
    boolean quick = report.leavesSignal() && left < QUICK;
    modelError = last || (widest && !quick) ? step.modelError() : 0;

    // No fit is worth making closer than the model is to the equation.
    double square = Double.isFinite(modelError) ? modelError * modelError : 0;
    double variance = step.variance() + square;
    boolean descending =
        report.leavesSignal() && report.reducedMisfit() > square && left < STAGNANT;
    boolean fine = level.phase() == Phase.FINE;
    double tolerance = fine && !step.stalled() ? FINAL_GAP : ROUGH_GAP;
    boolean rests = !descending && step.gap() <= tolerance * variance;
    boolean ends = rests || step.stalled();

    if (!last
        && modelError > MODEL_ERROR * Math.sqrt(step.variance())
        && ModelElements.canRise(problem.mesh(), scope.degree())) {
      next = new StepLevel(level.phase(), new Scope(scope.degree() + 1, scope.amplitude()));
    } else if (ends && widest) {
      next = new StepLevel(!fine ? Phase.FINE : rests ? Phase.CONVERGED : Phase.STALLED, scope);
    } else if (!ends && step.length < 1 && isOpening(before, scope)) {
      next =
          new StepLevel(
              level.phase(), new Scope(scope.degree(), ladder.atMost(scope.amplitude() / 2)));
    } else if (number < WIDENING_STEPS && (ends || step.length == 1)) {
      double wider = ladder.atLeast(ladder.rise * scope.amplitude());
      next = new StepLevel(level.phase(), new Scope(scope.degree(), wider));
    } else {
      next = level;
    }
  }

  /** Whether the first range of ε is still being sought: the widest that allows a whole step. */
  private static boolean isOpening(@Nullable Checkpoint before, Scope scope) {
    return before == null || before.level().scope().amplitude() > scope.amplitude();
  }

  /** Whether a wider range was asked for, and the image did not allow it. */
  private static boolean couldNotWiden(@Nullable Checkpoint before, Scope scope) {
    return before != null
        && before.next().scope().amplitude() > scope.amplitude()
        && before.level().scope().amplitude() >= scope.amplitude();
  }
}

package calder.numerics.gaussnewton;

import calder.numerics.gaussnewton.Checkpoint.Phase;
import calder.numerics.gaussnewton.Checkpoint.StepLevel;
import calder.numerics.gaussnewton.Misfit.Scope;
import calder.numerics.mesh.Mesh;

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

  /**
   * Short steps are given up when the reduced misfit is this many times their length, as they would
   * take dozens more to reach the noise.
   */
  private static final double CRAWL = 32;

  /** A model whose error is this share of the data's norm is too near a fold to fit them. */
  private static final double UNRESOLVED = 0.01;

  final StepReport report;

  /**
   * That of the elements and the shortcuts, in σ a component, or 0 where it does not matter yet. It
   * is infinite for an image so near a fold that other elements pass it.
   */
  final double modelError;

  final StepLevel next;

  /** That of the {@link Continuation} from here on. */
  final double stride;

  /**
   * Judges.
   *
   * @param last whether no other step is allowed
   */
  StepReview(Mesh mesh, Continuation range, StepLevel level, DampedStep step, boolean last) {
    report = step.report();
    Scope scope = level.scope();
    boolean widest = !range.widens || range.refused;
    double left = report.reducedMisfit() / step.from.reducedMisfit();
    boolean quick = report.leavesSignal() && left < QUICK;
    modelError = last || (widest && !quick) ? step.modelError() : 0;

    // No fit is worth making closer than the model is to the equation.
    double square = Double.isFinite(modelError) ? modelError * modelError : 0;
    boolean descending =
        report.leavesSignal() && report.reducedMisfit() > square && left < STAGNANT;
    boolean fine = level.phase() == Phase.FINE;
    double tolerance = fine && !report.isShort() ? FINAL_GAP : ROUGH_GAP;
    boolean rests = !descending && step.gap() <= tolerance * (step.variance() + square);
    boolean ends = rests || step.stalled();

    // Short steps that come to rest above the noise have found no minimum that explains the data.
    boolean stuck =
        report.isShort()
            && (rests ? report.leavesSignal() : report.reducedMisfit() > CRAWL * step.length);
    boolean unresolved =
        report.leavesSignal()
            && range.stride >= Continuation.LEAST_STRIDE
            && modelError > UNRESOLVED * Math.sqrt(step.end.misfit().ofZero / report.rank());
    boolean refines =
        !last
            && modelError > MODEL_ERROR * Math.sqrt(step.variance())
            && ModelElements.canRise(mesh, scope.degree());
    boolean retreats = !refines && (stuck || unresolved) && range.narrower() < scope.amplitude();
    stride = retreats ? range.strideAfterRetreat() : range.stride;

    if (refines) {
      next = new StepLevel(level.phase(), new Scope(scope.degree() + 1, scope.amplitude()));
    } else if (retreats) {
      next = new StepLevel(level.phase(), new Scope(scope.degree(), range.narrower()));
    } else if (ends && widest) {
      next = new StepLevel(!fine ? Phase.FINE : rests ? Phase.CONVERGED : Phase.STALLED, scope);
    } else if (range.widens
        && (ends || scope.amplitude() == 0 || (step.length == 1 && stride == 1))) {
      next = new StepLevel(level.phase(), new Scope(scope.degree(), range.wider()));
    } else {
      next = level;
    }
  }
}

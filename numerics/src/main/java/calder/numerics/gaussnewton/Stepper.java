package calder.numerics.gaussnewton;

import calder.numerics.gaussnewton.Checkpoint.Phase;
import calder.numerics.gaussnewton.Checkpoint.StepLevel;
import calder.numerics.gaussnewton.GaussNewton.Problem;
import calder.numerics.inversion.Inversion;
import calder.numerics.inversion.Memo;
import calder.numerics.inversion.PixelGrid;
import calder.numerics.inversion.Solution;
import calder.numerics.inversion.Stopping;
import calder.numerics.inversion.lambda.Choice;
import calder.numerics.inversion.lambda.LambdaChoice;
import calder.numerics.inversion.lambda.StatedErrors;
import calder.numerics.parallel.Crew;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Takes one step: linearizes, chooses λ, inverts, and searches along the way to that image. */
final class Stepper {
  /**
   * The share of the residual that counts as an error of the linearization, so that λ falls with
   * the residual. It is the forcing term of an inexact Newton method.
   */
  private static final double FORCING = 0.15;

  /**
   * The reduced misfit that the automatic λ can cause by itself: κ times the share of the
   * components that an image follows, and the noise. More is a bias of the model.
   */
  private static final double BY_LAMBDA = 5;

  /**
   * A total variation's λ on the given cells, over the equation's. The higher terms add many weak
   * components, whose noise it would turn into spikes. docs/gauss-newton.md has the measurement.
   */
  private static final double FOR_EDGES = 2.5;

  /** As {@link Inversion#fit} solves on a plane, so that the search's last solve is the step's. */
  private static final Stopping ROUGHLY = new Stopping(1e-4, 100);

  /** The state after a step, and what only the last step is asked for. */
  record StepOutcome(Checkpoint state, DampedStep step, double modelError, List<String> doubts) {}

  private final Problem problem;
  private final Crew crew;
  private final PixelGrid coarse;
  private final StartingPoints starts;

  Stepper(Problem problem, Crew crew) {
    this.problem = problem;
    this.crew = crew;
    Measured data = problem.data();
    double bandwidth = Math.max(data.bandwidth(), data.waveBandwidth(problem.mesh()));
    coarse = LambdaChoice.searchLattice(problem.lattice(), bandwidth);
    starts = new StartingPoints(problem, crew);
  }

  /**
   * Steps from a state, or from the start.
   *
   * @param number that of the step, from 1. The last that is allowed is on the given lattice
   */
  StepOutcome advance(@Nullable Checkpoint state, int number) {
    boolean last = number == problem.maxSteps();
    PredictedImage from =
        state == null ? starts.first(coarse) : starts.after(state, lattice(state.level()));
    Phase phase = last ? Phase.FINE : state == null ? Phase.COARSE : state.next().phase();
    StepLevel level = new StepLevel(phase, from.misfit().scope);
    PixelGrid lattice = lattice(level);
    Inversion onCoarse = inversion(from, coarse);
    // The search for λ leaves a core free, also for the elements that measure the model's error.
    int degree = level.scope().degree();
    boolean ahead = state != null && ModelElements.canRise(problem.mesh(), degree);
    Crew.Both<Choice, Inversion> both =
        crew.both(
            () -> choose(from, onCoarse, state, level),
            () -> {
              starts.elements(ahead ? degree + 1 : degree);
              return lattice == coarse ? onCoarse : inversion(from, lattice).prepared();
            });
    Inversion inversion = both.second();
    Solution linear =
        inversion.solve(
            lambda(both.first(), state, level), phase == Phase.FINE ? problem.stopping() : ROUGHLY);
    boolean levelMayStay =
        phase == Phase.COARSE && level.scope().amplitude() == problem.data().ladder.top();
    DampedStep step = new DampedStep(from, inversion, linear, levelMayStay);
    starts.remember(step.end);
    StepReview review = new StepReview(problem, state, level, step, number);
    return new StepOutcome(
        new Checkpoint(review.report, level, review.next, step.end.image().values()),
        step,
        review.modelError,
        both.first().doubts());
  }

  /** The inversion on the coarse lattice, at the given λ or at the root of the equation for λ. */
  private Choice choose(
      PredictedImage from, Inversion inversion, @Nullable Checkpoint state, StepLevel level) {
    Double fixed = problem.lambda();
    if (fixed != null) {
      Solution solution = inversion.solve(fixed * growth(problem.lattice()), ROUGHLY);
      return new Choice(solution, List.of(), List.of());
    }
    // Until the coarse steps have ended, a residual shows their nonlinearity and not a bias.
    boolean fine = level.phase() == Phase.FINE;
    boolean biased = fine && from.reducedMisfit() > BY_LAMBDA;
    StatedErrors errors =
        new StatedErrors(true, FORCING * Math.sqrt(from.reducedMisfit()), !biased);
    double guess =
        state == null
            ? LambdaChoice.firstGuess(inversion, errors)
            : state.step().lambda() * growth(lattice(state.level()));
    return fine && (state == null || !state.level().equals(level))
        ? LambdaChoice.from(inversion, errors, guess, ROUGHLY)
        : LambdaChoice.near(inversion, errors, guess, ROUGHLY);
  }

  /**
   * λ on the lattice of a level. It does not rise within one, and so neither does the objective.
   */
  private double lambda(Choice choice, @Nullable Checkpoint state, StepLevel level) {
    Double fixed = problem.lambda();
    if (fixed != null && level.phase() == Phase.FINE) {
      return fixed;
    }
    double chosen = choice.solution().fit().lambda() / growth(lattice(level));
    if (level.phase() == Phase.FINE && !problem.prior().penalty().isQuadratic()) {
      chosen *= FOR_EDGES;
    }
    return state != null && state.level().equals(level)
        ? Math.min(chosen, state.step().lambda())
        : chosen;
  }

  private Inversion inversion(PredictedImage from, PixelGrid lattice) {
    return Inversion.of(from.linearized(lattice), problem.prior(), Memo.NONE, crew);
  }

  /** How many times as large a penalty is on a lattice as on the coarse one. */
  private double growth(PixelGrid lattice) {
    return problem.prior().penalty().growth(coarse, lattice);
  }

  private PixelGrid lattice(StepLevel level) {
    return level.phase() == Phase.COARSE ? coarse : problem.lattice();
  }
}

package calder.numerics.gaussnewton;

import calder.numerics.gaussnewton.Checkpoint.Phase;
import calder.numerics.gaussnewton.Checkpoint.StepLevel;
import calder.numerics.gaussnewton.GaussNewton.Problem;
import calder.numerics.inversion.Inversion;
import calder.numerics.inversion.Memo;
import calder.numerics.inversion.PixelGrid;
import calder.numerics.inversion.Solution;
import calder.numerics.inversion.Start;
import calder.numerics.inversion.Transfer;
import calder.numerics.inversion.lambda.Balance;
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
   * κ of the prior {@code edges}. It is above that of a linear total variation, since the higher
   * terms add many weak components, whose noise would turn into spikes. docs/lambda.md has all.
   */
  private static final double EDGES_KAPPA = 12;

  /**
   * The most that this κ may be, over the mean square of a component of the data in units of the
   * noise. A total variation lowers the image's contrast by about their ratio.
   */
  private static final double MOST_SHRINKAGE = 0.1;

  /** The state after a step, and what only the last step is asked for. */
  record StepOutcome(Checkpoint state, DampedStep step, double modelError, List<String> doubts) {}

  private final Problem problem;
  private final Crew crew;
  private final PixelGrid coarse;
  private final StartingPoints starts;

  /** The highest rung of the ladder that it may fit. */
  private final double widest;

  Stepper(Problem problem, double widest, Crew crew) {
    this.widest = widest;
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
    Solution linear = solve(inversion, both.first().solution(), from, state, level);
    boolean levelMayStay = phase == Phase.COARSE && level.scope().amplitude() == widest;
    DampedStep step = new DampedStep(from, inversion, linear, levelMayStay);
    starts.remember(step.end);
    Continuation range =
        new Continuation(problem.data().ladder, widest, state, level.scope().amplitude(), number);
    StepReview review = new StepReview(problem.mesh(), range, level, step, last);
    return new StepOutcome(
        new Checkpoint(review.report, level, review.next, review.stride, step.end.image().values()),
        step,
        review.modelError,
        both.first().doubts());
  }

  /** The inversion on the coarse lattice, at the given λ or at the root of the equation for λ. */
  private Choice choose(
      PredictedImage from, Inversion inversion, @Nullable Checkpoint state, StepLevel level) {
    Double fixed = problem.lambda();
    if (fixed != null) {
      Solution solution = inversion.solve(fixed * growth(problem.lattice()), inversion.roughly());
      return new Choice(solution, List.of(), List.of());
    }
    // Without samples the problem is linear.
    double forcing = level.scope().amplitude() == 0 ? 0 : FORCING;
    StatedErrors errors = new StatedErrors(true, forcing * Math.sqrt(from.reducedMisfit()));
    Balance usual = Balance.of(inversion.term(), problem.prior(), errors);
    Balance balance = problem.prior().penalty().isQuadratic() ? usual : forEdges(usual, inversion);
    double guess =
        state == null
            ? LambdaChoice.firstGuess(inversion, balance)
            : state.step().lambda() * growth(lattice(state.level()));
    Start start =
        state != null && from.image().lattice() == coarse ? new Start(state.image(), 0) : null;
    boolean exactly = level.phase() == Phase.FINE && !continues(state, level);
    return LambdaChoice.next(inversion, balance, guess, start, exactly);
  }

  /** Raises κ as far as the data are strong enough for it. */
  private static Balance forEdges(Balance usual, Inversion inversion) {
    double strength = inversion.term().signal() / (usual.noise() * inversion.rank());
    return usual.with(Math.max(usual.kappa(), Math.min(EDGES_KAPPA, MOST_SHRINKAGE * strength)));
  }

  /**
   * The minimizer on the lattice of a level, from that on the coarse one. Within a level λ does not
   * rise, so neither does the objective, and it does not fall after a short step.
   */
  private Solution solve(
      Inversion inversion,
      Solution chosen,
      PredictedImage from,
      @Nullable Checkpoint state,
      StepLevel level) {
    PixelGrid lattice = inversion.lattice();
    boolean fine = level.phase() == Phase.FINE;
    double lambda = chosen.fit().lambda() / growth(lattice);
    Double fixed = problem.lambda();
    if (fixed != null && fine) {
      lambda = fixed;
    } else if (state != null && continues(state, level)) {
      StepReport before = state.step();
      lambda = before.isShort() ? before.lambda() : Math.min(lambda, before.lambda());
    }
    if (!fine && lambda == chosen.fit().lambda()) {
      return chosen;
    }
    double[] near =
        lattice == coarse
            ? chosen.image()
            : from.image().lattice() == lattice
                ? from.image().values()
                : new Transfer(coarse, lattice).apply(chosen.image());
    Start start = new Start(near, chosen.fit().degreesOfFreedom());
    return inversion.solve(lambda, fine ? problem.stopping() : inversion.roughly(), start);
  }

  private static boolean continues(@Nullable Checkpoint state, StepLevel level) {
    return state != null && state.level().equals(level);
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

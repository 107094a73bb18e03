package calder.numerics.gaussnewton;

import calder.numerics.NumericalException;
import calder.numerics.gaussnewton.Checkpoint.Phase;
import calder.numerics.gaussnewton.GaussNewton.Problem;
import calder.numerics.gaussnewton.Misfit.Image;
import calder.numerics.gaussnewton.Misfit.Scope;
import calder.numerics.inversion.Fit;
import calder.numerics.inversion.Inversion;
import calder.numerics.inversion.Memo;
import calder.numerics.inversion.PixelGrid;
import calder.numerics.inversion.Prior;
import calder.numerics.inversion.Solution;
import calder.numerics.inversion.Stopping;
import calder.numerics.inversion.lambda.Choice;
import calder.numerics.inversion.lambda.LambdaChoice;
import calder.numerics.parallel.Crew;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Takes one step: linearizes, inverts, searches along the step, and decides what comes next. The
 * first steps run on a coarser lattice, and the model's degree rises when its error calls for it.
 * What it remembers between steps only saves time.
 */
final class Stepper {
  /**
   * The {@link StepReport#nonlinearity} below which the coarse steps end, and the iteration does.
   */
  private static final double COARSE_NONLINEARITY = 30;

  private static final double FINAL_NONLINEARITY = 2;

  /**
   * The change of an image at rest. Far from the data the misfit dwarfs any nonlinearity, so only
   * this tells an image that is on its way from one of a wrong model.
   */
  private static final double AT_REST = 0.05;

  /** The model's error, in σ a component, above which its degree rises. */
  private static final double MODEL_ERROR = 0.7;

  /** After so many steps in a row that a fold shortened, the range of ε is narrowed. */
  private static final int PATIENCE = 4;

  private static final double NARROWING = 0.85;

  /** The least share of either side of the range of ε that is worth fitting. */
  private static final double NARROWEST = 0.4;

  private static final Stopping ROUGHLY = new Stopping(1e-4, 100);

  /** The state after a step, and what only the last step is asked for. */
  record Outcome(
      Checkpoint state,
      Inversion inversion,
      Solution solution,
      Misfit misfit,
      double modelError,
      List<String> doubts) {}

  private final Problem problem;
  private final Prior prior;
  private final Crew crew;
  private final PixelGrid coarse;
  private final Map<Integer, Elements> elements = new HashMap<>();

  /** Where the last step ended. */
  private LineSearch.@Nullable Point known;

  Stepper(Problem problem, Crew crew) {
    this.problem = problem;
    this.crew = crew;
    prior = problem.prior();
    coarse = LambdaChoice.searchLattice(problem.lattice(), problem.data().bandwidth());
  }

  /**
   * Steps from a state, or from q = 0.
   *
   * @param lastChance whether the step must be on the given lattice, since no other will follow
   */
  Outcome advance(@Nullable Checkpoint state, boolean lastChance) {
    LineSearch.Point from = start(state);
    Misfit misfit = from.misfit();
    boolean fine = lastChance || (state != null && state.phase() == Phase.FINE);
    PixelGrid lattice = fine ? problem.lattice() : coarse;
    Inversion inversion =
        Inversion.of(
            misfit.observations(from.image(), from.prediction(), lattice), prior, Memo.NONE, crew);
    // A coarse inversion leaves a core free, for the elements that will measure the model's error.
    int degree = misfit.scope.degree();
    boolean ahead = state != null && Elements.canRise(problem.mesh(), degree);
    Choice choice =
        crew.both(
                () -> solve(inversion, state, from.image().lattice(), fine),
                () -> elements(ahead ? degree + 1 : degree))
            .first();
    LineSearch search = new LineSearch(from, inversion, choice.solution(), !fine);
    known = search.end;
    StepReport step = search.step();

    boolean settled =
        step.length() == 1
            && step.nonlinearity() <= (fine ? FINAL_NONLINEARITY : COARSE_NONLINEARITY)
            && (step.reducedMisfit() <= StepReport.EXPLAINED || step.change() <= AT_REST);
    int folds = search.fold == 0 ? 0 : 1 + (state == null ? 0 : state.folds());
    Scope scope = misfit.scope;
    if (folds >= PATIENCE || (folds > 0 && step.length() == 0)) {
      scope = narrowed(scope, search.fold);
      folds = 0;
    }
    boolean stalled = step.length() == 0 && scope.equals(misfit.scope);
    double error = settled || stalled || lastChance ? modelError(search.end, step) : 0;
    Phase phase = fine ? Phase.FINE : Phase.COARSE;
    boolean rises = !(error <= MODEL_ERROR * Math.sqrt(search.variance()));
    if (rises && !lastChance && Elements.canRise(problem.mesh(), scope.degree())) {
      scope = new Scope(scope.degree() + 1, scope.min(), scope.max());
    } else if (settled || stalled) {
      phase = !fine ? Phase.FINE : settled ? Phase.CONVERGED : Phase.STALLED;
    }
    double[] image = search.end.image().values();
    Solution linear = choice.solution();
    Fit fit =
        new Fit(step.lambda(), step.misfit(), step.penalty(), linear.fit().degreesOfFreedom());
    return new Outcome(
        new Checkpoint(
            step,
            phase,
            scope,
            folds,
            state == null || (state.bold() && step.length() > 0.5),
            image),
        inversion,
        new Solution(
            image, lattice.size(), fit, linear.iterations(), linear.gap(), problem.stopping()),
        misfit,
        error,
        choice.doubts());
  }

  /** The image of a state with its Jacobian, on a narrower range of ε if a finer model folds. */
  private LineSearch.Point start(@Nullable Checkpoint state) {
    Measured data = problem.data();
    Scope scope =
        state == null
            ? new Scope(Elements.firstDegree(problem.mesh()), data.min(), data.max())
            : state.scope();
    Image image =
        state == null
            ? new Image(coarse, new double[prior.channels() * coarse.size()])
            : new Image(
                state.step().cells() == problem.lattice().size() ? problem.lattice() : coarse,
                state.image());
    LineSearch.Point last = known;
    Misfit misfit =
        last != null && last.misfit().scope.equals(scope) ? last.misfit() : misfit(scope);
    if (last != null
        && last.misfit() == misfit
        && last.prediction().derivative() != null
        && Arrays.equals(last.image().values(), image.values())) {
      return last;
    }
    while (true) {
      Prediction prediction = misfit.at(image, true, Double.POSITIVE_INFINITY);
      if (prediction.exists()) {
        return new LineSearch.Point(misfit, image, prediction);
      }
      Scope narrower = narrowed(misfit.scope, prediction.fold());
      if (narrower.equals(misfit.scope)) {
        throw new NumericalException(
            "the image has no solution at ε = " + (float) prediction.fold());
      }
      misfit = misfit(narrower);
    }
  }

  private Misfit misfit(Scope scope) {
    return new Misfit(problem.data(), scope, this::elements, prior.channels(), crew);
  }

  private Elements elements(int degree) {
    return elements.computeIfAbsent(
        degree, d -> new Elements(problem.mesh(), d, problem.data().equation, crew));
  }

  /** With less of the side of the range where a fold was met, if enough of it is left. */
  private Scope narrowed(Scope scope, double fold) {
    double min = fold < 0 ? NARROWING * scope.min() : scope.min();
    double max = fold > 0 ? NARROWING * scope.max() : scope.max();
    boolean enough =
        min <= NARROWEST * problem.data().min() && max >= NARROWEST * problem.data().max();
    return enough ? new Scope(scope.degree(), min, max) : scope;
  }

  /** The linearized problem at the given λ, or at one chosen near that of the step before. */
  private Choice solve(
      Inversion inversion, @Nullable Checkpoint state, PixelGrid before, boolean fine) {
    Stopping stopping = fine ? problem.stopping() : ROUGHLY;
    PixelGrid lattice = inversion.lattice();
    Double fixed = problem.lambda();
    if (fixed != null) {
      double lambda = fixed * prior.penalty().growth(lattice, problem.lattice());
      return new Choice(inversion.solve(lambda, stopping), List.of(), List.of());
    }
    return state == null
        ? StepLambda.first(inversion, stopping)
        : StepLambda.after(inversion, state, prior.penalty().growth(before, lattice), stopping);
  }

  /** In σ a component. An image so near a fold that other elements pass it has no finite error. */
  private static double modelError(LineSearch.Point point, StepReport step) {
    return point.misfit().error(point.image(), point.prediction()) / Math.sqrt(step.rank());
  }
}

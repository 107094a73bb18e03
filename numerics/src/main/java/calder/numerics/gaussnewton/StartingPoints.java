package calder.numerics.gaussnewton;

import calder.numerics.NumericalException;
import calder.numerics.gaussnewton.GaussNewton.Problem;
import calder.numerics.gaussnewton.Misfit.Image;
import calder.numerics.gaussnewton.Misfit.Scope;
import calder.numerics.inversion.PixelGrid;
import calder.numerics.parallel.Crew;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Gives each step its image with a Jacobian, on as wide a range of ε as the image allows. What it
 * remembers only saves time.
 */
final class StartingPoints {
  private final Problem problem;
  private final AmplitudeLadder ladder;
  private final Crew crew;
  private final Map<Integer, ModelElements> elements = new HashMap<>();
  private @Nullable PredictedImage last;

  StartingPoints(Problem problem, Crew crew) {
    this.problem = problem;
    this.crew = crew;
    ladder = problem.data().ladder;
  }

  /**
   * The image within the bounds that is nearest to q = 0. Probes start with no sample, so that the
   * first step is a linear inversion of their terms in εᵖ.
   */
  PredictedImage first(PixelGrid lattice) {
    double[] values = new double[problem.prior().channels() * lattice.size()];
    Arrays.fill(values, 0, lattice.size(), problem.prior().bounds().clamp(0));
    int degree = ModelElements.firstDegree(problem.mesh(), problem.data().equation);
    return belowFolds(
        new Image(lattice, values),
        new Scope(degree, problem.data().hasStandIns() ? 0 : ladder.first()));
  }

  /** The image of a state, whose cells are those of a lattice. */
  PredictedImage after(Checkpoint state, PixelGrid lattice) {
    Image image = new Image(lattice, state.image());
    Scope next = state.next().scope();
    double reached = state.level().scope().amplitude();
    Scope fitted =
        new Scope(
            next.degree(), Math.min(next.amplitude(), reached == 0 ? ladder.first() : reached));
    return widened(image, fitted, state).orElseGet(() -> belowFolds(image, fitted));
  }

  /** Keeps the end of a step, which may be the next start as it is. */
  void remember(PredictedImage end) {
    last = end;
  }

  /**
   * The image on a wider range, by backtracking from the one that the state asks for. An image
   * allows a range if it has a solution there, and predicts the added samples no worse than q = 0.
   */
  private Optional<PredictedImage> widened(Image image, Scope fitted, Checkpoint state) {
    double rise = state.next().scope().amplitude() / fitted.amplitude();
    if (!(rise > 1)) {
      return Optional.empty();
    }
    double before = state.level().scope().amplitude() == 0 ? 0 : misfit(fitted).ofZero;
    double tried = Double.POSITIVE_INFINITY;
    for (double share = 1; share >= Continuation.LEAST_STRIDE; share /= 2) {
      double amplitude = ladder.atLeast(fitted.amplitude() * StrictMath.pow(rise, share));
      if (amplitude < tried) {
        tried = amplitude;
        Misfit wider = misfit(new Scope(fitted.degree(), amplitude));
        // The count is slack for the noise, where the added samples hold little else.
        double ceiling = state.step().misfit() + wider.ofZero - before + wider.count();
        PredictedImage there = PredictedImage.at(wider, image, true, ceiling);
        if (there.prediction().exists()) {
          return Optional.of(there);
        }
      }
    }
    return Optional.empty();
  }

  /** The image on a range, or on less of it, down to no sample, if it has no solution there. */
  private PredictedImage belowFolds(Image image, Scope scope) {
    Misfit misfit = misfit(scope);
    PredictedImage known = last;
    if (known != null
        && known.misfit() == misfit
        && known.prediction().derivative() != null
        && Arrays.equals(known.image().values(), image.values())) {
      return known;
    }
    PredictedImage there = PredictedImage.at(misfit, image, true, Double.POSITIVE_INFINITY);
    if (there.prediction().exists()) {
      return there;
    }
    // A change of elements or cells moves a fold little, so the range retreats by little.
    double lower =
        ladder.atMost(scope.amplitude() / StrictMath.pow(ladder.rise, Continuation.LEAST_STRIDE));
    if (lower < scope.amplitude()) {
      return belowFolds(image, new Scope(scope.degree(), lower));
    }
    if (scope.amplitude() == 0 || !problem.data().hasStandIns()) {
      throw new NumericalException(
          "the image has no solution at ε = " + (float) there.prediction().fold());
    }
    return belowFolds(image, new Scope(scope.degree(), 0));
  }

  private Misfit misfit(Scope scope) {
    return last != null && last.misfit().scope.equals(scope)
        ? last.misfit()
        : new Misfit(problem.data(), scope, this::elements, problem.prior().channels(), crew);
  }

  ModelElements elements(int degree) {
    return elements.computeIfAbsent(
        degree, d -> new ModelElements(problem.mesh(), d, problem.data().equation, crew));
  }
}

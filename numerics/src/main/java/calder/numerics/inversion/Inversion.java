package calder.numerics.inversion;

import calder.numerics.InvalidProblemException;
import calder.numerics.inversion.Choice.Trial;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * Recovers q on a grid from Fourier data, by minimizing |W(Eq − F)|² + λ · penalty(q) within
 * bounds. It is immutable, so any number of threads may solve with one at once.
 *
 * <pre>{@code
 * Inversion inversion = Inversion.of(grid, data, new Prior(Penalty.H1, Bounds.NON_NEGATIVE, false));
 * double[] image = inversion.solve(1e-8, Stopping.DEFAULT).re();
 * double[] automatic = inversion.choose(false, Stopping.DEFAULT).solution().re();
 * }</pre>
 */
public final class Inversion {
  /** The fewest pixels of the grid on which an iterative inversion searches for λ. */
  private static final double SEARCH_PIXELS = 1500;

  /** The most radians of the highest frequency in one pixel of that grid. */
  private static final double SEARCH_PHASE = 0.7;

  /** How far from zero the score may lie on the full grid before λ is corrected there. */
  private static final double BALANCED = 0.4;

  private static final int MAX_CORRECTIONS = 2;

  private final FourierData data;
  private final Prior prior;
  private final DataTerm term;
  private final Solver solver;

  private Inversion(PixelGrid grid, FourierData data, Prior prior, Memo memo) {
    this.data = data;
    this.prior = prior;
    Modes modes = new Modes(grid, data, prior.channels(), DataTerm.TOLERANCE);
    Heap.requireForInversion(grid.size(), prior.channels(), prior.penalty());
    term =
        new DataTerm(
            modes,
            memo.recall(
                Memo.Part.REDUCED_DATA, () -> new Reduction(modes).of(data, DataTerm.TOLERANCE)));
    Regularizer regularizer = new Regularizer(prior.penalty(), grid, prior.channels());
    solver =
        prior.isIterative()
            ? new IterativeSolver(term, regularizer, prior.bounds())
            : new DirectSolver(term, regularizer, memo);
  }

  public static Inversion of(PixelGrid grid, FourierData data, Prior prior) {
    return of(grid, data, prior, Memo.NONE);
  }

  /** The same, with the costly parts kept in or taken from a memo. */
  public static Inversion of(PixelGrid grid, FourierData data, Prior prior, Memo memo) {
    return new Inversion(grid, data, prior, memo);
  }

  /** The number of real components of the data that depend on q, to working accuracy. */
  public int rank() {
    return term.rank();
  }

  /** The misfit of the other components, which no image explains. */
  public double leastMisfit() {
    return term.rest();
  }

  public Solution solve(double lambda, Stopping stopping) {
    if (!(lambda > 0 && Double.isFinite(lambda))) {
      throw new InvalidProblemException("lambda must be above zero.");
    }
    return solver.solve(lambda, stopping);
  }

  /**
   * Solves at a λ that it chooses from the data alone.
   *
   * @param unitNoise whether the weights are one over the standard deviations of the data. That
   *     matters only if there are too few data to show their own noise.
   */
  public Choice choose(boolean unitNoise, Stopping stopping) {
    if (term.signal() == 0) {
      Solution solution = solve(1, stopping);
      return new Choice(
          solution,
          List.of(new Trial(solution.fit(), 0)),
          List.of("The Fourier data are zero, so they favour no λ, and λ is 1."));
    }
    NavigableMap<Double, Trial> curve = new TreeMap<>();
    Trial found = search(unitNoise, curve);
    // The search may have run on a coarser grid, so a balance that it found is checked here.
    Balance balance = new Balance(term, prior, unitNoise);
    boolean balanced = Math.abs(found.score()) < BALANCED;
    Solution solution = solve(found.fit().lambda(), stopping);
    for (int corrections = 0; ; corrections++) {
      double lambda = solution.fit().lambda();
      double score = balance.score(solution.fit());
      curve.put(lambda, new Trial(solution.fit(), score));
      if (!balanced || Math.abs(score) < BALANCED || corrections == MAX_CORRECTIONS) {
        break;
      }
      solution = solve(lambda * StrictMath.exp(-Math.max(-2, score)), stopping);
    }
    return new Choice(solution, List.copyOf(curve.values()), doubts(balance, found));
  }

  /**
   * Searches on a coarser grid where that saves time, and gives the trials in this grid's terms.
   */
  private Trial search(boolean unitNoise, NavigableMap<Double, Trial> curve) {
    PixelGrid grid = term.grid();
    double side = Math.max(grid.pixelWidth(), grid.pixelHeight());
    double factor =
        Math.min(Math.sqrt(grid.size() / SEARCH_PIXELS), SEARCH_PHASE / (data.bandwidth() * side));
    Inversion coarse =
        prior.isIterative() && factor > 1.1 ? of(grid.coarsened(factor), data, prior) : this;
    Balance balance = new Balance(coarse.term, prior, unitNoise);
    LambdaSearch search = new LambdaSearch(coarse.solver, balance);
    Trial found = search.run(balance.start(data.bandwidth()));
    if (!prior.isIterative()) {
      search.survey(found.fit().lambda(), 3, 4);
    } else if (factor > 2.5 || grid.size() < 2 * SEARCH_PIXELS) {
      search.survey(found.fit().lambda(), 2, 1);
    }
    // The penalty of one image grows like 1/h² if quadratic, and like 1/h if a total variation.
    double areas = coarse.term.grid().pixelArea() / grid.pixelArea();
    double growth = prior.penalty().isQuadratic() ? areas : Math.sqrt(areas);
    for (Trial trial : search.trials()) {
      Trial scaled = scaled(trial, growth);
      curve.put(scaled.fit().lambda(), scaled);
    }
    return scaled(found, growth);
  }

  private static Trial scaled(Trial trial, double growth) {
    Fit fit = trial.fit();
    return new Trial(
        new Fit(
            fit.lambda() / growth, fit.misfit(), fit.penalty() * growth, fit.degreesOfFreedom()),
        trial.score());
  }

  private static List<String> doubts(Balance balance, Trial found) {
    List<String> doubts = new ArrayList<>();
    if (!balance.knowsNoise()) {
      doubts.add(
          "There are too few frequencies to tell the noise from the signal, so the automatic λ is a"
              + " guess. Measure more, or give each a sigma and set weights: noise.");
    } else if (!balance.seesSignal(found.fit())
        || (found.score() <= -BALANCED && balance.contradicts(found.fit()))) {
      doubts.add(
          "The data hardly stand out from what no image explains, so the automatic λ is a guess."
              + " Check the noise, the bias of the derivatives, the bounds, and whether q is complex.");
    } else if (found.score() >= BALANCED) {
      doubts.add("The search for λ did not settle, and the image may be too smooth.");
    }
    return doubts;
  }
}

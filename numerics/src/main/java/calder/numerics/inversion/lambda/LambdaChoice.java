package calder.numerics.inversion.lambda;

import calder.numerics.inversion.Fit;
import calder.numerics.inversion.Inversion;
import calder.numerics.inversion.PixelGrid;
import calder.numerics.inversion.Prior;
import calder.numerics.inversion.Solution;
import calder.numerics.inversion.Stopping;
import calder.numerics.inversion.lambda.Choice.Trial;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Chooses λ by a {@link Balance}: searches on a coarse lattice, then checks on the given one. */
public final class LambdaChoice {
  /** The fewest cells of the lattice on which an iterative inversion searches for λ. */
  private static final double SEARCH_CELLS = 1500;

  /** The most radians of the highest frequency in one cell of that lattice. */
  private static final double SEARCH_PHASE = 0.7;

  private static final int MAX_CORRECTIONS = 2;

  /** A score that is near enough to zero: the image changes little over tens of percent in λ. */
  private static final double NEAR = 0.05;

  /** The same for one of a sequence of inversions, which would pay for a search at each. */
  private static final double FAIRLY_NEAR = 0.25;

  private final Inversion inversion;
  private final Function<Inversion, Balance> rule;

  /** A λ to start from, or null for a search from nothing, which also fills the curve. */
  private final @Nullable Double guess;

  private final NavigableMap<Double, Trial> curve = new TreeMap<>();

  private LambdaChoice(
      Inversion inversion, Function<Inversion, Balance> rule, @Nullable Double guess) {
    this.inversion = inversion;
    this.rule = rule;
    this.guess = guess;
  }

  /** Solves at a λ that it chooses from the data alone. */
  public static Choice of(Inversion inversion, boolean unitNoise, Stopping stopping) {
    Choice choice =
        new LambdaChoice(inversion, any -> Balance.of(any, unitNoise), null).choose(stopping);
    return unitNoise && !inversion.observations().mayHideBias()
        ? new Runaway(inversion, Balance.of(inversion, true)).undone(choice, stopping)
        : choice;
  }

  /** Chooses with few solves, by some rule, from a guess such as the λ of a like inversion. */
  public static Choice near(
      Inversion inversion, Function<Inversion, Balance> rule, double guess, Stopping stopping) {
    return new LambdaChoice(inversion, rule, guess).choose(stopping);
  }

  /** The lattice itself, or a coarser one that still serves data of a bandwidth. */
  public static PixelGrid searchLattice(PixelGrid lattice, double bandwidth) {
    return searchLattice(lattice, bandwidth, 0);
  }

  /** The same, with about so many cells or more. */
  public static PixelGrid searchLattice(PixelGrid lattice, double bandwidth, double cells) {
    double factor = Math.min(coarsening(lattice, bandwidth), lattice.side(lattice.size() / cells));
    return factor > 1.1 ? lattice.coarsened(factor) : lattice;
  }

  private static double coarsening(PixelGrid lattice, double bandwidth) {
    return Math.min(
        lattice.side(lattice.size() / SEARCH_CELLS),
        SEARCH_PHASE / (bandwidth * lattice.longestStep()));
  }

  private Choice choose(Stopping stopping) {
    if (inversion.term().signal() == 0) {
      Solution solution = inversion.solve(1, stopping);
      String name = inversion.observations().name();
      return new Choice(
          solution,
          List.of(new Trial(solution.fit(), 0)),
          List.of("The " + name + " are zero, so they favour no λ, and λ is 1."));
    }
    Trial found = inversion.crew().both(this::search, inversion::prepared).first();
    // The search may have run on a coarser lattice, so a balance that it found is checked here.
    Balance balance = rule.apply(inversion);
    boolean balanced = Math.abs(found.score()) < Balance.BALANCED;
    Solution solution = inversion.solve(found.fit().lambda(), stopping);
    for (int corrections = 0; ; corrections++) {
      double lambda = solution.fit().lambda();
      double score = balance.score(solution.fit());
      curve.put(lambda, new Trial(solution.fit(), score));
      if (!balanced || Math.abs(score) < Balance.BALANCED || corrections == MAX_CORRECTIONS) {
        break;
      }
      double next = lambda * StrictMath.exp(-Math.max(-2, score));
      solution = inversion.solve(next, stopping, solution.image());
    }
    return new Choice(solution, List.copyOf(curve.values()), balance.doubts(found));
  }

  /**
   * Searches on coarser cells where that saves time, and gives the trials in the given ones' terms.
   */
  private Trial search() {
    PixelGrid lattice = inversion.lattice();
    Prior prior = inversion.prior();
    double bandwidth = inversion.observations().bandwidth();
    PixelGrid cells = prior.isIterative() ? searchLattice(lattice, bandwidth) : lattice;
    Inversion coarse = cells == lattice ? inversion : inversion.on(cells);
    Balance balance = rule.apply(coarse);
    double growth = prior.penalty().growth(cells, lattice);
    LambdaSearch search = new LambdaSearch(coarse, balance, guess == null ? NEAR : FAIRLY_NEAR);
    Trial found = search.run(guess == null ? balance.start() : guess * growth);
    if (guess == null && !prior.isIterative()) {
      search.survey(found.fit().lambda(), 3, 4);
    } else if (guess == null
        && (coarsening(lattice, bandwidth) > 2.5 || lattice.size() < 2 * SEARCH_CELLS)) {
      search.survey(found.fit().lambda(), 2, 1);
    }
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
}

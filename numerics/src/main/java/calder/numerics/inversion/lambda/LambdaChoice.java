package calder.numerics.inversion.lambda;

import calder.numerics.inversion.DataTerm;
import calder.numerics.inversion.Fit;
import calder.numerics.inversion.Inversion;
import calder.numerics.inversion.LambdaPath;
import calder.numerics.inversion.PixelGrid;
import calder.numerics.inversion.Solution;
import calder.numerics.inversion.Start;
import calder.numerics.inversion.Stopping;
import calder.numerics.inversion.lambda.Choice.Trial;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Chooses λ by a {@link Balance}, and solves at it. An iterative inversion searches on a coarser
 * lattice, since λ carries over to a finer one by {@link calder.numerics.inversion.Penalty#growth}.
 */
public final class LambdaChoice {
  /** The fewest cells of the lattice on which an iterative inversion searches for λ. */
  private static final double SEARCH_CELLS = 1500;

  /** The most radians of the highest frequency in one cell of that lattice. */
  private static final double SEARCH_PHASE = 0.7;

  /** A score so near to zero that the path of the search does not show in the image. */
  private static final double NEAR = 0.005;

  /** The same for one of a sequence of inversions, which would pay for a search at each. */
  private static final double FAIRLY_NEAR = 0.25;

  /** The inversion on the lattice of the search. */
  private final Inversion coarse;

  /** How many times as large a penalty is on the given lattice. */
  private final double growth;

  private final LambdaPath path;
  private final LambdaSearch search;
  private final Balance stated;
  private final Balance balance;
  private final Fit found;

  private LambdaChoice(Inversion inversion, StatedErrors errors) {
    PixelGrid lattice = inversion.lattice();
    double bandwidth = inversion.observations().bandwidth();
    PixelGrid cells = inversion.prior().isIterative() ? searchLattice(lattice, bandwidth) : lattice;
    coarse = cells == lattice ? inversion : inversion.on(cells);
    growth = inversion.prior().penalty().growth(cells, lattice);
    stated = Balance.of(coarse.term(), coarse.prior(), errors);
    path = new LambdaPath(coarse, null);
    search = new LambdaSearch(path::fit, firstGuess(coarse, stated), NEAR);
    balance = stated.withBiasShownBy(search.solve(stated), coarse.term());
    Fit nearest = search.solve(balance);
    // Where not even the marginal likelihood has a peak, it favours the image that has collapsed.
    Balance likelihood = stated.with(coarse.prior().penalty().isQuadratic() ? 1 : 2);
    boolean peaks = search.fits().stream().anyMatch(fit -> likelihood.score(fit) > 0);
    found = peaks ? nearest : search.collapsed();
    // More of the curve, as far as it costs little beside the solve on the given lattice.
    if (!inversion.prior().isIterative()) {
      search.fill(found.lambda(), 3, 4);
    } else if (lattice.dimension() == 2 && cells.size() < 2 * SEARCH_CELLS) {
      search.fill(found.lambda(), 1, 1);
    }
  }

  /** Solves at a λ that it chooses from the data alone. */
  public static Choice of(Inversion inversion, StatedErrors errors, Stopping stopping) {
    if (inversion.term().signal() == 0) {
      return ofZero(inversion, stopping);
    }
    LambdaChoice choice =
        inversion
            .crew()
            .both(() -> new LambdaChoice(inversion, errors), inversion::prepared)
            .first();
    Solution solution = choice.path.finish(inversion, choice.found.lambda(), stopping);
    return new Choice(
        solution,
        choice.curve(solution.fit()),
        doubts(choice.coarse, choice.stated, choice.balance, choice.found));
  }

  /**
   * The root of a given equation, for one of a sequence of inversions on few cells.
   *
   * @param guess with {@code start}, the λ and the image of the one before
   * @param exactly false to take a λ within some tens of percent. A guess that nearly satisfies the
   *     equation is then kept, so the λ of a converging sequence comes to rest
   */
  public static Choice next(
      Inversion inversion, Balance balance, double guess, @Nullable Start start, boolean exactly) {
    if (inversion.term().signal() == 0) {
      return ofZero(inversion, Stopping.DEFAULT);
    }
    LambdaPath path = new LambdaPath(inversion, start);
    Fit found = new LambdaSearch(path::fit, guess, exactly ? NEAR : FAIRLY_NEAR).solve(balance);
    return new Choice(
        path.finish(inversion, found.lambda(), inversion.roughly()),
        List.of(),
        doubts(inversion, balance, balance, found));
  }

  private static Choice ofZero(Inversion inversion, Stopping stopping) {
    Solution solution = inversion.solve(1, stopping);
    String name = inversion.observations().name();
    return new Choice(
        solution,
        List.of(new Trial(solution.fit(), 0)),
        List.of("The " + name + " are zero, so they favour no λ, and λ is 1."));
  }

  /** A λ to start from: the root of the equation for a bump as narrow as the data resolve. */
  public static double firstGuess(Inversion inversion, StatedErrors errors) {
    return firstGuess(inversion, Balance.of(inversion.term(), inversion.prior(), errors));
  }

  /** The same for a given equation. */
  public static double firstGuess(Inversion inversion, Balance balance) {
    DataTerm data = inversion.term();
    PixelGrid lattice = data.lattice();
    double bandwidth = inversion.observations().bandwidth();
    double value = data.typicalValue();
    double waves = 1 + bandwidth * lattice.side(lattice.size() * lattice.cellVolume());
    double across = lattice.side(lattice.size());
    double face = lattice.dimension() == 2 ? across : across * across;
    double slope = StrictMath.hypot(1 / lattice.length(), bandwidth);
    double penalty =
        switch (inversion.prior().penalty()) {
          case L2 -> value * value * lattice.size() * waves;
          case H1 -> value * value * lattice.size() * waves * slope * slope;
          case ANISOTROPIC_TV, ISOTROPIC_TV -> value * face * waves;
        };
    // An image follows about a quarter of the components. It collapses as λ · penalty nears |d|².
    double cost = balance.kappa() * balance.variance() * data.rank() / 4;
    return Math.min(cost, 1e-2 * data.signal()) / penalty;
  }

  /** The lattice itself, or a coarser one that still serves data of a bandwidth. */
  public static PixelGrid searchLattice(PixelGrid lattice, double bandwidth) {
    double factor =
        Math.min(
            lattice.side(lattice.size() / SEARCH_CELLS),
            SEARCH_PHASE / (bandwidth * lattice.longestStep()));
    return factor > 1.1 ? lattice.coarsened(factor) : lattice;
  }

  /** The trials, in the terms of the given lattice. */
  private List<Trial> curve(Fit chosen) {
    return search.fits().stream()
        .map(fit -> new Trial(fit.equals(found) ? chosen : refined(fit), balance.score(fit)))
        .toList();
  }

  private Fit refined(Fit fit) {
    return new Fit(
        fit.lambda() / growth, fit.misfit(), fit.penalty() * growth, fit.degreesOfFreedom());
  }

  /** Reasons not to trust the choice, as sentences for the user. */
  private static List<String> doubts(Inversion coarse, Balance stated, Balance balance, Fit found) {
    DataTerm data = coarse.term();
    if (stated.guessed()) {
      return List.of(
          "There are too few "
              + coarse.observations().samples()
              + " to tell the noise from the signal, so the automatic λ is a guess. Measure more,"
              + " or give each a sigma and set weights: noise.");
    }
    // The mean of |d|² for pure noise, and five standard deviations.
    double chance = balance.noise() * (data.rank() + 5 * Math.sqrt(2.0 * data.rank()));
    boolean explained = found.misfit() - data.rest() < data.signal() / 2;
    boolean drowned =
        balance.score(found) < -FAIRLY_NEAR && balance.variance() > 5 * stated.variance();
    return data.signal() > chance && explained && !drowned
        ? List.of()
        : List.of(
            "The data hardly stand out from what no image explains, so the automatic λ is a guess."
                + " Check the noise, the bias of the derivatives, the bounds, and whether q is complex.");
  }
}

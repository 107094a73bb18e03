package calder.numerics.inversion;

import calder.numerics.inversion.Choice.Trial;
import java.util.Collection;
import java.util.Comparator;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * Finds a λ at which the score of a {@link Balance} rises through zero. It comes from above, so
 * that of several such λ it finds the one with the smoothest image.
 */
final class LambdaSearch {
  private static final double DECADE = StrictMath.log(10);
  private static final int MAX_TRIALS = 16;

  /** A score that is near enough to zero: the image changes little over tens of percent in λ. */
  private static final double NEAR = 0.05;

  private final Solver solver;
  private final Balance balance;

  /** By the logarithm of λ. */
  private final NavigableMap<Double, Trial> trials = new TreeMap<>();

  LambdaSearch(Solver solver, Balance balance) {
    this.solver = solver;
    this.balance = balance;
  }

  /** The trial nearest to balance. If its score is below zero, no λ has a greater one. */
  Trial run() {
    double at = StrictMath.log(balance.start());
    while (score(at) < 0 && !isFlat(at) && trials.size() < MAX_TRIALS) {
      at += DECADE;
    }
    if (score(at) < 0) {
      return trials().stream().max(Comparator.comparingDouble(Trial::score)).orElseThrow();
    }
    while (score(at) > NEAR && trials.size() < MAX_TRIALS) {
      at = below(at);
    }
    while (Math.abs(score(at)) > NEAR && trials.size() < MAX_TRIALS) {
      double other = score(at) < 0 ? trials.higherKey(at) : trials.lowerKey(at);
      at += (other - at) * score(at) / (score(at) - score(other));
    }
    return trial(at);
  }

  /** The secant step. The score rises no faster than log λ, and seldom at under a third of that. */
  private double below(double at) {
    Double above = trials.higherKey(at);
    double slope = above == null ? 1 : (score(above) - score(at)) / (above - at);
    return at - Math.min(2 * DECADE, score(at) / Math.max(0.3, Math.min(1, slope)));
  }

  private boolean isFlat(double at) {
    return trial(at).fit().degreesOfFreedom() < 1.1;
  }

  /** Fills the curve for the user to look at, over so many decades on each side of a λ. */
  void survey(double lambda, int decades, int perDecade) {
    double step = DECADE / perDecade;
    for (int i = -decades * perDecade; i <= decades * perDecade; i++) {
      double at = StrictMath.log(lambda) + i * step;
      if (trials.subMap(at - step / 3, at + step / 3).isEmpty()) {
        trial(at);
      }
    }
  }

  /** By rising λ. */
  Collection<Trial> trials() {
    return trials.values();
  }

  private double score(double at) {
    return trial(at).score();
  }

  private Trial trial(double at) {
    return trials.computeIfAbsent(
        at,
        key -> {
          Fit fit = solver.fit(StrictMath.exp(at));
          return new Trial(fit, balance.score(fit));
        });
  }
}

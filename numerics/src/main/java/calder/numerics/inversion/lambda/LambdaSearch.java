package calder.numerics.inversion.lambda;

import calder.numerics.inversion.Fit;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.Map;
import java.util.NavigableMap;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.DoubleFunction;

/**
 * Finds the least λ that satisfies a {@link Balance}: it brackets the root in log λ, and closes in
 * by Dekker's method. The score rises with λ until the image collapses to a constant, where it
 * levels off or falls. If it stays below zero, the λ of its peak is taken.
 *
 * <p>The fits serve every balance that is asked for. A place {@code at} is the logarithm of a λ.
 */
final class LambdaSearch {
  private static final double DECADE = StrictMath.log(10);
  private static final int MAX_TRIALS = 16;

  /** The usual slope of the score in log λ, and the least that a step relies on. */
  private static final double SLOPE = 0.9;

  private static final double LEAST_SLOPE = 0.3;

  private final DoubleFunction<Fit> solver;
  private final double tolerance;
  private final NavigableMap<Double, Fit> fits = new TreeMap<>();

  /** A search that starts at a guess, and ends at a score within a tolerance of zero. */
  LambdaSearch(DoubleFunction<Fit> solver, double guess, double tolerance) {
    this.solver = solver;
    this.tolerance = tolerance;
    fits.put(StrictMath.log(guess), solver.apply(guess));
  }

  /** The fit that comes nearest to a balance. */
  Fit solve(Balance balance) {
    for (int trials = 0; ; trials++) {
      NavigableMap<Double, Double> scores = risingScores(balance);
      Map.Entry<Double, Double> nearest =
          Collections.min(
              scores.entrySet(), Comparator.comparing(trial -> Math.abs(trial.getValue())));

      OptionalDouble next =
          Math.abs(nearest.getValue()) <= tolerance
              ? OptionalDouble.empty()
              : next(scores, nearest);
      if (next.isEmpty() || trials == MAX_TRIALS) {
        return fit(nearest.getKey());
      }
      fit(next.getAsDouble());
    }
  }

  /** The scores by place, up to the first that is above zero. */
  private NavigableMap<Double, Double> risingScores(Balance balance) {
    NavigableMap<Double, Double> scores = new TreeMap<>();
    for (double at : fits.keySet()) {
      double score = balance.score(fit(at));
      scores.put(at, score);
      if (score > 0) {
        break;
      }
    }
    return scores;
  }

  /** Where to try next, unless the best place is as good as any can be. */
  private OptionalDouble next(NavigableMap<Double, Double> scores, Map.Entry<Double, Double> best) {
    double at = best.getKey();
    double slope =
        scores.entrySet().stream()
            .filter(other -> other.getKey() != at)
            .min(Comparator.comparing(other -> Math.abs(other.getKey() - at)))
            .map(other -> (other.getValue() - best.getValue()) / (other.getKey() - at))
            .orElse(SLOPE);
    double last = scores.lastKey();
    boolean passed = scores.lastEntry().getValue() > 0;
    Double before = scores.lowerKey(last);
    if (passed && before != null) {
      double secant = at - best.getValue() / slope;
      double inside = secant > before && secant < last ? secant : (before + last) / 2;
      return last - before > 2 * tolerance ? OptionalDouble.of(inside) : OptionalDouble.empty();
    }
    if (passed || (at == last && fit(last).degreesOfFreedom() > 1)) {
      double step = -best.getValue() / Math.max(LEAST_SLOPE, Math.min(1, slope));
      return OptionalDouble.of(at + Math.max(-3 * DECADE, Math.min(step, 2 * DECADE)));
    }
    return towardsPeak(scores, at);
  }

  /** Once the image has collapsed, a root may still hide on either side of the highest score. */
  private static OptionalDouble towardsPeak(NavigableMap<Double, Double> scores, double best) {
    Double below = scores.lowerKey(best);
    Double above = scores.higherKey(best);
    if (below == null) {
      return OptionalDouble.of(best - DECADE);
    }
    double wider = above != null && above - best > best - below + 1e-9 ? above : below;
    return above != null && Math.abs(wider - best) > DECADE / 3
        ? OptionalDouble.of((best + wider) / 2)
        : OptionalDouble.empty();
  }

  /** After a search that found no root, the fit well beyond the λ at which the image collapses. */
  Fit collapsed() {
    return fit(fits.lastKey() + 2 * DECADE);
  }

  /** Fills the curve for the user to look at, over so many decades on each side of a λ. */
  void fill(double lambda, int decades, int perDecade) {
    double step = DECADE / perDecade;
    for (int i = -decades * perDecade; i <= decades * perDecade; i++) {
      double at = StrictMath.log(lambda) + i * step;
      if (fits.subMap(at - step / 3, at + step / 3).isEmpty()) {
        fit(at);
      }
    }
  }

  /** All that was tried, by rising λ. */
  Collection<Fit> fits() {
    return fits.values();
  }

  private Fit fit(double at) {
    return fits.computeIfAbsent(at, key -> solver.apply(StrictMath.exp(at)));
  }
}

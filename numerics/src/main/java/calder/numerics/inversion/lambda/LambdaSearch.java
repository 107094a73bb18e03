package calder.numerics.inversion.lambda;

import calder.numerics.inversion.Fit;
import calder.numerics.inversion.Inversion;
import calder.numerics.inversion.lambda.Choice.Trial;
import java.util.Collection;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * Finds the λ at which the score of a {@link Balance} rises through zero. The score rises with λ to
 * one peak, beyond which the image no longer fits the data. If the peak is below zero, the least λ
 * that is level with it is taken. A place {@code at} is the logarithm of a λ.
 */
final class LambdaSearch {
  private static final double DECADE = StrictMath.log(10);
  private static final int MAX_TRIALS = 16;

  /** A fall from the peak that still counts as level. */
  private static final double LEVEL = 0.15;

  private final Inversion inversion;
  private final Balance balance;

  /** A score that is near enough to zero. */
  private final double near;

  /** By the logarithm of λ. */
  private final NavigableMap<Double, Trial> trials = new TreeMap<>();

  LambdaSearch(Inversion inversion, Balance balance, double near) {
    this.near = near;
    this.inversion = inversion;
    this.balance = balance;
  }

  /** The trial nearest to balance, searching from a guess. */
  Trial run(double guess) {
    double at = climb(StrictMath.log(guess));
    if (score(at) < 0) {
      return trial(score(at) < -near ? startOfPlateau(at) : at);
    }
    while (score(at) > near && trials.lowerKey(at) == null && trials.size() < MAX_TRIALS) {
      at = below(at);
    }
    while (Math.abs(score(at)) > near && trials.size() < MAX_TRIALS) {
      double other = score(at) < 0 ? trials.higherKey(at) : trials.lowerKey(at);
      at += (other - at) * score(at) / (score(at) - score(other));
    }
    return trial(at);
  }

  /** Goes uphill to a score of about zero or more, or else to the peak. */
  private double climb(double start) {
    double at = start;
    while (score(at) < -near && trials.size() < MAX_TRIALS) {
      double step = Math.max(DECADE / 4, Math.min(1.5 * DECADE, -score(at)));
      Double above = trials.higherKey(at);
      Double below = trials.lowerKey(at);
      if (above != null && below != null) {
        break;
      }
      double next = above == null ? at + step : at - DECADE;
      at = score(next) > score(at) ? next : at;
    }
    return at;
  }

  /**
   * With few data the score can be level over decades, since the misfit that smoothing causes
   * passes for a bias. The least λ of that stretch smooths no more than the data call for.
   */
  private double startOfPlateau(double peak) {
    double at = peak;
    while (trials.size() < MAX_TRIALS && score(at - DECADE / 2) > score(peak) - LEVEL) {
      at -= DECADE / 2;
    }
    return at;
  }

  /** The secant step, for a score that seldom rises at less than a third the rate of log λ. */
  private double below(double at) {
    Map.Entry<Double, Trial> above = trials.higherEntry(at);
    double slope =
        above == null ? 1 : (above.getValue().score() - score(at)) / (above.getKey() - at);
    return at - Math.min(2 * DECADE, score(at) / Math.max(0.3, Math.min(1, slope)));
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
          Fit fit = inversion.fit(StrictMath.exp(at));
          return new Trial(fit, balance.score(fit));
        });
  }
}

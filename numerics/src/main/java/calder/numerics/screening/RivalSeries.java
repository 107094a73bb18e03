package calder.numerics.screening;

import calder.numerics.sweep.Design;
import calder.numerics.sweep.PowerBasis;
import calder.numerics.sweep.Sweep;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/**
 * Asks whether other powers of ε fit the sweeps better than as many of those that theory allows.
 * The measure is the mean logarithm of the ratio of their residuals, so it needs no estimate of the
 * noise, and a few wild sweeps do not sway it.
 */
final class RivalSeries {
  /** So many terms follow a sweep closely enough for a constant to show. */
  private static final int MOST_TERMS = 7;

  /** The bound on one sweep's logarithm. Coarse digits can make a residual 0 by chance. */
  private static final double LOUDEST_VOTE = 3;

  /** Its variance under noise alone is at most this, and π² over the values to spare. */
  private static final double VOTE_VARIANCE = 5;

  /** The standard errors by which a rival must be better. */
  private static final double DOUBT = 4;

  /** The least ratio of the sums of squares that is worth a constant for each sweep. */
  private static final double WORTH_A_CONSTANT = 1.15;

  /** The same that speaks for another power, and the highest power that is tried. */
  private static final double WORTH_A_POWER = 4;

  private static final int HIGHEST_POWER = 9;

  private final List<Sweep> sweeps;
  private final List<Design> designs;
  private final int power;
  private final double rounding;

  RivalSeries(List<Sweep> sweeps, int power) {
    this.sweeps = sweeps;
    this.power = power;
    designs = Design.ofMeasured(sweeps.stream().map(one -> one.withSigma(null)).toList());
    rounding = Residuals.rounding(sweeps);
  }

  /** Whether the sweeps have constants of their own, as when the sensors' offsets drift. */
  boolean showsConstants() {
    // The square of a curved amplifier must not pass for a constant.
    IntStream powers = IntStream.range(1, MOST_TERMS).map(k -> 1 + k * (power - 1));
    int[] theory = IntStream.concat(IntStream.of(1, 2), powers).distinct().toArray();
    int[] rival = IntStream.concat(IntStream.of(0), Arrays.stream(theory)).toArray();
    return advantage(theory, rival, 3) > StrictMath.log(WORTH_A_CONSTANT);
  }

  /** The power that, beside a term in ε, fits far better than the stated one. */
  OptionalInt betterPower() {
    int best = power;
    for (int other = 2; other <= HIGHEST_POWER; other++) {
      if (advantage(new int[] {1, best}, new int[] {1, other}, 2) > StrictMath.log(WORTH_A_POWER)) {
        best = other;
      }
    }
    return best == power ? OptionalInt.empty() : OptionalInt.of(best);
  }

  /**
   * The logarithm of the factor by which the rival's sum of squares is surely smaller. Both take as
   * many of their first terms as leave a value to spare.
   *
   * @param fewest a sweep that affords fewer terms has no say
   */
  private double advantage(int[] given, int[] rival, int fewest) {
    double sum = 0;
    double variance = 0;
    int heard = 0;
    for (List<Integer> alike : Design.alike(designs)) {
      Design design = designs.get(alike.get(0));
      PowerBasis first = new PowerBasis(design, given);
      PowerBasis second = new PowerBasis(design, rival);
      int terms = Math.min(Math.min(first.size(), second.size()), design.size() - 1);
      for (int j : terms < fewest ? List.<Integer>of() : alike) {
        double vote = StrictMath.log(left(first, j, terms) / left(second, j, terms));
        sum += Math.max(-LOUDEST_VOTE, Math.min(LOUDEST_VOTE, vote));
        variance += Math.min(VOTE_VARIANCE, Math.PI * Math.PI / (design.size() - terms));
        heard++;
      }
    }
    return heard == 0 ? 0 : (sum - DOUBT * Math.sqrt(variance)) / heard;
  }

  private double left(PowerBasis basis, int sweep, int terms) {
    return basis.coordinates(sweeps.get(sweep)).residual(terms) + rounding * rounding;
  }
}

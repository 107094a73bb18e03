package calder.numerics.region;

import calder.numerics.InvalidProblemException;
import calder.numerics.dense.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The errors of complex data, and how far from the data they can take the true potential's. Noise
 * is independent from datum to datum, so r components of it have a norm of about √r. A systematic
 * error may lie wholly within those components, so its whole norm counts.
 *
 * @param parts for each datum, 1 if it is real and else 2
 * @param sigma the standard deviation of each part's noise
 * @param systematic a bound on each part's other errors
 */
public record ErrorBudget(int[] parts, double[] sigma, double[] systematic) {
  /** A fit's estimate of its bias is right within this factor. */
  private static final double BIAS_FACTOR = 2;

  /**
   * A fit reports a bias in proportion to the data once it passes √10 standard deviations of the
   * gap to a longer fit, and that gap has up to about three times the fit's own noise.
   */
  private static final double UNSEEN_DEVIATIONS = 10;

  /** The most that is allowed for in this way, for weak data and for those of unknown noise. */
  public static final double MOST_UNSEEN = 0.1;

  /** The relative error that any data have, as in the rule for λ. It covers the operators' own. */
  private static final double LEAST_ERROR = 1e-4;

  /** About the number of components that carry signal. It sways only how tight the bounds are. */
  private static final double USUAL_RANK = 100;

  /** The fewest components, of those that no potential changes, that show the noise. */
  static final int FEWEST_SPARE = 16;

  /**
   * The errors of fitted data.
   *
   * @param bias the size of the fit's bias in each part, as the fit estimates it
   * @param modelError a bound on the model's error, relative to the data
   */
  public static ErrorBudget of(
      double[] re, double[] im, int[] parts, double[] sigma, double[] bias, double modelError) {
    double meanSquare = (Vectors.dot(re, re) + Vectors.dot(im, im)) / re.length;
    if (meanSquare == 0 && !Arrays.stream(sigma).allMatch(value -> value > 0)) {
      throw new InvalidProblemException(
          "The data are all zero and have no noise, so nothing says how small a q they would show. Give them a sigma.");
    }
    double[] systematic = new double[re.length];
    for (int k = 0; k < re.length; k++) {
      // A datum that is small because its terms cancel has the error of a usual one.
      double size = Math.sqrt((re[k] * re[k] + im[k] * im[k] + meanSquare) / (2 * parts[k]));
      systematic[k] = BIAS_FACTOR * Math.abs(bias[k]) + (LEAST_ERROR + modelError) * size;
    }
    return new ErrorBudget(parts, sigma, systematic);
  }

  /** The share of fitted data that may be a bias which their noise has hidden from the fit. */
  public double unseenBias(double[] re, double[] im) {
    double[] weights = Arrays.stream(sigma).map(value -> 1 / value).toArray();
    return Arrays.stream(weights).allMatch(Double::isFinite)
        ? Math.min(MOST_UNSEEN, UNSEEN_DEVIATIONS / Vectors.weightedNorm(re, im, weights))
        : 0;
  }

  /** The same with one noise for all. */
  ErrorBudget withNoise(double level) {
    return new ErrorBudget(parts, Vectors.constant(sigma.length, level), systematic);
  }

  /** The number of real numbers in the data. */
  int count() {
    return Arrays.stream(parts).sum();
  }

  /**
   * Weights under which neither kind of error outweighs the other by much. Any would be valid.
   *
   * @param further another systematic error of each datum
   */
  double[] weights(double[] further) {
    double coherence = Math.sqrt(Math.max(1, count() / USUAL_RANK));
    double[] weights = new double[sigma.length];
    Arrays.setAll(
        weights, k -> 1 / StrictMath.hypot(sigma[k], coherence * (systematic[k] + further[k])));
    return weights;
  }

  /** The norm of the weighted systematic errors. */
  double systematicNorm(double[] weights) {
    return Math.sqrt(
        IntStream.range(0, sigma.length)
            .mapToDouble(k -> parts[k] * weights[k] * systematic[k] * weights[k] * systematic[k])
            .sum());
  }

  /**
   * The standard deviation of a weighted component's noise: what sigma says, or else what the spare
   * components show if that is more.
   *
   * @param rest the sum of their squares
   */
  double level(double[] weights, double rest, int spare) {
    double stated = Vectors.maxAbs(Vectors.times(weights, sigma));
    return spare < FEWEST_SPARE ? stated : Math.max(stated, Math.sqrt(rest / spare));
  }
}

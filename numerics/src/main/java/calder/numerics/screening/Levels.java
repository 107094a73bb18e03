package calder.numerics.screening;

import calder.numerics.dense.Quantiles;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The variance of each sweep's noise over that of a model, by empirical Bayes: the logarithms of
 * these ratios are taken to be normal, and each sweep's own estimate is drawn to their mean as far
 * as its scatter is sampling error. Sweeps far from the rest have no say in the mean or the spread.
 */
final class Levels {
  /** The standard deviations beyond which a sweep is far from the rest. */
  private static final double FAR = 3.5;

  private static final int ROUNDS = 6;

  /** For each sweep, an unbiased estimate of the logarithm, and its sampling variance. */
  private final double[] logs;

  private final double[] sampling;
  private final int[] freedom;
  private double mean = Double.NEGATIVE_INFINITY;
  private double varianceOfMean;

  /** The true variance of the logarithms; 0 unless they differ beyond doubt. */
  private double spread;

  /**
   * From sums of squares in the model's units. A sweep with no freedom or no residual is silent.
   */
  Levels(double[] squares, int[] freedom) {
    this.freedom = freedom;
    logs = new double[squares.length];
    sampling = new double[squares.length];
    int[] heard =
        IntStream.range(0, logs.length).filter(j -> squares[j] * freedom[j] > 0).toArray();
    for (int j : heard) {
      logs[j] = StrictMath.log(squares[j] / 2) - digamma(freedom[j] / 2.0);
      sampling[j] = trigamma(freedom[j] / 2.0);
    }
    if (heard.length > 0) {
      double[] all = Arrays.stream(heard).mapToDouble(j -> logs[j]).toArray();
      mean = Quantiles.median(all);
      double deviation = Quantiles.deviation(all, mean);
      spread = deviation * deviation;
      for (int round = 0; round < ROUNDS; round++) {
        update(Arrays.stream(heard).filter(j -> Math.abs(logs[j] - mean) <= reach(j)).toArray());
      }
    }
  }

  private double reach(int j) {
    return FAR * Math.sqrt(sampling[j] + spread);
  }

  /** The weighted moments of some sweeps. */
  private void update(int[] near) {
    if (near.length == 0) {
      return;
    }
    double weights = 0;
    double sum = 0;
    for (int j : near) {
      weights += 1 / (sampling[j] + spread);
      sum += logs[j] / (sampling[j] + spread);
    }
    mean = sum / weights;
    varianceOfMean = 1 / weights;
    double squaredWeights = 0;
    double excess = 0;
    double chance = 0;
    for (int j : near) {
      double weight = 1 / ((sampling[j] + spread) * (sampling[j] + spread));
      squaredWeights += weight;
      excess += weight * ((logs[j] - mean) * (logs[j] - mean) + varianceOfMean - sampling[j]);
      // The variance of a squared deviation, with the kurtosis of log χ².
      chance += weight * weight * sampling[j] * sampling[j] * (2 + 4.0 / freedom[j]);
    }
    spread = excess > 3 * Math.sqrt(chance) ? excess / squaredWeights : 0;
  }

  /** The ratio of a typical sweep; 0 if all are silent. */
  double common() {
    return StrictMath.exp(mean);
  }

  /** A ratio that few sweeps exceed: three standard deviations above the typical one. */
  double high() {
    return StrictMath.exp(mean + 3 * Math.sqrt(spread + varianceOfMean));
  }

  /** Whether the sweeps' ratios differ beyond doubt. */
  boolean differ() {
    return spread > 0;
  }

  /** Whether the typical ratio exceeds 1 beyond doubt. */
  boolean exceedsModel() {
    return mean > 5 * Math.sqrt(varianceOfMean);
  }

  /**
   * The posterior mean of a sweep's ratio. One that is far noisier than the rest keeps most of its
   * own estimate (Efron and Morris's limited translation).
   */
  double of(int j) {
    if (sampling[j] == 0) {
      return StrictMath.exp(mean + spread / 2);
    }
    double trust = spread / (spread + sampling[j]);
    double own = Math.max(logs[j], mean - reach(j));
    double shrunk = mean + trust * (own - mean) + trust * sampling[j] / 2;
    return StrictMath.exp(Math.max(shrunk, own - FAR * Math.sqrt(sampling[j])));
  }

  /** ψ(x), by its recurrence and its asymptotic series. A library's would differ between JVMs. */
  private static double digamma(double x) {
    return x < 6 ? digamma(x + 1) - 1 / x : StrictMath.log(x) - 1 / (2 * x) - 1 / (12 * x * x);
  }

  private static double trigamma(double x) {
    return x < 6 ? trigamma(x + 1) + 1 / (x * x) : (1 + (0.5 + 1 / (6 * x)) / x) / x;
  }
}

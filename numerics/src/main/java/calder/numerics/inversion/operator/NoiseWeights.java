package calder.numerics.inversion.operator;

import calder.numerics.InvalidProblemException;
import calder.numerics.dense.Quantiles;
import calder.numerics.dense.Vectors;
import java.util.Arrays;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * The weights 1/σ of complex data. One λ weighs all errors alike, so a few data whose systematic
 * error dwarfs their noise would set it, and the others would count for nothing. Their σ is raised.
 */
public final class NoiseWeights {
  /** The share of a datum's scale by which even a good model is off. */
  private static final double MODEL_ERROR = 1e-5;

  /** The factor by which λ can make up for one datum's error being understated. */
  private static final double SLACK = 30;

  private NoiseWeights() {}

  /**
   * The weights, which are 1 if no σ is noise.
   *
   * @param scale the size that each datum could have, which its own may be far below by chance
   */
  public static double[] of(
      double[] sigma, double[] bias, double[] re, double[] im, Supplier<double[]> scale) {
    if (Arrays.stream(sigma).anyMatch(value -> !(value >= 0))) {
      throw new InvalidProblemException("A standard deviation sigma cannot be negative.");
    }
    int[] noisy = noisy(sigma, re, im);
    if (noisy.length == 0) {
      return Vectors.constant(sigma.length, 1);
    }
    double[] least = Vectors.scaled(MODEL_ERROR, scale.get());
    Arrays.setAll(least, k -> Math.max(least[k], Math.abs(bias[k]) / SLACK));
    // Where all are that precise, λ sees to it, and only the unequal ones are raised.
    double noisiest =
        Arrays.stream(noisy).mapToDouble(k -> least[k] / sigma[k]).min().orElseThrow();
    double allowed = Math.max(1, SLACK * noisiest);
    double usual = Quantiles.upperMedian(Vectors.picked(sigma, noisy));
    return IntStream.range(0, sigma.length)
        .mapToDouble(k -> Math.max(sigma[k], least[k] / allowed))
        .map(counted -> 1 / (counted > 0 ? counted : usual))
        .toArray();
  }

  /** Whether any of these standard deviations is noise, and not zero or a fit's rounding error. */
  public static boolean isNoisy(double[] sigma, double[] re, double[] im) {
    return noisy(sigma, re, im).length > 0;
  }

  private static int[] noisy(double[] sigma, double[] re, double[] im) {
    double rounding = 1e-10 * Math.max(Vectors.maxAbs(re), Vectors.maxAbs(im));
    return IntStream.range(0, sigma.length).filter(k -> sigma[k] > rounding).toArray();
  }
}

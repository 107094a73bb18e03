package calder.numerics.inversion.operator;

import calder.numerics.InvalidProblemException;
import calder.numerics.dense.Quantiles;
import calder.numerics.dense.Vectors;
import java.util.Arrays;

/** The weights 1/σ of complex data. */
public final class NoiseWeights {
  private NoiseWeights() {}

  /**
   * No σ counts as less than 1e-4 of the median of those that are noise, and the weights are 1 if
   * none is.
   */
  public static double[] of(double[] sigma, double[] re, double[] im) {
    if (Arrays.stream(sigma).anyMatch(value -> !(value >= 0))) {
      throw new InvalidProblemException("A standard deviation sigma cannot be negative.");
    }
    double[] noise = noise(sigma, re, im);
    if (noise.length == 0) {
      return Vectors.constant(re.length, 1);
    }
    double least = 1e-4 * Quantiles.upperMedian(noise);
    return Arrays.stream(sigma).map(value -> 1 / Math.max(value, least)).toArray();
  }

  /** Whether any of these standard deviations is noise, and not zero or a fit's rounding error. */
  public static boolean isNoisy(double[] sigma, double[] re, double[] im) {
    return noise(sigma, re, im).length > 0;
  }

  private static double[] noise(double[] sigma, double[] re, double[] im) {
    double rounding = 1e-10 * Math.max(Vectors.maxAbs(re), Vectors.maxAbs(im));
    return Arrays.stream(sigma).filter(value -> value > rounding).toArray();
  }
}

package calder.numerics.derivative;

import calder.numerics.dense.Vectors;
import java.util.function.IntFunction;

/**
 * The derivative I⁽ᵖ⁾(0) of each probe.
 *
 * @param sigma the standard deviation that the noise gives to each part
 * @param bias the root mean square of the bias that the residuals show; 0 if they show none
 * @param scatterOverSigma the residuals over the given sigma; 1 unless they are clearly larger
 * @param curves the fitted curve of a probe
 */
public record Derivatives(
    double[] re,
    double[] im,
    double[] sigma,
    double bias,
    double scatterOverSigma,
    IntFunction<Curve> curves) {
  /** The bias over the root mean square of the derivatives. */
  public double relativeBias() {
    return bias == 0 ? 0 : bias * Math.sqrt(re.length) / size();
  }

  /** The root mean square of the noise over that of the derivatives. */
  public double relativeNoise() {
    double noise = Math.sqrt(2) * Vectors.norm(sigma);
    return noise == 0 ? 0 : noise / size();
  }

  /** Whether the bias is more than twice the noise, and more than 0.1 % of the derivatives. */
  public boolean isBiased() {
    return relativeBias() > Math.max(2 * relativeNoise(), 1e-3);
  }

  private double size() {
    return Math.sqrt(Vectors.dot(re, re) + Vectors.dot(im, im));
  }
}

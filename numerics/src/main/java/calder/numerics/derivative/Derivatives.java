package calder.numerics.derivative;

import calder.numerics.dense.Vectors;
import calder.numerics.sweep.Sweep;
import java.util.function.IntFunction;

/**
 * A derivative at ε = 0 of each sweep.
 *
 * @param sigma the standard deviation that the noise gives to each part
 * @param bias the size of the fit's systematic error in each part; 0 where the data show none
 * @param curves the fitted curve of a sweep, at even steps over the range that was fitted and 0
 */
public record Derivatives(
    double[] re, double[] im, double[] sigma, double[] bias, IntFunction<Sweep> curves) {

  /** The root mean square of the bias over that of the derivatives. */
  public double relativeBias() {
    return relative(bias);
  }

  /** The same for the noise. */
  public double relativeNoise() {
    return relative(sigma);
  }

  /** Whether the bias is more than twice the noise, and more than 0.1 % of the derivatives. */
  public boolean isBiased() {
    return relativeBias() > Math.max(2 * relativeNoise(), 1e-3);
  }

  private double relative(double[] ofEachPart) {
    double squares = (Vectors.maxAbs(im) == 0 ? 1 : 2) * Vectors.dot(ofEachPart, ofEachPart);
    return squares == 0 ? 0 : Math.sqrt(squares / (Vectors.dot(re, re) + Vectors.dot(im, im)));
  }
}

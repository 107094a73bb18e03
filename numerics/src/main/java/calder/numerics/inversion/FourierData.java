package calder.numerics.inversion;

import calder.numerics.dense.Vectors;
import calder.numerics.inversion.operator.FourierSamples;
import calder.numerics.inversion.operator.NoiseWeights;

/**
 * Samples F of the transform ∫ q(x) e^(−iξ·x) dx. Each has a weight W, by which its residual is
 * multiplied in the misfit |W(Eq − F)|². The arrays are not copied.
 */
public record FourierData(double[] xiX, double[] xiY, double[] re, double[] im, double[] weight) {
  public FourierData {
    samples(xiX, xiY, re, im, weight);
  }

  /** Refuses columns that are empty, unequal or not numbers. */
  private static FourierSamples samples(
      double[] xiX, double[] xiY, double[] re, double[] im, double[] weight) {
    return new FourierSamples(new double[][] {xiX, xiY}, re, im, weight);
  }

  public FourierSamples samples() {
    return samples(xiX, xiY, re, im, weight);
  }

  /** Samples of weight 1. */
  public static FourierData of(double[] xiX, double[] xiY, double[] re, double[] im) {
    return new FourierData(xiX, xiY, re, im, Vectors.constant(xiX.length, 1));
  }

  public int size() {
    return xiX.length;
  }

  /** The same samples with other weights. */
  public FourierData weighted(double[] weights) {
    return new FourierData(xiX, xiY, re, im, weights);
  }

  /**
   * The same samples with weights 1/σ. No σ counts as less than 1e-4 of the median of those that
   * are noise, and the weights are 1 if none is.
   */
  public FourierData weightedByNoise(double[] sigma) {
    return weighted(NoiseWeights.of(sigma, re, im));
  }

  /** Whether any of these standard deviations is noise, and not zero or a fit's rounding error. */
  public boolean isNoisy(double[] sigma) {
    return NoiseWeights.isNoisy(sigma, re, im);
  }

  /** |W F|. */
  public double norm() {
    return samples().norm();
  }

  /**
   * The widest angle around ξ = 0 that holds no sample, in degrees.
   *
   * @param mirrored whether ξ also stands for −ξ, as it does for real q
   */
  public double widestGap(boolean mirrored) {
    return samples().widestGap(mirrored);
  }

  /**
   * Regularizes the frequencies with |ξ| above a radius {@code factor} times as strongly as the
   * others, by dividing their squared weights by it. A frequency on the circle, to rounding, is
   * low.
   */
  public FourierData regularizedAbove(double radius, double factor) {
    return weighted(samples().regularizedAbove(radius, factor).weight());
  }

  /**
   * For each frequency of other data, a row of these at that frequency, or −1 if there is none.
   * Frequencies that a file has rounded to seven digits still match.
   */
  public int[] rowsAt(FourierData other) {
    return samples().rowsAt(other.samples());
  }
}

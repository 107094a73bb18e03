package calder.numerics.calibration;

import calder.numerics.probe.Complex;

/**
 * The measured linear term L of some pairs of drive and sensor. The arrays are not copied.
 *
 * @param sigma the standard deviation of each part of L; 0 if it is unknown
 * @param nonlinear the usual size of the term in εᵖ at the largest ε, over that ε
 */
public record MeasuredTerms(
    int[] drive, int[] sensor, double[] re, double[] im, double[] sigma, double nonlinear) {
  int size() {
    return re.length;
  }

  Complex value(int pair) {
    return new Complex(re[pair], im[pair]);
  }
}

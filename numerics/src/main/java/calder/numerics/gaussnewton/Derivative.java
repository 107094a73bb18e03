package calder.numerics.gaussnewton;

import calder.numerics.probe.Complex;

/**
 * How the coordinates of one flux in the basis of its {@link Amplitudes} depend on q.
 *
 * @param re for each coordinate, the real part of its kernel in a {@link RowSpace}. Entries that
 *     are missing at the end of either array are zero.
 * @param im the imaginary part
 */
record Derivative(double[][] re, double[][] im) {
  /**
   * Adds the derivative of Re(weight · coordinate) to a row, which has the channels of q innermost.
   */
  void addRealPart(double[] row, int coordinate, Complex weight, int channels) {
    if (coordinate < re.length) {
      add(row, re[coordinate], weight, channels);
      add(row, im[coordinate], weight.times(new Complex(0, 1)), channels);
    }
  }

  private static void add(double[] row, double[] kernel, Complex weight, int channels) {
    for (int channel = 0; channel < channels; channel++) {
      double factor = channel == 0 ? weight.re() : -weight.im();
      for (int i = 0; factor != 0 && i < kernel.length; i++) {
        row[i * channels + channel] += factor * kernel[i];
      }
    }
  }
}

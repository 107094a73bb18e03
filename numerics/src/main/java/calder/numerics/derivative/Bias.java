package calder.numerics.derivative;

/** Pools over the probes the gaps between a fit and a finer one, less what noise explains. */
final class Bias {
  /** The standard deviations by which the gaps must exceed their noise to count. */
  private static final double SIGNIFICANT = 5;

  private int count;
  private double excess;
  private double variance;

  /** Adds a probe's gap, each part of which has this standard deviation. */
  void add(double re, double im, double sigma) {
    double expected = 2 * sigma * sigma;
    count++;
    excess += re * re + im * im - expected;
    variance += expected * expected;
  }

  /** The root mean square of the bias, or 0 if the data show none. */
  double rms() {
    return excess > SIGNIFICANT * Math.sqrt(variance) ? Math.sqrt(excess / count) : 0;
  }
}

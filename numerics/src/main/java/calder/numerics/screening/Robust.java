package calder.numerics.screening;

import java.util.Arrays;

/** Statistics that a minority of wrong values hardly moves. */
final class Robust {
  /** The standard deviation of a normal law over its median absolute deviation. */
  private static final double NORMAL_PER_MAD = 1.4826;

  private Robust() {}

  /** The value that this share of the values lie below; 0 if there are none. */
  static double quantile(double[] values, double share) {
    if (values.length == 0) {
      return 0;
    }
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    double at = share * (sorted.length - 1);
    double below = sorted[(int) at];
    return below + (at - (int) at) * (sorted[(int) Math.ceil(at)] - below);
  }

  static double median(double[] values) {
    return quantile(values, 0.5);
  }

  /** The standard deviation about a centre, from the median absolute deviation. */
  static double deviation(double[] values, double centre) {
    return NORMAL_PER_MAD * median(Arrays.stream(values).map(v -> Math.abs(v - centre)).toArray());
  }
}

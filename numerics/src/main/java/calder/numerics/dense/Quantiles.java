package calder.numerics.dense;

import java.util.Arrays;

/** Medians and quantiles of values in any order. Each is 0 if there are no values. */
public final class Quantiles {
  /** The standard deviation of a normal law over its median absolute deviation. */
  private static final double NORMAL_PER_MAD = 1.4826;

  private Quantiles() {}

  /** The value that this share of the values lie below. It is linear between two of them. */
  public static double of(double[] values, double share) {
    return at(values, share * (values.length - 1));
  }

  /** The greatest of the values that is not above that quantile. */
  public static double below(double[] values, double share) {
    return at(values, (int) (share * (values.length - 1)));
  }

  public static double median(double[] values) {
    return of(values, 0.5);
  }

  /** The middle value, or the greater of two. */
  public static double upperMedian(double[] values) {
    int middle = values.length / 2;
    return at(values, middle);
  }

  /** The standard deviation about a centre, from the median absolute deviation. */
  public static double deviation(double[] values, double centre) {
    return NORMAL_PER_MAD * median(Arrays.stream(values).map(v -> Math.abs(v - centre)).toArray());
  }

  /** The value at a place in the rising order, from 0. */
  private static double at(double[] values, double place) {
    if (values.length == 0) {
      return 0;
    }
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    int whole = (int) place;
    return place == whole
        ? sorted[whole]
        : sorted[whole] + (place - whole) * (sorted[whole + 1] - sorted[whole]);
  }
}

package calder.numerics.inversion;

import java.util.List;

/** The loops that carry the dense work. Each sums in one fixed order. */
final class Vectors {
  private Vectors() {}

  static double dot(double[] a, double[] b) {
    return dot(a, b, 0);
  }

  /** The product of the entries from an index on. Four partial sums hide the adder's latency. */
  static double dot(double[] a, double[] b, int from) {
    double first = 0;
    double second = 0;
    double third = 0;
    double fourth = 0;
    int i = from;
    for (; i + 3 < a.length; i += 4) {
      first += a[i] * b[i];
      second += a[i + 1] * b[i + 1];
      third += a[i + 2] * b[i + 2];
      fourth += a[i + 3] * b[i + 3];
    }
    for (; i < a.length; i++) {
      first += a[i] * b[i];
    }
    return (first + second) + (third + fourth);
  }

  /** target += factor · source. */
  static void add(double[] target, double factor, double[] source) {
    for (int i = 0; i < target.length; i++) {
      target[i] += factor * source[i];
    }
  }

  static double[] scaled(double factor, double[] values) {
    double[] result = new double[values.length];
    add(result, factor, values);
    return result;
  }

  static double[] joined(List<double[]> parts) {
    int length = 0;
    for (double[] part : parts) {
      length += part.length;
    }
    double[] joined = new double[length];
    int start = 0;
    for (double[] part : parts) {
      System.arraycopy(part, 0, joined, start, part.length);
      start += part.length;
    }
    return joined;
  }

  static double maxAbs(double[] values) {
    double greatest = 0;
    for (double value : values) {
      greatest = Math.max(greatest, Math.abs(value));
    }
    return greatest;
  }

  static double sumAbs(double[] values) {
    double sum = 0;
    for (double value : values) {
      sum += Math.abs(value);
    }
    return sum;
  }
}

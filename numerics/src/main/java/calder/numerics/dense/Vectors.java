package calder.numerics.dense;

import java.util.Arrays;
import java.util.List;

/** The loops that carry the dense work. Each sums in one fixed order. */
public final class Vectors {
  private Vectors() {}

  public static double dot(double[] a, double[] b) {
    return dot(a, b, 0);
  }

  /** The product of the entries from an index on. Four partial sums hide the adder's latency. */
  public static double dot(double[] a, double[] b, int from) {
    return dot(a, b, from, a.length);
  }

  /** Σ a[i] b[i] for i in [from, to). */
  public static double dot(double[] a, double[] b, int from, int to) {
    double first = 0;
    double second = 0;
    double third = 0;
    double fourth = 0;
    int i = from;
    for (; i < to - 3; i += 4) {
      first += a[i] * b[i];
      second += a[i + 1] * b[i + 1];
      third += a[i + 2] * b[i + 2];
      fourth += a[i + 3] * b[i + 3];
    }
    for (; i < to; i++) {
      first += a[i] * b[i];
    }
    return (first + second) + (third + fourth);
  }

  public static double norm(double[] a) {
    return Math.sqrt(dot(a, a));
  }

  /** target += factor · source. */
  public static void add(double[] target, double factor, double[] source) {
    add(target, factor, source, 0, target.length);
  }

  /** The same in the entries from {@code from} to {@code to}. */
  public static void add(double[] target, double factor, double[] source, int from, int to) {
    for (int i = from; i < to; i++) {
      target[i] += factor * source[i];
    }
  }

  /**
   * target += Σ factors[i] · sources[i], in the entries from {@code from} to {@code to}. Four at a
   * time spare the stores, and four with no weight are skipped.
   */
  public static void addAll(
      double[] target, double[] factors, double[][] sources, int from, int to) {
    int i = 0;
    for (; i + 3 < factors.length; i += 4) {
      if (factors[i] != 0 || factors[i + 1] != 0 || factors[i + 2] != 0 || factors[i + 3] != 0) {
        addFour(target, factors, sources, i, from, to);
      }
    }
    for (; i < factors.length; i++) {
      add(target, factors[i], sources[i], from, to);
    }
  }

  private static void addFour(
      double[] target, double[] factors, double[][] sources, int first, int from, int to) {
    double a = factors[first];
    double b = factors[first + 1];
    double c = factors[first + 2];
    double d = factors[first + 3];
    double[] as = sources[first];
    double[] bs = sources[first + 1];
    double[] cs = sources[first + 2];
    double[] ds = sources[first + 3];
    for (int i = from; i < to; i++) {
      target[i] += (a * as[i] + b * bs[i]) + (c * cs[i] + d * ds[i]);
    }
  }

  public static double[] constant(int length, double value) {
    double[] values = new double[length];
    Arrays.fill(values, value);
    return values;
  }

  public static void scale(double[] values, double factor) {
    for (int i = 0; i < values.length; i++) {
      values[i] *= factor;
    }
  }

  public static double[] scaled(double factor, double[] values) {
    double[] result = new double[values.length];
    add(result, factor, values);
    return result;
  }

  /** Overwrites an array, which may be x or y, with a x + b y. */
  public static void combine(double a, double[] x, double b, double[] y, double[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = a * x[i] + b * y[i];
    }
  }

  /** Overwrites a with a + b, and b with a − b. */
  public static void sumAndDifference(double[] a, double[] b) {
    for (int i = 0; i < a.length; i++) {
      double first = a[i];
      double second = b[i];
      a[i] = first + second;
      b[i] = first - second;
    }
  }

  /** The product entry by entry. */
  public static double[] times(double[] a, double[] b) {
    double[] product = new double[a.length];
    for (int i = 0; i < a.length; i++) {
      product[i] = a[i] * b[i];
    }
    return product;
  }

  public static double[] joined(List<double[]> parts) {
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

  /** The Euclidean norm of complex values, each times its weight. */
  public static double weightedNorm(double[] re, double[] im, double[] weight) {
    double sum = 0;
    for (int k = 0; k < re.length; k++) {
      sum += weight[k] * weight[k] * (re[k] * re[k] + im[k] * im[k]);
    }
    return Math.sqrt(sum);
  }

  public static double maxAbs(double[] values) {
    double greatest = 0;
    for (double value : values) {
      greatest = Math.max(greatest, Math.abs(value));
    }
    return greatest;
  }

  /** The first place of the greatest entry. */
  public static int indexOfGreatest(double[] values) {
    int best = 0;
    double greatest = values[0];
    for (int i = 1; i < values.length; i++) {
      if (values[i] > greatest) {
        best = i;
        greatest = values[i];
      }
    }
    return best;
  }

  public static double sumAbs(double[] values) {
    double sum = 0;
    for (double value : values) {
      sum += Math.abs(value);
    }
    return sum;
  }

  /** Replaces each entry by its absolute value. */
  public static void makeAbsolute(double[] x) {
    for (int i = 0; i < x.length; i++) {
      x[i] = Math.abs(x[i]);
    }
  }

  /** The entries at these indices. */
  public static double[] picked(double[] values, int[] at) {
    double[] picked = new double[at.length];
    Arrays.setAll(picked, i -> values[at[i]]);
    return picked;
  }

  /** One entry of each row. */
  public static double[] column(double[][] rows, int at) {
    double[] column = new double[rows.length];
    for (int row = 0; row < rows.length; row++) {
      column[row] = rows[row][at];
    }
    return column;
  }

  /** The point at a share of the way from a to b. */
  public static double[] between(double[] a, double[] b, double share) {
    double[] point = new double[a.length];
    for (int i = 0; i < a.length; i++) {
      point[i] = a[i] + share * (b[i] - a[i]);
    }
    return point;
  }
}

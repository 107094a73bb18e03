package calder.numerics.sparse;

/**
 * Sums of multiples of rows. The loops are shaped for the JIT's vectorizer: every array has the
 * same index, and the body is small enough to be unrolled. No column affects another.
 */
public final class Rows {
  private Rows() {}

  /**
   * Adds Σ factors[k]·rows[sources[k]], for k in [from, to), to the first {@code width} entries of
   * the target.
   */
  public static void add(
      double[] target,
      double[][] rows,
      int[] sources,
      double[] factors,
      int from,
      int to,
      int width) {
    if (width == 2) {
      addPair(target, rows, sources, factors, from, to);
      return;
    }
    int k = from;
    for (; k + 4 <= to; k += 4) {
      add(
          target,
          factors[k],
          rows[sources[k]],
          factors[k + 1],
          rows[sources[k + 1]],
          factors[k + 2],
          rows[sources[k + 2]],
          factors[k + 3],
          rows[sources[k + 3]],
          width);
    }
    if (k + 2 <= to) {
      add(target, factors[k], rows[sources[k]], factors[k + 1], rows[sources[k + 1]], width);
      k += 2;
    }
    if (k < to) {
      add(target, factors[k], rows[sources[k]], width);
    }
  }

  /** One complex column is too short for a loop, and its sums stay in registers. */
  private static void addPair(
      double[] target, double[][] rows, int[] sources, double[] factors, int from, int to) {
    double first = target[0];
    double second = target[1];
    for (int k = from; k < to; k++) {
      double[] source = rows[sources[k]];
      second += factors[k] * source[1];
      first += factors[k] * source[0];
    }
    target[0] = first;
    target[1] = second;
  }

  static void scale(double[] target, double factor, int width) {
    for (int c = 0; c < width; c++) {
      target[c] *= factor;
    }
  }

  private static void add(double[] target, double a, double[] x, int width) {
    for (int c = 0; c < width; c++) {
      target[c] += a * x[c];
    }
  }

  private static void add(double[] target, double a, double[] x, double b, double[] y, int width) {
    for (int c = 0; c < width; c++) {
      target[c] += a * x[c] + b * y[c];
    }
  }

  private static void add(
      double[] target,
      double a,
      double[] w,
      double b,
      double[] x,
      double d,
      double[] y,
      double e,
      double[] z,
      int width) {
    for (int c = 0; c < width; c++) {
      target[c] += (a * w[c] + b * x[c]) + (d * y[c] + e * z[c]);
    }
  }
}

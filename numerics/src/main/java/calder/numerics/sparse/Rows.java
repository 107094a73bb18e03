package calder.numerics.sparse;

/**
 * Multiples of the starts of rows. The loops are shaped for the JIT's vectorizer: every array has
 * the same index, and the body is small enough to be unrolled. No column affects another.
 */
final class Rows {
  private Rows() {}

  static void scale(double[] target, double factor, int width) {
    for (int c = 0; c < width; c++) {
      target[c] *= factor;
    }
  }

  static void add(double[] target, double a, double[] x, int width) {
    for (int c = 0; c < width; c++) {
      target[c] += a * x[c];
    }
  }
}

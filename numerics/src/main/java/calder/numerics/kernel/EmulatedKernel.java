package calder.numerics.kernel;

/**
 * The same bits on a processor with no fused multiply-add, where {@link Math#fma} would take
 * microseconds. It is Boldo and Melquiond's emulation (IEEE Transactions on Computers 57, 2008):
 * the product and the sum are split into a rounded part and its exact error, and the two errors are
 * added with rounding to odd, so that the last addition rounds as if it were the only one.
 */
final class EmulatedKernel implements Kernel {
  /** Veltkamp's constant, which cuts a number into halves whose products are exact. */
  private static final double SPLITTER = 0x1p27 + 1;

  /** Between these, no part of the computation underflows or overflows. */
  private static final double LEAST = 0x1p-900;

  private static final double GREATEST = 0x1p900;

  @Override
  public void run(
      Panel panel, int[] sources, double[] factors, int from, int to, int first, int end) {
    double[][] targets = {panel.first, panel.second, panel.third, panel.fourth};
    int[] starts = {panel.firstAt, panel.secondAt, panel.thirdAt, panel.fourthAt};
    double[] sums = new double[Panel.HEIGHT];
    for (int c = first; c < end; c++) {
      for (int t = 0; t < Panel.HEIGHT; t++) {
        sums[t] = panel.fromZero ? 0 : targets[t][starts[t] + c];
      }
      for (int k = from; k < to; k++) {
        double[] row = panel.stride == 0 ? panel.rows[sources[k]] : panel.flat;
        double x = row[sources[k] * panel.stride + c];
        for (int t = 0; t < Panel.HEIGHT; t++) {
          sums[t] = fma(x, factors[Panel.HEIGHT * k + t], sums[t]);
        }
      }
      for (int t = 0; t < Panel.HEIGHT; t++) {
        targets[t][starts[t] + c] = sums[t];
      }
    }
  }

  /** a · b + c, rounded once. */
  static double fma(double a, double b, double c) {
    double product = a * b;
    double size = Math.abs(product);
    if (!(size > LEAST && size + Math.abs(a) + Math.abs(b) + Math.abs(c) < GREATEST)) {
      boolean plain = a == 0 || b == 0 || size < 0x1p-60 * Math.abs(c);
      return plain ? product + c : Math.fma(a, b, c);
    }
    double aHigh = high(a);
    double bHigh = high(b);
    double aLow = a - aHigh;
    double bLow = b - bHigh;
    double productError = aHigh * bHigh - product + aHigh * bLow + aLow * bHigh + aLow * bLow;
    double sum = c + product;
    return sum + sumToOdd(error(c, product, sum), productError);
  }

  private static double high(double x) {
    double scaled = SPLITTER * x;
    return scaled - (scaled - x);
  }

  /** x + y − sum exactly, where sum is their rounded sum. */
  private static double error(double x, double y, double sum) {
    double part = sum - x;
    return (x - (sum - part)) + (y - part);
  }

  /** x + y if that is exact, and else its neighbour whose last bit is 1. */
  private static double sumToOdd(double x, double y) {
    double sum = x + y;
    double error = error(x, y, sum);
    if (error == 0) {
      return sum;
    }
    long bits = Double.doubleToRawLongBits(sum);
    long towardsZero = (bits ^ Double.doubleToRawLongBits(error)) >>> 63;
    return Double.longBitsToDouble((bits - towardsZero) | 1);
  }
}

package calder.numerics.kernel;

import static java.lang.Double.doubleToRawLongBits;

/**
 * Brings numbers into the cache by reading them, as Java has no instruction for that. The processor
 * waits for many cache lines at once here, and for one after another in the sums that follow. It
 * belongs to one thread.
 */
public final class Prefetch {
  private static final int LINE_BYTES = 64;

  /** Keeps the compiler from dropping the reads. */
  long seen;

  /**
   * Whether the sums outrun the processor's own fetching. They do with AVX-512. With AVX2 the two
   * overlap, and reading ahead makes a solve a seventh slower.
   */
  public static boolean pays() {
    return Kernels.fastest(0).isWide();
  }

  /** The entries in [from, to). */
  public void range(double[] values, int from, int to) {
    long bits = 0;
    for (int i = from; i < to; i += LINE_BYTES / Double.BYTES) {
      bits ^= doubleToRawLongBits(values[i]);
    }
    seen ^= bits;
  }

  /** The same of indices. */
  public void range(int[] values, int from, int to) {
    int bits = 0;
    for (int i = from; i < to; i += LINE_BYTES / Integer.BYTES) {
      bits ^= values[i];
    }
    seen ^= bits;
  }

  /** One row. Five reads are faster than a loop, and reach every cache line of up to 32 entries. */
  public void row(FlatRows rows, int row) {
    double[] values = rows.values();
    int start = rows.start(row);
    int quarter = rows.width() / 4;
    seen ^=
        doubleToRawLongBits(values[start])
            ^ doubleToRawLongBits(values[start + quarter])
            ^ doubleToRawLongBits(values[start + 2 * quarter])
            ^ doubleToRawLongBits(values[start + 3 * quarter])
            ^ doubleToRawLongBits(values[start + rows.width() - 1]);
  }
}

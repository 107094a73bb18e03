package calder.numerics.kernel;

/** Computes the sums of a {@link Panel} for k in [from, to) and the columns in [first, end). */
interface Kernel {
  void run(Panel panel, int[] sources, double[] factors, int from, int to, int first, int end);

  /** Whether it works on eight numbers at once. */
  default boolean isWide() {
    return false;
  }
}

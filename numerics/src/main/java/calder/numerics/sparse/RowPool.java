package calder.numerics.sparse;

import calder.numerics.kernel.Panel;
import java.util.Arrays;

/**
 * The short rows of one thread's triangles, used again and again. They stay in the cache, and the
 * columns that are copied out of them lie side by side, where a solve wants them.
 */
final class RowPool {
  /** The rows from this index on are long enough to be read well wherever they lie. */
  private static final int SHORT = 96;

  /** For each index in a triangle, a stack of free rows. */
  private final double[][][] free = new double[SHORT][0][];

  private final int[] counts = new int[SHORT];

  /** A zero row i of a triangle. */
  double[] take(int i) {
    if (i >= SHORT || counts[i] == 0) {
      return new double[Elimination.length(i)];
    }
    double[] row = free[i][--counts[i]];
    Arrays.fill(row, 0);
    return row;
  }

  void giveBack(int i, double[] row) {
    if (i < SHORT) {
      if (counts[i] == free[i].length) {
        free[i] = Arrays.copyOf(free[i], 2 * counts[i] + 4);
      }
      free[i][counts[i]++] = row;
    }
  }

  /** Row i as a column of the factor, which a panel may read past its diagonal. */
  double[] keep(int i, double[] row) {
    giveBack(i, row);
    return i < SHORT ? Arrays.copyOf(row, i + Panel.HEIGHT) : row;
  }
}

package calder.numerics.sparse;

import calder.numerics.parallel.Crew;
import java.util.Arrays;
import org.ejml.data.DMatrixSparseCSC;

/**
 * The numeric half of a Cholesky factorization, by Duff and Reid's multifrontal method. A supernode
 * gathers its entries and what its children leave into a dense triangle, eliminates its own columns
 * there, and leaves the rest to its parent.
 *
 * <p>Row i of a triangle has the entries 0 to i, by places in the front. A few more follow, which
 * {@link Elimination} overwrites with numbers that nothing reads.
 */
final class Multifrontal {
  private static final double[][] NONE = new double[0][];

  private final Supernodes pattern;
  private final FrontSchedule schedule;
  private final int[] firstChild;
  private final int[] nextSibling;
  private final int longestFront;

  Multifrontal(Supernodes pattern, FrontSchedule schedule) {
    this.pattern = pattern;
    this.schedule = schedule;
    int count = pattern.parents.length;
    firstChild = new int[count];
    nextSibling = new int[count];
    Arrays.fill(firstChild, -1);
    int longest = 0;
    for (int s = 0; s < count; s++) {
      longest = Math.max(longest, pattern.fronts[s].length);
      if (pattern.parents[s] >= 0) {
        nextSibling[s] = firstChild[pattern.parents[s]];
        firstChild[pattern.parents[s]] = s;
      }
    }
    longestFront = longest;
  }

  /** The columns of L. Each has its entries by places in its front, so the diagonal comes last. */
  double[][] factor(DMatrixSparseCSC matrix, Crew crew) {
    ColumnCounts.requireSize(matrix, pattern.order);
    double[][] columns = new double[pattern.order.length][];
    double[][][] updates = new double[pattern.parents.length][][];
    schedule.upwards(
        crew,
        part -> {
          Elimination elimination = new Elimination(crew);
          RowPool pool = new RowPool();
          int[] places = new int[longestFront];
          for (int s : part.supernodes()) {
            double[][] triangle = gather(s, matrix, pool);
            for (int child = firstChild[s]; child >= 0; child = nextSibling[child]) {
              addChild(triangle, child, updates[child], places, pool);
              updates[child] = NONE;
            }
            int kept = triangle.length - pattern.width(s);
            elimination.run(triangle, kept);
            for (int i = triangle.length - 1; i >= kept; i--) {
              columns[pattern.fronts[s][i]] = pool.keep(i, triangle[i]);
            }
            updates[s] = Arrays.copyOf(triangle, kept);
          }
        });
    return columns;
  }

  /** A supernode's triangle with the matrix's entries in its own columns. */
  private double[][] gather(int s, DMatrixSparseCSC matrix, RowPool pool) {
    int[] front = pattern.fronts[s];
    double[][] triangle = new double[front.length][];
    for (int i = 0; i < front.length; i++) {
      triangle[i] = pool.take(i);
    }
    for (int i = front.length - pattern.width(s); i < front.length; i++) {
      int unknown = pattern.order[front[i]];
      for (int k = matrix.col_idx[unknown]; k < matrix.col_idx[unknown + 1]; k++) {
        int row = pattern.rank[matrix.nz_rows[k]];
        if (row >= front[i]) {
          triangle[i][place(front, row)] = matrix.nz_values[k];
        }
      }
    }
    return triangle;
  }

  /** Binary search in a descending front. */
  private static int place(int[] front, int row) {
    int low = 0;
    int high = front.length - 1;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (front[middle] > row) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    if (front[low] != row) {
      throw new IllegalArgumentException("the matrix has entries outside the analysed pattern");
    }
    return low;
  }

  private void addChild(
      double[][] triangle, int child, double[][] update, int[] places, RowPool pool) {
    int[] front = pattern.fronts[pattern.parents[child]];
    for (int i = 0, place = 0; i < update.length; i++) {
      while (front[place] != pattern.fronts[child][i]) {
        place++;
      }
      places[i] = place;
      scatter(update[i], i + 1, places, triangle[place]);
      pool.giveBack(i, update[i]);
    }
  }

  private static void scatter(double[] source, int count, int[] places, double[] target) {
    for (int k = 0; k < count; k++) {
      target[places[k]] += source[k];
    }
  }
}

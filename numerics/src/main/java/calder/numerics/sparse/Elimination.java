package calder.numerics.sparse;

import calder.numerics.kernel.Panel;
import calder.numerics.parallel.Crew;

/**
 * The dense step of {@link Multifrontal}: it eliminates the last rows of a triangle, from the last
 * to the first, in blocks that stay in the cache. Every entry takes the pivots' updates in that
 * order, so neither the blocks nor the threads affect a bit.
 *
 * <p>The factor is L S Lᵀ, where S holds the signs of the pivots. A column of L is stored with the
 * sign of its pivot on its diagonal, so S is the sign of the diagonal of L.
 */
final class Elimination {
  /** The pivots of a block. */
  private static final int BLOCK = 32;

  /** The rows that are worth handing to another thread. */
  private static final int SHORTEST_RANGE = 256;

  private final Crew crew;
  private final Panel panel = new Panel();
  private final int[] pivots = new int[BLOCK];
  private final double[] factors = new double[Panel.HEIGHT * BLOCK];

  Elimination(Crew crew) {
    this.crew = crew;
  }

  /** The length of row i: the width of any panel that it may be in. */
  static int length(int i) {
    return Panel.padded(i + Panel.HEIGHT);
  }

  /** Turns the rows from {@code kept} on into columns of L, and the others into what they leave. */
  void run(double[][] triangle, int kept) {
    for (int end = triangle.length; end > kept; end -= BLOCK) {
      int start = Math.max(kept, end - BLOCK);
      for (int top = end; top > start; top -= Panel.HEIGHT) {
        int bottom = Math.max(start, top - Panel.HEIGHT);
        update(triangle, bottom, top, top, end);
        finish(triangle, bottom, top);
      }
      updateBelow(triangle, start, end);
    }
  }

  private void updateBelow(double[][] triangle, int start, int end) {
    if (start < 2 * SHORTEST_RANGE) {
      update(triangle, 0, start, start, end);
      return;
    }
    // The longest rows go first, so that the threads end together.
    crew.inRanges(
        start,
        SHORTEST_RANGE / 4,
        (from, to) -> new Elimination(crew).update(triangle, start - to, start - from, start, end));
  }

  /** Takes from the rows in [from, to) what the finished pivots in [start, end) give them. */
  private void update(double[][] triangle, int from, int to, int start, int end) {
    int count = end - start;
    for (int top = to; top > from && count > 0; top -= Panel.HEIGHT) {
      int bottom = Math.max(from, top - Panel.HEIGHT);
      pack(triangle, bottom, end, count);
      panel
          .aim(triangle, bottom, top - bottom)
          .read(triangle)
          .add(pivots, factors, 0, count, Panel.padded(top));
    }
  }

  private void pack(double[][] triangle, int bottom, int end, int count) {
    for (int k = 0; k < count; k++) {
      pivots[k] = end - 1 - k;
      double[] pivot = triangle[end - 1 - k];
      double sign = -Math.copySign(1, pivot[end - 1 - k]);
      factors[4 * k] = sign * pivot[bottom];
      factors[4 * k + 1] = sign * pivot[bottom + 1];
      factors[4 * k + 2] = sign * pivot[bottom + 2];
      factors[4 * k + 3] = sign * pivot[bottom + 3];
    }
  }

  /** Eliminates the rows of one panel among themselves. */
  private static void finish(double[][] triangle, int bottom, int top) {
    for (int i = top - 1; i >= bottom; i--) {
      double[] row = triangle[i];
      for (int done = top - 1; done > i; done--) {
        double[] pivot = triangle[done];
        Rows.add(row, -Math.copySign(1, pivot[done]) * pivot[i], pivot, i + 1);
      }
      Rows.scale(row, 1 / Math.sqrt(Math.abs(row[i])), i + 1);
    }
  }
}

package calder.numerics.discrete;

import java.util.Arrays;

/**
 * Runs of neighbouring cells with the {@link ProductNodes} that they have. A point lies in three
 * cells on average, so its values are best fetched once for a whole run.
 */
final class PointRuns {
  /** Longer runs save few more fetches, and their values leave the processor's cache. */
  private static final int MOST_CELLS = 16;

  /** For each cell, the points of its run. The cells of a run share the array. */
  final int[][] points;

  /** For each cell, where its points stand among those, and then as many places after them all. */
  final int[][] places;

  /** The most points of a run. */
  final int most;

  /** No run passes from one tile of so many cells into the next. */
  PointRuns(ProductNodes product, int cells, int tile) {
    points = new int[cells][];
    places = new int[cells][];
    for (int from = 0, to; from < cells; from = to) {
      to = Math.min(Math.min(cells, from + MOST_CELLS), (from / tile + 1) * tile);
      int[] own =
          distinct(Arrays.copyOfRange(product.points, from * product.each, to * product.each));
      for (int c = from; c < to; c++) {
        points[c] = own;
        places[c] = new int[2 * product.each];
        for (int j = 0; j < product.each; j++) {
          places[c][j] = Arrays.binarySearch(own, product.points[c * product.each + j]);
          places[c][product.each + j] = own.length + places[c][j];
        }
      }
    }
    most = Arrays.stream(points).mapToInt(own -> own.length).max().orElse(0);
  }

  private static int[] distinct(int[] values) {
    Arrays.sort(values);
    int count = 0;
    for (int value : values) {
      if (count == 0 || value != values[count - 1]) {
        values[count++] = value;
      }
    }
    return Arrays.copyOf(values, count);
  }
}

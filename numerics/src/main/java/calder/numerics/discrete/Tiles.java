package calder.numerics.discrete;

import calder.numerics.fem.Rule;
import calder.numerics.fem.Space;
import calder.numerics.mesh.Box;
import calder.numerics.mesh.Mesh;
import calder.numerics.parallel.Schedule;
import java.util.Arrays;

/**
 * Cells in tiles of neighbours, so that the rows of their nodes stay in the processor's cache.
 * Tiles of one wave share no node, so their loads can be added side by side.
 */
final class Tiles {
  /** At most this many, so that a node's waves are the bits of a long. */
  private static final int MOST_TILES = 48;

  private static final int LEAST_CELLS = 48;

  /** The bits of a place on the curve, which the axes share. */
  private static final int CURVE_BITS = 30;

  /** The places of the cells in the list that was given. */
  final int[] order;

  final int[] cells;

  /** The cells of a tile. */
  final int size;

  /** Its steps are the indices of the cells. */
  final Schedule schedule;

  Tiles(Space space, int[] listed, Rule[] rules) {
    order = alongCurve(space.mesh(), listed);
    cells = Arrays.stream(order).map(c -> listed[c]).toArray();
    size = Math.max(LEAST_CELLS, cells.length / MOST_TILES + 1);
    int[] tiles = new int[cells.length];
    int[] waves = new int[cells.length];
    long[] wavesAtNode = new long[space.size()];
    for (int from = 0; from < cells.length; from += size) {
      int to = Math.min(cells.length, from + size);
      Arrays.fill(tiles, from, to, from);
      Arrays.fill(waves, from, to, takeWave(nodes(space, cells, from, to), wavesAtNode));
    }
    long[] work = new long[cells.length];
    Arrays.setAll(work, c -> (long) rules[order[c]].size() * space.element().size());
    schedule = Schedule.ofGroups(tiles, waves, work);
  }

  static int[] nodes(Space space, int[] cells, int from, int to) {
    int each = space.element().size();
    int[] nodes = new int[(to - from) * each];
    Arrays.setAll(nodes, k -> space.node(cells[from + k / each], k % each));
    return nodes;
  }

  /** The first wave that has none of these nodes yet. */
  private static int takeWave(int[] nodes, long[] wavesAtNode) {
    long taken = 0;
    for (int node : nodes) {
      taken |= wavesAtNode[node];
    }
    int wave = Long.numberOfTrailingZeros(~taken);
    for (int node : nodes) {
      wavesAtNode[node] |= 1L << wave;
    }
    return wave;
  }

  /** Sorts cells along Morton's curve, which interleaves the bits of the coordinates. */
  private static int[] alongCurve(Mesh mesh, int[] cells) {
    Box box = mesh.bounds();
    int bits = CURVE_BITS / mesh.dimension();
    double scale = ((1 << bits) - 1) / Math.max(Math.max(box.width(), box.height()), box.extent(2));
    long[] keys = new long[cells.length];
    int[] grid = new int[mesh.dimension()];
    for (int c = 0; c < keys.length; c++) {
      int vertex = mesh.vertex(cells[c], 0);
      Arrays.setAll(grid, axis -> (int) ((mesh.coordinate(vertex, axis) - box.min(axis)) * scale));
      keys[c] = (interleave(grid, bits) << Integer.SIZE) | c;
    }
    Arrays.sort(keys);
    return Arrays.stream(keys).mapToInt(key -> (int) key).toArray();
  }

  private static long interleave(int[] grid, int bits) {
    long place = 0;
    for (int bit = bits - 1; bit >= 0; bit--) {
      for (int coordinate : grid) {
        place = (place << 1) | ((coordinate >> bit) & 1);
      }
    }
    return place;
  }
}

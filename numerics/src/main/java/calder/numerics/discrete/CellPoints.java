package calder.numerics.discrete;

import calder.numerics.block.PointValues;
import calder.numerics.kernel.Panel;
import calder.numerics.kernel.Prefetch;
import calder.numerics.parallel.Crew;

/**
 * Points that are numbered cell after cell, and the values of a space's functions there.
 *
 * @param nodes those of one cell after another
 * @param firsts cell c has the points from firsts[c] to firsts[c + 1]
 * @param bases for each cell, the basis at its points
 */
record CellPoints(int[] nodes, int[] firsts, BasisTable[] bases) {
  /** The cells that are worth handing to another thread. */
  private static final int SHORTEST_RANGE = 64;

  /** The cells that are fetched together. */
  static final int AHEAD = 12;

  int size() {
    return firsts[bases.length];
  }

  /** Brings the rows and the values of the next cells into the cache. */
  void fetch(int firstCell, NodeRows rows, PointValues values, Prefetch prefetch) {
    if (!Prefetch.pays()) {
      return;
    }
    int end = Math.min(bases.length, firstCell + AHEAD);
    values.fetch(firsts[firstCell], firsts[end], prefetch);
    int each = nodes.length / bases.length;
    for (int k = firstCell * each; k < end * each; k++) {
      prefetch.row(rows.flat(), rows.rowOf()[nodes[k]]);
    }
  }

  void evaluate(NodeRows rows, PointValues target, Crew crew) {
    crew.inRanges(
        bases.length,
        SHORTEST_RANGE,
        (from, to) -> {
          Panel panel = new Panel().read(rows.flat());
          double[][] values = new double[Panel.HEIGHT][rows.width()];
          int[] sources = new int[nodes.length / bases.length];
          Prefetch prefetch = new Prefetch();
          panel.aim(values, 0, Panel.HEIGHT);
          for (int c = from; c < to; c++) {
            if ((c - from) % AHEAD == 0) {
              fetch(c, rows, target, prefetch);
            }
            rows.locate(nodes, c * sources.length, sources);
            evaluate(c, sources, panel, values, target);
          }
        });
  }

  private void evaluate(int c, int[] sources, Panel panel, double[][] values, PointValues target) {
    int point = firsts[c];
    for (double[] factors : bases[c].toPoints) {
      panel.set(sources, factors, 0, sources.length, values[0].length);
      for (int t = 0; t < Panel.HEIGHT && point < firsts[c + 1]; t++) {
        target.set(point++, values[t]);
      }
    }
  }
}

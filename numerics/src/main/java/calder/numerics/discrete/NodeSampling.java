package calder.numerics.discrete;

import calder.numerics.block.PointValues;
import calder.numerics.dense.Vectors;
import calder.numerics.parallel.Crew;

/** The nodes themselves as points: ∫ q s φᵢ dx is taken as s at node i times that node's weight. */
final class NodeSampling extends Sampling {
  /** The nodes that are worth handing to another thread. */
  private static final int SHORTEST_RANGE = 1024;

  private final int size;
  private final Crew crew;

  NodeSampling(int size, Crew crew) {
    this.size = size;
    this.crew = crew;
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  void evaluate(NodeRows rows, PointValues target) {
    crew.inRanges(
        size,
        SHORTEST_RANGE,
        (from, to) -> {
          double[] row = new double[2 * target.columns];
          for (int node = from; node < to; node++) {
            rows.get(node, row);
            target.set(node, row);
          }
        });
  }

  @Override
  void load(WeightedPoints q, PointValues s, NodeRows rows) {
    crew.inRanges(
        size,
        SHORTEST_RANGE,
        (from, to) -> {
          double[] load = new double[2 * s.columns];
          for (int node = from; node < to; node++) {
            s.get(node, load);
            if (!q.real) {
              q.multiply(load, s.columns, node);
            }
            Vectors.scale(load, q.real ? -q.re[node] : -1);
            rows.set(node, load);
          }
        });
  }
}

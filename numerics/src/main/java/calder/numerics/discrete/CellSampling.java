package calder.numerics.discrete;

import calder.numerics.block.PointValues;
import calder.numerics.fem.Rule;
import calder.numerics.fem.Space;
import calder.numerics.kernel.Panel;
import calder.numerics.kernel.Prefetch;
import calder.numerics.parallel.Crew;
import calder.numerics.parallel.Schedule;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;

/** The points of a rule on each of some cells of a mesh. */
final class CellSampling extends Sampling {
  private final Crew crew;
  private final Schedule schedule;
  private final int[] scheduled;

  /** For each cell, in the order of their points, its place in the list that was given. */
  final int[] order;

  private final CellPoints points;
  private final int nodesEach;
  private final int[] identity;

  CellSampling(Space space, int[] listed, Rule[] rules, Crew crew) {
    this.crew = crew;
    Tiles tiles = new Tiles(space, listed, rules);
    schedule = tiles.schedule;
    scheduled = schedule.order();
    order = tiles.order;
    nodesEach = space.element().size();
    int[] firsts = new int[order.length + 1];
    BasisTable[] bases = new BasisTable[order.length];
    Map<Rule, BasisTable> tables = new HashMap<>();
    for (int c = 0; c < order.length; c++) {
      bases[c] = tables.computeIfAbsent(rules[order[c]], rule -> table(space, rule));
      firsts[c + 1] = Math.addExact(firsts[c], rules[order[c]].size());
    }
    points = new CellPoints(Tiles.nodes(space, tiles.cells, 0, order.length), firsts, bases);
    int most = tables.keySet().stream().mapToInt(Rule::size).max().orElse(0);
    identity = IntStream.range(0, most).toArray();
  }

  private static BasisTable table(Space space, Rule rule) {
    return new BasisTable(
        space.element(), IntStream.range(0, rule.size()).mapToObj(rule::point).toList());
  }

  @Override
  public int size() {
    return points.size();
  }

  @Override
  void evaluate(NodeRows rows, PointValues target) {
    points.evaluate(rows, target, crew);
  }

  @Override
  void load(WeightedPoints q, PointValues s, NodeRows rows) {
    schedule.run(
        crew,
        (from, to) -> {
          Prefetch prefetch = new Prefetch();
          Loader loader = new Loader(q, s, rows);
          for (int place = from; place < to; place++) {
            if ((place - from) % CellPoints.AHEAD == 0) {
              points.fetch(scheduled[place], rows, s, prefetch);
            }
            loader.subtract(scheduled[place]);
          }
        });
  }

  /** Subtracts the loads of one cell after another, in one thread. */
  private final class Loader {
    private final WeightedPoints q;
    private final PointValues s;
    private final NodeRows rows;
    private final double[][] values;
    private final Panel panel;
    private final double[] factors = new double[Panel.HEIGHT * identity.length];
    private final int[] targets = new int[nodesEach];

    Loader(WeightedPoints q, PointValues s, NodeRows rows) {
      this.q = q;
      this.s = s;
      this.rows = rows;
      values = new double[identity.length][rows.width()];
      panel = new Panel().read(values);
    }

    void subtract(int c) {
      rows.locate(points.nodes(), c * nodesEach, targets);
      int first = points.firsts()[c];
      int count = points.firsts()[c + 1] - first;
      for (int k = 0; k < count; k++) {
        s.get(first + k, values[k]);
        if (!q.real) {
          q.multiply(values[k], s.columns, first + k);
        }
      }
      for (int local = 0; local < nodesEach; local += Panel.HEIGHT) {
        double[] basis = points.bases()[c].toNodes[local / Panel.HEIGHT];
        panel
            .aim(rows.flat(), targets, local, Math.min(Panel.HEIGHT, nodesEach - local))
            .add(identity, q.real ? weighted(basis, first) : basis, 0, count, rows.width());
      }
    }

    private double[] weighted(double[] basis, int first) {
      for (int i = 0, point = first; i < basis.length; i += Panel.HEIGHT, point++) {
        double weight = q.re[point];
        factors[i] = basis[i] * weight;
        factors[i + 1] = basis[i + 1] * weight;
        factors[i + 2] = basis[i + 2] * weight;
        factors[i + 3] = basis[i + 3] * weight;
      }
      return factors;
    }
  }
}

package calder.numerics.forward;

import calder.numerics.fem.Element;
import calder.numerics.fem.Quadrature.Cell;
import calder.numerics.fem.Rule;
import calder.numerics.fem.Space;
import calder.numerics.parallel.Crew;
import calder.numerics.parallel.Schedule;
import calder.numerics.sparse.Rows;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Carries functions between the nodes and the quadrature points of supp q. The row of a node holds
 * the real parts of all columns and then their imaginary parts.
 */
final class Sampling {
  /** The cells that are worth handing to another thread. */
  private static final int SHORTEST_RANGE = 64;

  private final Space space;
  private final Crew crew;
  private final Schedule schedule;
  private final int[] scheduled;

  /** In the order of their points. */
  final Cell[] cells;

  /** Cell c has the points from firsts[c] to firsts[c + 1]. */
  private final int[] firsts;

  /** For each cell, the basis functions at its points, the node innermost. */
  private final double[][] bases;

  private final int[] identity;
  private final boolean real;

  Sampling(Space space, List<Cell> quadrature, Crew crew) {
    this.space = space;
    this.crew = crew;
    Tiles tiled = new Tiles(space, quadrature);
    schedule = tiled.schedule;
    scheduled = schedule.order();
    cells = tiled.cells;
    firsts = new int[cells.length + 1];
    bases = new double[cells.length][];
    Map<Rule, double[]> tables = new HashMap<>();
    int most = space.element().size();
    boolean allReal = true;
    for (int c = 0; c < cells.length; c++) {
      Rule rule = cells[c].rule();
      bases[c] = tables.computeIfAbsent(rule, r -> basis(space.element(), r));
      firsts[c + 1] = Math.addExact(firsts[c], rule.size());
      most = Math.max(most, rule.size());
      for (int k = 0; k < rule.size(); k++) {
        allReal &= cells[c].im(k) == 0;
      }
    }
    identity = IntStream.range(0, most).toArray();
    real = allReal;
  }

  private static double[] basis(Element element, Rule rule) {
    int n = element.size();
    double[] values = new double[rule.size() * n];
    Arrays.setAll(values, e -> element.value(e % n, rule.point(e / n)));
    return values;
  }

  int points() {
    return firsts[cells.length];
  }

  /** Whether q is real. */
  boolean isReal() {
    return real;
  }

  /** Evaluates at the points the functions whose values at the nodes are the rows. */
  void evaluate(double[][] rows, Values target) {
    crew.inRanges(
        cells.length,
        SHORTEST_RANGE,
        (from, to) -> {
          Scratch scratch = new Scratch(1, target.columns);
          for (int c = from; c < to; c++) {
            evaluate(c, rows, target, scratch);
          }
        });
  }

  private void evaluate(int c, double[][] rows, Values target, Scratch scratch) {
    int n = space.element().size();
    for (int local = 0; local < n; local++) {
      scratch.nodes[local] = space.node(cells[c].triangle(), local);
    }
    double[] row = scratch.rows[0];
    for (int k = 0; k < cells[c].rule().size(); k++) {
      System.arraycopy(bases[c], k * n, scratch.factors, 0, n);
      Arrays.fill(row, 0);
      Rows.add(row, rows, scratch.nodes, scratch.factors, 0, n, row.length);
      target.set(firsts[c] + k, row);
    }
  }

  /** Subtracts ∫ q s φᵢ dx from the row of each node i. */
  void subtractLoad(Values s, double[][] rows) {
    schedule.run(
        crew,
        (from, to) -> {
          Scratch scratch = new Scratch(mostPoints(from, to), s.columns);
          for (int place = from; place < to; place++) {
            subtractLoad(scheduled[place], s, rows, scratch);
          }
        });
  }

  private int mostPoints(int from, int to) {
    int most = 0;
    for (int place = from; place < to; place++) {
      most = Math.max(most, cells[scheduled[place]].rule().size());
    }
    return most;
  }

  private void subtractLoad(int c, Values s, double[][] rows, Scratch scratch) {
    Cell cell = cells[c];
    int n = space.element().size();
    int count = cell.rule().size();
    for (int k = 0; k < count; k++) {
      s.get(firsts[c] + k, scratch.rows[k]);
      if (!real) {
        multiply(scratch.rows[k], cell.re(k), cell.im(k));
      }
    }
    for (int local = 0; local < n; local++) {
      for (int k = 0; k < count; k++) {
        scratch.factors[k] = -bases[c][k * n + local] * (real ? cell.re(k) : 1);
      }
      double[] row = rows[space.node(cell.triangle(), local)];
      Rows.add(row, scratch.rows, identity, scratch.factors, 0, count, 2 * s.columns);
    }
  }

  /** Multiplies each point by its weight. */
  void weigh(Values values) {
    crew.inRanges(
        cells.length,
        SHORTEST_RANGE,
        (from, to) -> {
          double[] row = new double[2 * values.columns];
          for (int c = from; c < to; c++) {
            weigh(c, values, row);
          }
        });
  }

  private void weigh(int c, Values values, double[] row) {
    for (int k = 0; k < cells[c].rule().size(); k++) {
      values.get(firsts[c] + k, row);
      multiply(row, cells[c].re(k), cells[c].im(k));
      values.set(firsts[c] + k, row);
    }
  }

  private static void multiply(double[] row, double re, double im) {
    int columns = row.length / 2;
    for (int c = 0; c < columns; c++) {
      double product = row[c] * re - row[columns + c] * im;
      row[columns + c] = row[c] * im + row[columns + c] * re;
      row[c] = product;
    }
  }

  private final class Scratch {
    final double[][] rows;
    final double[] factors = new double[identity.length];
    final int[] nodes = new int[space.element().size()];

    Scratch(int points, int columns) {
      rows = new double[points][2 * columns];
    }
  }
}

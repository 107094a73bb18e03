package calder.numerics.forward;

import calder.numerics.fem.Element;
import calder.numerics.fem.Quadrature.Cell;
import calder.numerics.fem.Rule;
import calder.numerics.fem.Space;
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
  private final Space space;
  private final Cell[] cells;

  /** For each cell, the basis functions at its points, the node innermost. */
  private final double[][] bases;

  private final int[] identity;
  private final int points;
  private final boolean real;

  Sampling(Space space, List<Cell> quadrature) {
    this.space = space;
    cells = quadrature.toArray(Cell[]::new);
    bases = new double[cells.length][];
    Map<Rule, double[]> tables = new HashMap<>();
    int count = 0;
    int most = space.element().size();
    boolean allReal = true;
    for (int c = 0; c < cells.length; c++) {
      Rule rule = cells[c].rule();
      bases[c] = tables.computeIfAbsent(rule, r -> basis(space.element(), r));
      count = Math.addExact(count, rule.size());
      most = Math.max(most, rule.size());
      for (int k = 0; k < rule.size(); k++) {
        allReal &= cells[c].im(k) == 0;
      }
    }
    identity = IntStream.range(0, most).toArray();
    points = count;
    real = allReal;
  }

  private static double[] basis(Element element, Rule rule) {
    int n = element.size();
    double[] values = new double[rule.size() * n];
    Arrays.setAll(values, e -> element.value(e % n, rule.point(e / n)));
    return values;
  }

  int points() {
    return points;
  }

  /** Whether q is real. */
  boolean isReal() {
    return real;
  }

  /** The nodes of the triangles on which q does not vanish. */
  boolean[] support() {
    boolean[] support = new boolean[space.size()];
    for (Cell cell : cells) {
      for (int local = 0; local < space.element().size(); local++) {
        support[space.node(cell.triangle(), local)] = true;
      }
    }
    return support;
  }

  /** Evaluates at the points the functions whose values at the nodes are the rows. */
  void evaluate(double[][] rows, Values target) {
    Scratch scratch = new Scratch(target.columns);
    for (int c = 0, first = 0; c < cells.length; first += cells[c++].rule().size()) {
      evaluate(c, first, rows, target, scratch);
    }
  }

  private void evaluate(int c, int first, double[][] rows, Values target, Scratch scratch) {
    int n = space.element().size();
    for (int local = 0; local < n; local++) {
      scratch.nodes[local] = space.node(cells[c].triangle(), local);
    }
    double[] row = scratch.rows[0];
    for (int k = 0; k < cells[c].rule().size(); k++) {
      System.arraycopy(bases[c], k * n, scratch.factors, 0, n);
      Arrays.fill(row, 0);
      Rows.add(row, rows, scratch.nodes, scratch.factors, 0, n, row.length);
      target.set(first + k, row);
    }
  }

  /** Subtracts ∫ q s φᵢ dx from the row of each node i. */
  void subtractLoad(Values s, double[][] rows) {
    Scratch scratch = new Scratch(s.columns);
    for (int c = 0, first = 0; c < cells.length; first += cells[c++].rule().size()) {
      subtractLoad(c, first, s, rows, scratch);
    }
  }

  private void subtractLoad(int c, int first, Values s, double[][] rows, Scratch scratch) {
    Cell cell = cells[c];
    int n = space.element().size();
    int count = cell.rule().size();
    for (int k = 0; k < count; k++) {
      s.get(first + k, scratch.rows[k]);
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
    double[] row = new double[2 * values.columns];
    int point = 0;
    for (Cell cell : cells) {
      for (int k = 0; k < cell.rule().size(); k++, point++) {
        values.get(point, row);
        multiply(row, cell.re(k), cell.im(k));
        values.set(point, row);
      }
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

    Scratch(int columns) {
      rows = new double[identity.length][2 * columns];
    }
  }
}

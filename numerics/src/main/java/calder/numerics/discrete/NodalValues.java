package calder.numerics.discrete;

import calder.numerics.fem.Space;
import calder.numerics.kernel.Panel;
import java.util.Arrays;

/**
 * Some functions of a space, the columns, by their values at all nodes. The row of a node has the
 * real parts, and then the imaginary parts unless all are zero.
 */
public final class NodalValues {
  final NodeRows rows;
  private final Space space;
  private final int columns;
  private final boolean real;

  NodalValues(Space space, NodeRows rows, int columns, boolean real) {
    this.space = space;
    this.rows = rows;
    this.columns = columns;
    this.real = real;
  }

  public Space space() {
    return space;
  }

  public int columns() {
    return columns;
  }

  /** Whether all are known to be real. */
  public boolean isReal() {
    return real;
  }

  public double re(int node, int column) {
    return rows.entry(node, column);
  }

  public double im(int node, int column) {
    return real ? 0 : rows.entry(node, columns + column);
  }

  /** Writes the real and then the imaginary parts at a point of a cell to a row. */
  public void at(int cell, double[] lambda, double[] row) {
    int[] sources = new int[space.element().size()];
    double[] basis = new double[Panel.HEIGHT * sources.length];
    for (int local = 0; local < sources.length; local++) {
      sources[local] = rows.rowOf()[space.node(cell, local)];
      basis[Panel.HEIGHT * local] = space.element().value(local, lambda);
    }
    int width = real ? columns : 2 * columns;
    Arrays.fill(row, width, 2 * columns, 0);
    Panel panel = new Panel().aim(new double[][] {row}, 0, 1);
    panel.read(rows.flat()).set(sources, basis, 0, sources.length, width);
  }
}

package calder.numerics.forward;

import calder.numerics.probe.Complex;
import calder.numerics.probe.Family;
import calder.numerics.sparse.Rows;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixSparseCSC;

/**
 * The memory of one batch at a time, and the linear operators on a block of columns.
 *
 * <p>At the quadrature points the problem is u = ε h + G uᵖ, where h is the harmonic extension of f
 * and G s solves −Δw = −q s with w = 0 on the boundary. The flux is ε·linear + Σ dual·uᵖ.
 */
final class Workspace {
  /** The data of a block: h, dual and linear of the class comment, for each column. */
  static final class Block {
    final Values harmonic;
    final Values dual;
    final Complex[] linear;

    private Block(Values harmonic, Values dual, Complex[] linear) {
      this.harmonic = harmonic;
      this.dual = dual;
      this.linear = linear;
    }
  }

  /** The most columns in a block. */
  static final int WIDTH = 32;

  private final Model model;
  private final int[] boundary;
  private final Chunks chunks;
  private double[][] rows = new double[0][];
  private int rowColumns;

  Workspace(Model model) {
    this.model = model;
    chunks = new Chunks(model.crew);
    boundary = model.laplacian.boundary();
  }

  int power() {
    return model.probing.power();
  }

  int branches() {
    return model.probing.branches();
  }

  /** How many columns of {@link Values} may be held at once. */
  int capacity() {
    return Memory.capacity(points(), power());
  }

  /** The most columns of a block that holds this many {@link Values}. */
  int width(int held) {
    return Math.max(1, Math.min(WIDTH, capacity() / held));
  }

  private int points() {
    return model.sampling.points();
  }

  /** Starts a block with a column for each excitation. The caller closes its values. */
  Block start(List<Excitation> columns) {
    int count = columns.size();
    if (count > rowColumns) {
      rowColumns = count;
      rows = new double[0][];
      rows = model.laplacian.rows(2 * count);
    }
    prescribe(columns, false);
    model.laplacian.extend(rows, 2 * count);
    Values harmonic = evaluate(count);
    Complex[] linear = new Complex[count];
    Arrays.fill(linear, Complex.ZERO);
    Values dual;
    if (model.normalDerivative != null) {
      dual = boundaryDual(model.normalDerivative, columns, linear);
    } else if (model.probing.family() == Family.TEST_FUNCTION) {
      prescribe(columns, true);
      model.laplacian.extend(rows, 2 * count);
      dual = evaluate(count);
    } else {
      dual = harmonic.constant(1);
    }
    model.sampling.weigh(dual);
    return new Block(harmonic, dual, linear);
  }

  /** G s. */
  Values respond(Values s) {
    model.laplacian.clearLoads(rows, 2 * s.columns);
    model.sampling.subtractLoad(s, rows);
    model.laplacian.solve(rows, 2 * s.columns);
    return evaluate(s.columns);
  }

  private Values evaluate(int columns) {
    Values values = Values.unset(points(), columns, chunks);
    model.sampling.evaluate(rows, values);
    return values;
  }

  /** Sets the rows to v₀ or f on the boundary, and to zero inside. */
  private void prescribe(List<Excitation> columns, boolean test) {
    int count = columns.size();
    model.laplacian.clear(rows, 2 * count);
    for (int node : boundary) {
      double x = model.space.x(node);
      double y = model.space.y(node);
      for (int c = 0; c < count; c++) {
        Excitation column = columns.get(c);
        Complex value =
            test
                ? model.probing.test(column.frequency, x, y)
                : model.probing.boundary(column.frequency, column.branch, x, y);
        rows[node][c] = value.re();
        rows[node][count + c] = value.im();
      }
    }
  }

  /**
   * The boundary flux is g·u for g = v₀ᵀN, and by symmetry g·Gs = ∫ q s z with z = −K⁻¹g. Gives z,
   * and g·h in {@code linear}. The rows must hold h.
   */
  private Values boundaryDual(DMatrixSparseCSC normal, List<Excitation> columns, Complex[] linear) {
    int count = columns.size();
    int[] near =
        IntStream.range(0, normal.numCols)
            .filter(node -> normal.col_idx[node + 1] > normal.col_idx[node])
            .toArray();
    double[][] harmonic =
        Arrays.stream(near).mapToObj(node -> rows[node].clone()).toArray(double[][]::new);
    prescribe(columns, true);
    double[][] g = new double[near.length][2 * count];
    for (int i = 0; i < near.length; i++) {
      int from = normal.col_idx[near[i]];
      int to = normal.col_idx[near[i] + 1];
      Rows.add(g[i], rows, normal.nz_rows, normal.nz_values, from, to, 2 * count);
    }
    for (int i = 0; i < near.length; i++) {
      for (int c = 0; c < count; c++) {
        Complex h = new Complex(harmonic[i][c], harmonic[i][count + c]);
        linear[c] = linear[c].plus(h.times(new Complex(g[i][c], g[i][count + c])));
        rows[near[i]][c] = -g[i][c];
        rows[near[i]][count + c] = -g[i][count + c];
      }
    }
    model.laplacian.solve(rows, 2 * count);
    return evaluate(count);
  }
}

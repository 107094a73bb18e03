package calder.numerics.forward;

import calder.numerics.fem.Space;
import calder.numerics.parallel.Crew;
import calder.numerics.sparse.NestedDissection;
import calder.numerics.sparse.Rows;
import calder.numerics.sparse.SparseCholesky;
import calder.numerics.sparse.Sweep;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixSparseCSC;

/**
 * The Dirichlet problem of −Δ, factored once and pruned to the nodes that matter. It works in place
 * on rows, one for each node with one entry for each right-hand side.
 */
final class Laplacian {
  /** The rows that are worth handing to another thread. */
  private static final int SHORTEST_RANGE = 2048;

  private final Crew crew;
  private final int size;
  private final int[] boundary;

  /** The nodes that have rows. */
  private final int[] used;

  /** The nodes whose rows {@link #solve} reads. */
  private final int[] loadRows;

  private final DMatrixSparseCSC lifting;
  private final Sweep fromBoundary;
  private final Sweep fromSupport;
  private final Sweep toSupport;

  /**
   * Factors the stiffness matrix.
   *
   * @param matrix the stiffness matrix, which is overwritten
   * @param support the nodes where loads act and where solutions are wanted
   */
  Laplacian(Space space, DMatrixSparseCSC matrix, boolean[] support, Crew crew) {
    this.crew = crew;
    size = space.size();
    boundary = IntStream.range(0, size).filter(space::isBoundary).toArray();
    lifting = detachBoundary(matrix, space);
    double[] x = new double[size];
    double[] y = new double[size];
    boolean[] lifted = new boolean[size];
    boolean[] loaded = new boolean[size];
    for (int node = 0; node < size; node++) {
      x[node] = space.x(node);
      y[node] = space.y(node);
      lifted[node] = lifting.col_idx[node + 1] > lifting.col_idx[node];
      loaded[node] = support[node] && !space.isBoundary(node);
    }
    int[] order = NestedDissection.order(matrix, x, y, loaded);
    SparseCholesky factor = new SparseCholesky.Analysis(matrix, order).factor(matrix, crew);
    Crew.Both<Sweep, Sweep> forward =
        crew.both(() -> factor.forward(lifted), () -> factor.forward(loaded));
    fromBoundary = forward.first();
    fromSupport = forward.second();
    toSupport = factor.backward(loaded);
    loadRows = fromSupport.rows();
    boolean[] seen = new boolean[size];
    IntStream.Builder all = IntStream.builder();
    for (int[] nodes : new int[][] {loadRows, fromBoundary.rows(), boundary}) {
      for (int node : nodes) {
        if (!seen[node]) {
          seen[node] = true;
          all.add(node);
        }
      }
    }
    used = all.build().toArray();
  }

  /**
   * Leaves the boundary nodes only their diagonal entries. Column i of the result has the negated
   * entries that joined the inner node i to the boundary.
   */
  private static DMatrixSparseCSC detachBoundary(DMatrixSparseCSC matrix, Space space) {
    int size = space.size();
    DMatrixSparseCSC coupling = new DMatrixSparseCSC(size, size, 64);
    int kept = 0;
    for (int column = 0; column < size; column++) {
      int start = matrix.col_idx[column];
      matrix.col_idx[column] = kept;
      boolean fixed = space.isBoundary(column);
      for (int k = start; k < matrix.col_idx[column + 1]; k++) {
        int row = matrix.nz_rows[k];
        if (row == column || !(fixed || space.isBoundary(row))) {
          matrix.nz_rows[kept] = row;
          matrix.nz_values[kept++] = matrix.nz_values[k];
        } else if (!fixed) {
          if (coupling.nz_length == coupling.nz_rows.length) {
            coupling.growMaxLength(2 * coupling.nz_length, true);
          }
          coupling.nz_rows[coupling.nz_length] = row;
          coupling.nz_values[coupling.nz_length++] = -matrix.nz_values[k];
        }
      }
      coupling.col_idx[column + 1] = coupling.nz_length;
    }
    matrix.col_idx[size] = kept;
    matrix.nz_length = kept;
    return coupling;
  }

  int[] boundary() {
    return boundary.clone();
  }

  /** The number of rows that take memory. */
  int rowCount() {
    return used.length;
  }

  /** The entries of the factor that {@link #solve} goes through, there and back. */
  long entries() {
    return (long) fromSupport.entries() + toSupport.entries();
  }

  /** Zero rows, allocated in the order of the sweeps. Those of unused nodes are empty. */
  double[][] rows(int width) {
    double[][] rows = new double[size][];
    Arrays.fill(rows, new double[0]);
    for (int node : used) {
      rows[node] = new double[width];
    }
    return rows;
  }

  /** Zeroes every row, ready for {@link #extend}. */
  void clear(double[][] rows, int width) {
    clear(rows, used, width);
  }

  /** Zeroes the rows that {@link #solve} reads. */
  void clearLoads(double[][] rows, int width) {
    clear(rows, loadRows, width);
  }

  private void clear(double[][] rows, int[] nodes, int width) {
    crew.inRanges(
        nodes.length,
        SHORTEST_RANGE,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            Arrays.fill(rows[nodes[i]], 0, width, 0);
          }
        });
  }

  /** Extends the values at the boundary nodes harmonically to the support. */
  void extend(double[][] rows, int width) {
    for (int node : used) {
      int[] starts = lifting.col_idx;
      Rows.add(
          rows[node],
          rows,
          lifting.nz_rows,
          lifting.nz_values,
          starts[node],
          starts[node + 1],
          width);
    }
    fromBoundary.apply(rows, width, crew);
    toSupport.apply(rows, width, crew);
  }

  /** Replaces loads on the support by the solution that is zero on the boundary. */
  void solve(double[][] rows, int width) {
    clear(rows, boundary, width);
    fromSupport.apply(rows, width, crew);
    toSupport.apply(rows, width, crew);
  }
}

package calder.numerics.discrete;

import calder.numerics.dense.Vectors;
import calder.numerics.equation.BoundaryCondition;
import calder.numerics.fem.Space;
import calder.numerics.kernel.FlatRows;
import calder.numerics.kernel.Panel;
import calder.numerics.parallel.Crew;
import calder.numerics.sparse.ColumnCounts;
import calder.numerics.sparse.ComplexMatrix;
import calder.numerics.sparse.Substitution;
import calder.numerics.sparse.SymmetricFactor;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.sparse.csc.CommonOps_DSCC;
import org.jspecify.annotations.Nullable;

/**
 * The linear part with its boundary condition, factored once and pruned to the nodes that matter.
 * It works in place on {@link NodeRows}.
 *
 * <p>{@link BoundaryData} start in the rows of the boundary. Dirichlet values become loads through
 * the matrix, and the others are loads already.
 */
final class BoundaryProblem {
  /** The rows that are worth handing to another thread. */
  private static final int SHORTEST_RANGE = 2048;

  /** The bytes that it keeps, roughly. */
  final long bytes;

  final BoundaryData data;

  private final Crew crew;
  private final int size;
  private final int[] boundary;

  /**
   * The row of each node. First come those that {@link #solve} visits, then the boundary, then
   * those that only {@link #extend} visits, and then the rest, each kind in the order of
   * elimination.
   */
  private final int[] rowOf;

  /** Where the rows of the first three kinds end. */
  private final int solvedEnd;

  private final int boundaryEnd;
  private final int usedEnd;

  /** Column i gives the load at node i from the boundary data. */
  private final ComplexMatrix lifting;

  private final int[] besideBoundary;
  private final Substitution fromBoundary;
  private final Substitution fromSupport;
  private final Substitution toSupport;
  private final @Nullable Substitution toAll;

  /** Column i gives the {@link #currents current} at the node boundary[i]. */
  private final ComplexMatrix rim;

  private final boolean real;

  /**
   * Factors the matrix of the linear part.
   *
   * @param system is overwritten
   * @param support the nodes where loads act and where solutions are wanted
   * @param everywhere whether solutions may be asked for at all nodes too
   * @param reserved the bytes of the heap that the caller will need besides
   */
  BoundaryProblem(
      Space space,
      LinearSystem system,
      BoundaryCondition condition,
      boolean[] support,
      boolean everywhere,
      long reserved,
      Crew crew) {
    this.crew = crew;
    size = space.size();
    ComplexMatrix matrix = system.matrix;
    real = matrix.parts() == 1;
    int[] nodes = IntStream.range(0, size).filter(space::isBoundary).toArray();
    boundary = nodes;
    data = new BoundaryData(space, nodes, system.linear, condition);
    boolean[] loaded = new boolean[size];
    boolean[] inner = new boolean[size];
    for (int node = 0; node < size; node++) {
      inner[node] = !condition.fixes(space, node);
      loaded[node] = support[node] && inner[node];
    }
    int[] order = NodeOrder.of(space, matrix.re(), inner, loaded);
    if (condition.isDirichlet()) {
      rim = matrix.map(part -> columns(part, nodes));
      lifting = matrix.map(part -> detachBoundary(part, inner));
    } else {
      lifting = new ComplexMatrix(identityOn(nodes, size), null);
      rim = lifting.map(part -> columns(part, nodes));
      Vectors.scale(rim.re().nz_values, -1);
    }
    boolean[] lifted = new boolean[size];
    for (int node = 0; node < size; node++) {
      lifted[node] = lifting.re().col_idx[node + 1] > lifting.re().col_idx[node];
    }
    besideBoundary = IntStream.range(0, size).filter(node -> lifted[node]).toArray();
    boolean whole = Arrays.equals(loaded, inner);
    // In a solid, the sweep from the boundary goes through nearly all of the factor anyway.
    boolean oneForward = whole && space.mesh().dimension() == 3;
    ColumnCounts counts = new ColumnCounts(matrix.re(), order);
    long swept =
        (everywhere && !whole ? counts.entries(inner) : 0)
            + (oneForward ? 0 : counts.entries(lifted))
            + 2 * counts.entries(loaded);
    long perEntry = real ? 1 : 4;
    Footprint.requireFactor(space, perEntry * counts.entries(inner), perEntry * swept, reserved);
    bytes = Footprint.kept(space, perEntry * swept);
    SymmetricFactor factor = SymmetricFactor.of(matrix, counts, crew);
    if (system.resonances != null) {
      system.resonances.require(matrix, factor.ofRealForm());
    }
    rowOf = new int[size];
    Arrays.fill(rowOf, -1);
    solvedEnd = number(factor.visited(loaded), 0);
    boundaryEnd = number(boundary, solvedEnd);
    usedEnd = number(factor.visited(lifted), boundaryEnd);
    number(order, usedEnd);
    Crew.Both<Substitution, Substitution> forward =
        crew.both(
            () -> factor.forward(loaded, rowOf),
            () -> oneForward ? factor.backward(loaded, rowOf) : factor.forward(lifted, rowOf));
    fromSupport = forward.first();
    fromBoundary = oneForward ? fromSupport : forward.second();
    toSupport = oneForward ? forward.second() : factor.backward(loaded, rowOf);
    toAll = !everywhere ? null : whole ? toSupport : factor.backward(inner, rowOf);
  }

  /** Gives the next rows to those of some nodes that have none, and tells where they end. */
  private int number(int[] nodes, int first) {
    int next = first;
    for (int node : nodes) {
      if (rowOf[node] < 0) {
        rowOf[node] = next++;
      }
    }
    return next;
  }

  private static DMatrixSparseCSC identityOn(int[] nodes, int size) {
    double[] diagonal = new double[size];
    Arrays.stream(nodes).forEach(node -> diagonal[node] = 1);
    DMatrixSparseCSC identity = CommonOps_DSCC.diag(diagonal);
    CommonOps_DSCC.removeZeros(identity, 0);
    return identity;
  }

  private static DMatrixSparseCSC columns(DMatrixSparseCSC matrix, int[] chosen) {
    int[] starts = matrix.col_idx;
    int entries = Arrays.stream(chosen).map(j -> starts[j + 1] - starts[j]).sum();
    DMatrixSparseCSC part = new DMatrixSparseCSC(matrix.numRows, chosen.length, entries);
    for (int i = 0; i < chosen.length; i++) {
      int length = starts[chosen[i] + 1] - starts[chosen[i]];
      System.arraycopy(matrix.nz_rows, starts[chosen[i]], part.nz_rows, part.nz_length, length);
      System.arraycopy(matrix.nz_values, starts[chosen[i]], part.nz_values, part.nz_length, length);
      part.nz_length += length;
      part.col_idx[i + 1] = part.nz_length;
    }
    return part;
  }

  /**
   * Leaves the boundary nodes only their diagonal entries. Column i of the result has the negated
   * entries that joined the inner node i to the boundary.
   */
  private static DMatrixSparseCSC detachBoundary(DMatrixSparseCSC matrix, boolean[] inner) {
    int size = inner.length;
    DMatrixSparseCSC coupling = new DMatrixSparseCSC(size, size, 64);
    int kept = 0;
    for (int column = 0; column < size; column++) {
      int start = matrix.col_idx[column];
      matrix.col_idx[column] = kept;
      boolean fixed = !inner[column];
      for (int k = start; k < matrix.col_idx[column + 1]; k++) {
        int row = matrix.nz_rows[k];
        if (row == column || (!fixed && inner[row])) {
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

  /** Whether real data have real solutions. */
  boolean isReal() {
    return real;
  }

  /** The width of rows for so many numbers. A complex factor needs halves with nothing after. */
  int width(int numbers) {
    return real ? Panel.padded(numbers) : numbers;
  }

  /** The same memory, with the nodes in this problem's rows. */
  NodeRows renumbered(NodeRows rows) {
    return new NodeRows(rows.flat(), rowOf);
  }

  /** The number of rows that take memory. */
  int rowCount() {
    return usedEnd;
  }

  /** The entries of the factor that {@link #solve} goes through, there and back. */
  long entries() {
    return (long) fromSupport.entries() + toSupport.entries();
  }

  /** The rows of some nodes. */
  int[] rowsOf(int[] nodes) {
    return Arrays.stream(nodes).map(node -> rowOf[node]).toArray();
  }

  /** Some nodes in the order of their rows. */
  int[] sorted(int[] nodes) {
    return Arrays.stream(nodes)
        .mapToLong(node -> ((long) rowOf[node] << Integer.SIZE) | node)
        .sorted()
        .mapToInt(key -> (int) key)
        .toArray();
  }

  /** Zero rows for the nodes that {@link #extend} and {@link #solve} visit. */
  NodeRows rows(int width) {
    return new NodeRows(FlatRows.zeros(usedEnd, width), rowOf);
  }

  /** Zero rows for all nodes. */
  NodeRows rowsEverywhere(int width) {
    return new NodeRows(FlatRows.zeros(size, width), rowOf);
  }

  /** Zeroes every row, ready for {@link #extend}. */
  void clear(NodeRows rows) {
    clear(rows, usedEnd);
  }

  /** Zeroes the rows that {@link #solve} reads, and those of the boundary, which take loads too. */
  void clearLoads(NodeRows rows) {
    clear(rows, boundaryEnd);
  }

  private void clear(NodeRows rows, int end) {
    crew.inRanges(end, SHORTEST_RANGE, rows.flat()::clear);
  }

  /** Replaces the data at the boundary nodes by their linear solution on the support. */
  void extend(NodeRows rows) {
    lift(rows);
    toSupport.apply(rows.flat(), crew);
  }

  /** The same to all nodes, each of which must have a row. */
  void extendEverywhere(NodeRows rows) {
    lift(rows);
    Objects.requireNonNull(toAll).apply(rows.flat(), crew);
  }

  private void lift(NodeRows rows) {
    double[][] loads = new double[besideBoundary.length][];
    Arrays.setAll(loads, i -> rows.combined(lifting, besideBoundary[i]));
    for (int i = 0; i < loads.length; i++) {
      rows.set(besideBoundary[i], loads[i]);
    }
    fromBoundary.apply(rows.flat(), crew);
  }

  /** Replaces loads on the support by the solution without boundary data. */
  void solve(NodeRows rows) {
    solve(rows, toSupport);
  }

  /** The same at all nodes, each of which must have a row. */
  void solveEverywhere(NodeRows rows) {
    solve(rows, Objects.requireNonNull(toAll));
  }

  private void solve(NodeRows rows, Substitution back) {
    rows.flat().clear(solvedEnd, boundaryEnd);
    fromSupport.apply(rows.flat(), crew);
    back.apply(rows.flat(), crew);
  }

  /**
   * The weight of each boundary node's datum in the linear term of a reading, where the rows hold
   * the sensor's dual function v. It is the weak form of ∫ φᵢ σ ∂v/∂ν ds, or else −v at the node.
   */
  double[][] currents(NodeRows rows) {
    double[][] currents = new double[boundary.length][];
    Arrays.setAll(currents, i -> rows.combined(rim, i));
    return currents;
  }
}

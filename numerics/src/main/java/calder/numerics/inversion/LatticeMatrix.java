package calder.numerics.inversion;

import calder.numerics.Heap;
import calder.numerics.parallel.Crew;
import calder.numerics.sparse.NestedDissection;
import calder.numerics.sparse.SparseCholesky;
import java.util.Arrays;
import org.ejml.data.DMatrixSparseCSC;

/**
 * A sparse matrix diag + Dᵀ S D, where S has a block for each group of {@link Differences}. The
 * pattern is analysed once; the values can be set and factored many times.
 */
final class LatticeMatrix {
  private final Differences differences;
  private final DMatrixSparseCSC matrix;
  private final SparseCholesky.Analysis analysis;

  /** Where the entries lie, and its analysis, which is dear. Any number of matrices share one. */
  record Pattern(
      Differences differences, int[] starts, int[] rows, SparseCholesky.Analysis analysis) {}

  /** A zero matrix. */
  LatticeMatrix(Pattern pattern) {
    differences = pattern.differences;
    analysis = pattern.analysis;
    int size = pattern.starts.length - 1;
    matrix = new DMatrixSparseCSC(size, size, 0);
    matrix.col_idx = pattern.starts;
    matrix.nz_rows = pattern.rows;
    matrix.nz_length = pattern.starts[size];
    matrix.nz_values = new double[matrix.nz_length];
  }

  /**
   * The pattern of the differences among some unknowns of an image.
   *
   * @param once whether it is factored only once. On a plane the best order then costs more than it
   *     saves.
   */
  static Pattern analyse(PixelGrid lattice, int[] unknowns, Differences differences, boolean once) {
    int size = unknowns.length;
    if (lattice.dimension() == 3 && differences.rows() > 0) {
      // The factor of n voxels has about 8 n^(4/3) entries.
      Heap.require(
          (long) (100.0 * size * lattice.side(Math.min(size, lattice.size()))),
          "The sparse factor for " + Math.min(size, lattice.size()) + " voxels",
          "Use fewer cells, or give min or max, with which no factor is needed");
    }
    DMatrixSparseCSC matrix = entries(size, lattice.dimension(), differences);
    double[][] positions = new double[lattice.dimension()][size];
    for (int a = 0; a < positions.length; a++) {
      for (int i = 0; i < size; i++) {
        positions[a][i] = lattice.index(unknowns[i] % lattice.size(), a);
      }
    }
    int[] order =
        once && lattice.dimension() == 2
            ? NestedDissection.quickOrder(matrix, positions)
            : NestedDissection.order(matrix, positions);
    return new Pattern(
        differences, matrix.col_idx, matrix.nz_rows, new SparseCholesky.Analysis(matrix, order));
  }

  /** Each column starts with its diagonal entry. */
  private static DMatrixSparseCSC entries(int size, int dimension, Differences differences) {
    // A cell is coupled to itself and to d (d + 1) neighbours at most, in each of two channels.
    int room = 2 * (1 + dimension * (dimension + 1));
    int[] linked = new int[room * size];
    int[] counts = new int[size];
    for (int i = 0; i < size; i++) {
      link(linked, room * i, counts, i, i);
    }
    for (int group = 0; group < differences.groups(); group++) {
      linkGroup(differences, group, linked, room, counts);
    }
    DMatrixSparseCSC matrix = new DMatrixSparseCSC(size, size, Arrays.stream(counts).sum());
    for (int column = 0; column < size; column++) {
      System.arraycopy(linked, room * column, matrix.nz_rows, matrix.nz_length, counts[column]);
      matrix.nz_length += counts[column];
      matrix.col_idx[column + 1] = matrix.nz_length;
    }
    return matrix;
  }

  private static void linkGroup(
      Differences differences, int group, int[] linked, int room, int[] counts) {
    int first = 2 * differences.start(group);
    int count = 2 * differences.start(group + 1) - first;
    for (int pair = 0; pair < count * count; pair++) {
      int column = endpoint(differences, first + pair / count);
      link(linked, room * column, counts, column, endpoint(differences, first + pair % count));
    }
  }

  private static int endpoint(Differences differences, int index) {
    return index % 2 == 0 ? differences.from(index / 2) : differences.to(index / 2);
  }

  private static void link(int[] linked, int start, int[] counts, int column, int row) {
    for (int k = start; k < start + counts[column]; k++) {
      if (linked[k] == row) {
        return;
      }
    }
    linked[start + counts[column]++] = row;
  }

  void clear() {
    Arrays.fill(matrix.nz_values, 0);
  }

  void addDiagonal(int unknown, double value) {
    matrix.nz_values[matrix.col_idx[unknown]] += value;
  }

  /** Adds to the entry of S for two rows of one group. */
  void addCoupling(int a, int b, double value) {
    double scaled = value * differences.scale(a) * differences.scale(b);
    add(differences.from(a), differences.from(b), scaled);
    add(differences.to(a), differences.to(b), scaled);
    add(differences.from(a), differences.to(b), -scaled);
    add(differences.to(a), differences.from(b), -scaled);
  }

  /** Adds a multiple of Dᵀ D. */
  void addLaplacian(double factor) {
    for (int row = 0; row < differences.rows(); row++) {
      addCoupling(row, row, factor);
    }
  }

  private void add(int row, int column, double value) {
    int k = matrix.col_idx[column];
    while (matrix.nz_rows[k] != row) {
      k++;
    }
    matrix.nz_values[k] += value;
  }

  /** Raises each diagonal entry by a fraction of itself and by a constant. */
  void raiseDiagonal(double fraction, double constant) {
    for (int column = 0; column < matrix.numCols; column++) {
      addDiagonal(column, fraction * matrix.nz_values[matrix.col_idx[column]] + constant);
    }
  }

  SparseCholesky factor(Crew crew) {
    return analysis.factor(matrix, crew);
  }

  double[] times(double[] x) {
    double[] product = new double[x.length];
    for (int column = 0; column < x.length; column++) {
      for (int k = matrix.col_idx[column]; k < matrix.col_idx[column + 1]; k++) {
        product[column] += matrix.nz_values[k] * x[matrix.nz_rows[k]];
      }
    }
    return product;
  }
}

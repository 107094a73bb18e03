package calder.numerics.inversion.operator;

import calder.numerics.NumericalException;
import calder.numerics.dense.Products;
import calder.numerics.dense.Vectors;
import calder.numerics.fem.Space;
import calder.numerics.parallel.Crew;
import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;

/**
 * A few nodes whose values determine every function of a family, to a tolerance: f = f(J) U(J)⁻¹ U,
 * where J are those nodes and the rows of U span the family. U(J) is upper triangular.
 *
 * <p>It grows by Gaussian elimination on members of the family, a block at a time, so the family is
 * never held whole.
 */
public final class Skeleton {
  /** The nodes that are worked on at once, so that the long rows are never copied whole. */
  static final int STRIP = 4096;

  /**
   * Functions that span the family and are orthogonal over the domain.
   *
   * @param functions by function, then by node
   * @param root C, for which U = C times the functions
   * @param size the root mean square of each function
   */
  public record OrthogonalBasis(double[][] functions, double[][] root, double size) {}

  private final Crew crew;

  /** J. */
  private int[] nodes = new int[0];

  /** U. */
  private double[][] rows = new double[0][];

  public Skeleton(Crew crew) {
    this.crew = crew;
  }

  public int size() {
    return nodes.length;
  }

  int[] nodes() {
    return nodes;
  }

  /** Multiplies the family by a function of the nodes. */
  void multiply(double[] factor) {
    for (double[] row : rows) {
      Arrays.setAll(row, node -> row[node] * factor[node]);
    }
  }

  /**
   * Grows until no member of a block leaves more than the tolerance at any node.
   *
   * @param block by member, then by node. It is overwritten
   * @return the coefficients of the rows of U in each member. Later rows have none in it
   */
  public double[][] absorb(double[][] block, double tolerance) {
    int before = size();
    double[][] known = new double[block.length][];
    for (int i = 0; i < block.length; i++) {
      double[] member = block[i];
      known[i] = Arrays.stream(nodes).mapToDouble(node -> -member[node]).toArray();
    }
    Products.add(block, coefficients(known), rows, crew);
    int[] moreNodes = Arrays.copyOf(nodes, before + block.length);
    double[][] moreRows = Arrays.copyOf(rows, moreNodes.length);
    double[][] coefficients = new double[block.length][];
    int count = before;
    for (int i = 0; i < block.length; i++) {
      double[] row = block[i];
      coefficients[i] = Arrays.copyOf(Vectors.scaled(-1, known[i]), count + 1);
      for (int k = before; k < count; k++) {
        coefficients[i][k] = row[moreNodes[k]];
        Vectors.add(row, -coefficients[i][k], moreRows[k]);
      }
      for (int k = 0; k < count; k++) {
        row[moreNodes[k]] = 0;
      }
      int pivot = largest(row);
      if (Math.abs(row[pivot]) > tolerance) {
        coefficients[i][count] = row[pivot];
        moreNodes[count] = pivot;
        moreRows[count++] = Vectors.scaled(1 / row[pivot], row);
      }
      coefficients[i] = Arrays.copyOf(coefficients[i], count);
    }
    nodes = Arrays.copyOf(moreNodes, count);
    rows = Arrays.copyOf(moreRows, count);
    return coefficients;
  }

  private static int largest(double[] row) {
    int pivot = 0;
    double most = 0;
    for (int node = 0; node < row.length; node++) {
      if (Math.abs(row[node]) > most) {
        most = Math.abs(row[node]);
        pivot = node;
      }
    }
    return pivot;
  }

  /** Overwrites the values of functions at the nodes J with their coefficients of the rows of U. */
  double[][] coefficients(double[][] values) {
    double[] pivotRow = new double[nodes.length];
    for (int k = 0; k < nodes.length; k++) {
      for (int later = k + 1; later < nodes.length; later++) {
        pivotRow[later] = rows[k][nodes[later]];
      }
      for (double[] function : values) {
        function[k] /= rows[k][nodes[k]];
        Vectors.add(function, -function[k], pivotRow, k + 1, nodes.length);
      }
    }
    return values;
  }

  /** Turns U into orthogonal functions, in place, which uses the skeleton up. */
  public OrthogonalBasis orthogonalize(Space space) {
    DMatrixRMaj factor = gramFactor(space);
    double[][] root = factor.get2DData();
    TriangularSolver_DDRM.invertLower(factor.data, factor.numRows);
    double[][] mixing = factor.get2DData();
    for (int from = 0; from < space.size(); from += STRIP) {
      double[][] mixed = Products.of(mixing, strip(from), crew);
      for (int row = 0; row < rows.length; row++) {
        System.arraycopy(mixed[row], 0, rows[row], from, mixed[row].length);
      }
    }
    return new OrthogonalBasis(rows, root, 1 / Math.sqrt(space.element().size()));
  }

  private double[][] strip(int from) {
    return Arrays.stream(rows)
        .map(row -> Arrays.copyOfRange(row, from, Math.min(row.length, from + STRIP)))
        .toArray(double[][]::new);
  }

  /**
   * The Cholesky factor of the rows' products, where a node has the share of the domain that its
   * cells have.
   */
  private DMatrixRMaj gramFactor(Space space) {
    double[] shares = new double[space.size()];
    double whole = space.mesh().measure();
    for (int cell = 0; cell < space.mesh().cellCount(); cell++) {
      for (int local = 0; local < space.element().size(); local++) {
        shares[space.node(cell, local)] += space.mesh().measure(cell) / whole;
      }
    }
    DMatrixRMaj gram = new DMatrixRMaj(rows.length, rows.length);
    for (int from = 0; from < shares.length; from += STRIP) {
      double[][] weighted = strip(from);
      for (double[] row : weighted) {
        for (int node = 0; node < row.length; node++) {
          row[node] *= Math.sqrt(shares[from + node]);
        }
      }
      Vectors.add(gram.data, 1, Products.gram(weighted, crew));
    }
    for (int row = 0; row < rows.length; row++) {
      gram.add(row, row, 1e-11 * gram.get(row, row));
    }
    if (!new CholeskyDecompositionInner_DDRM(true).decompose(gram)) {
      throw new NumericalException("The kernels of the Jacobian cannot be made orthogonal.");
    }
    return gram;
  }
}

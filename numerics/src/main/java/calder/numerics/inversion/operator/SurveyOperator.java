package calder.numerics.inversion.operator;

import calder.numerics.Heap;
import calder.numerics.InvalidProblemException;
import calder.numerics.NumericalException;
import calder.numerics.dense.Products;
import calder.numerics.dense.Vectors;
import calder.numerics.discrete.Discretization;
import calder.numerics.fem.Space;
import calder.numerics.mesh.Mesh;
import calder.numerics.parallel.Crew;
import calder.numerics.survey.Instrument;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;

/**
 * The map from q to the responses ∫ q v_fᵖ v_g dx of every drive f and sensor g. It depends on the
 * mesh and the instrument alone: not on a lattice, the data or their weights. It is immutable.
 *
 * <p>No row is formed. A {@link Skeleton} of the products v_fᵖ v_g gives each from its values at a
 * few hundred nodes, so only the drives and the sensors at those nodes are kept.
 */
public final class SurveyOperator {
  /** The error of a product at a node, relative to the norm of all products there. */
  public static final double TOLERANCE = 1e-5;

  /** The most independent products. */
  public static final int MAX_RANK = 4000;

  /** The nodes that are worked on at once, so that the long rows are never copied whole. */
  private static final int STRIP = 4096;

  /** The rows of the basis that are stored together, for the same reason. */
  private static final int PIECE = 128;

  /** Somewhere to keep an operator, as numbered pieces. */
  @FunctionalInterface
  public interface Store {
    /** Returns what {@code build} gives, or gave before. */
    double[] recall(int piece, Supplier<double[]> build);
  }

  /** Functions that span the products, by node. They are orthonormal over the domain. */
  private final double[][] basis;

  /** Takes the values of a product at the skeleton's nodes to its coefficients in the basis. */
  private final double[][] interpolation;

  /** At the skeleton's nodes. */
  private final Factors drives;

  private final Factors sensors;

  private SurveyOperator(
      double[][] basis, double[][] interpolation, Factors drives, Factors sensors) {
    this.basis = basis;
    this.interpolation = interpolation;
    this.drives = drives;
    this.sensors = sensors;
  }

  /** The space on which a mesh models a survey: cubic if that is small, and else quadratic. */
  public static Space space(Mesh mesh) {
    return new Space(mesh, Space.size(mesh, 3) <= 20_000 ? 3 : 2);
  }

  public static SurveyOperator of(Space space, Instrument instrument, Crew crew) {
    int functions = instrument.drives().size() + instrument.sensors().size();
    requireRoom(space, 2 * functions, 0);
    Discretization discretization =
        new Discretization(space.mesh(), space.element().degree(), crew);
    Factors drives = Factors.of(discretization, instrument.drives(), instrument.power());
    Factors sensors = Factors.of(discretization, instrument.sensors(), 1);
    double[] perDrive = drives.equalizers();
    double[] perSensor = sensors.equalizers();
    double[] scale = scale(drives.norms(perDrive), sensors.norms(perSensor));
    boolean real = drives.isReal() && sensors.isReal();
    Random random = new Random(1);
    Supplier<double[][]> members =
        () -> {
          Factors f = drives.mixed(Skeleton.BLOCK, perDrive, random, crew);
          Factors g = sensors.mixed(Skeleton.BLOCK, perSensor, random, crew);
          double[][] block = new double[Skeleton.BLOCK][scale.length];
          for (int i = 0; i < block.length; i++) {
            for (int node = 0; node < scale.length; node++) {
              block[i][node] = f.product(i, g, i, node, !real && i % 2 == 1) / scale[node];
            }
          }
          return block;
        };
    Skeleton skeleton =
        Skeleton.of(members, TOLERANCE, rank -> requireRoom(space, functions, rank), crew);
    for (double[] row : skeleton.rows()) {
      Arrays.setAll(row, node -> row[node] * scale[node]);
    }
    // With U Uᵀ = C Cᵀ over the domain, a product is f(J) U(J)⁻¹ C times the basis C⁻¹ U.
    DMatrixRMaj root = gramFactor(skeleton.rows(), space, crew);
    double[][] inverse = skeleton.coefficients(CommonOps_DDRM.identity(root.numRows).get2DData());
    double[][] interpolation = Products.of(inverse, root.get2DData(), crew);
    TriangularSolver_DDRM.invertLower(root.data, root.numRows);
    double[][] basis = skeleton.rows();
    double[][] mixing = root.get2DData();
    for (int from = 0; from < space.size(); from += STRIP) {
      double[][] mixed = Products.of(mixing, strip(basis, from), crew);
      for (int row = 0; row < basis.length; row++) {
        System.arraycopy(mixed[row], 0, basis[row], from, mixed[row].length);
      }
    }
    return new SurveyOperator(
        basis, interpolation, drives.at(skeleton.nodes()), sensors.at(skeleton.nodes()));
  }

  private static double[][] strip(double[][] rows, int from) {
    return Arrays.stream(rows)
        .map(row -> Arrays.copyOfRange(row, from, Math.min(row.length, from + STRIP)))
        .toArray(double[][]::new);
  }

  /** The Cholesky factor of the rows' products, with each cell shared evenly among its nodes. */
  private static DMatrixRMaj gramFactor(double[][] rows, Space space, Crew crew) {
    double[] shares = new double[space.size()];
    double whole = space.mesh().measure();
    for (int cell = 0; cell < space.mesh().cellCount(); cell++) {
      for (int local = 0; local < space.element().size(); local++) {
        shares[space.node(cell, local)] += space.mesh().measure(cell) / whole;
      }
    }
    DMatrixRMaj gram = new DMatrixRMaj(rows.length, rows.length);
    for (int from = 0; from < shares.length; from += STRIP) {
      double[][] weighted = strip(rows, from);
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
      throw new NumericalException("The survey's products cannot be made orthogonal.");
    }
    return gram;
  }

  /**
   * The norm of all products at each node, but no less than the median: blind spots need few
   * digits.
   */
  private static double[] scale(double[] drives, double[] sensors) {
    double[] norms = new double[drives.length];
    Arrays.setAll(norms, node -> drives[node] * sensors[node]);
    double[] seen = Arrays.stream(norms).filter(norm -> norm > 0).sorted().toArray();
    if (seen.length == 0) {
      throw new InvalidProblemException(
          "The survey's drives or its sensors are all zero on the boundary, so it sees nothing.");
    }
    return Arrays.stream(norms).map(norm -> Math.max(norm, seen[seen.length / 2])).toArray();
  }

  private static void requireRoom(Space space, int functions, int rank) {
    String remedy = "Use fewer drives or sensors, or a coarser mesh";
    if (rank > MAX_RANK) {
      throw new InvalidProblemException(
          "The survey has more than %s independent responses, which is the limit. %s."
              .formatted(MAX_RANK, remedy));
    }
    long rows = functions + rank + 6L * Skeleton.BLOCK;
    long work = rank * (6L * rank + 2L * Math.min(STRIP, space.size()));
    Heap.require(Double.BYTES * (rows * space.size() + work), "The survey's operator", remedy);
  }

  /** The number of independent real functions among the products. */
  public int rank() {
    return basis.length;
  }

  public boolean isReal() {
    return drives.isReal() && sensors.isReal();
  }

  double[][] basis() {
    return basis;
  }

  /** The coefficients in the basis of functions with these values at the skeleton's nodes. */
  double[][] coefficients(double[][] values, Crew crew) {
    return Products.of(values, interpolation, crew);
  }

  /** The real or the imaginary part of v_fᵖ v_g at one of the skeleton's nodes. */
  double product(int drive, int sensor, int node, boolean imaginary) {
    return drives.product(drive, sensors, sensor, node, imaginary);
  }

  /** The operator in a store. It is built, once, if a piece of it is missing there. */
  public static SurveyOperator kept(Store store, Supplier<SurveyOperator> build) {
    List<SurveyOperator> built = new ArrayList<>();
    Supplier<SurveyOperator> once =
        () -> {
          if (built.isEmpty()) {
            built.add(build.get());
          }
          return built.get(0);
        };
    List<double[][]> parts = Packing.unpacked(store.recall(0, () -> once.get().head()));
    double[][] basis = new double[parts.get(0).length][];
    for (int from = 0; from < basis.length; from += PIECE) {
      int first = from;
      int end = Math.min(basis.length, from + PIECE);
      double[] piece =
          store.recall(
              1 + from / PIECE,
              () -> Packing.packed(Arrays.copyOfRange(once.get().basis, first, end)));
      if (built.isEmpty()) {
        System.arraycopy(Packing.unpacked(piece).get(0), 0, basis, from, end - from);
      }
    }
    return built.isEmpty()
        ? new SurveyOperator(
            basis,
            parts.get(0),
            new Factors(parts.get(1), parts.get(2)),
            new Factors(parts.get(3), parts.get(4)))
        : built.get(0);
  }

  /** All but the basis. */
  private double[] head() {
    return Packing.packed(interpolation, drives.re(), drives.im(), sensors.re(), sensors.im());
  }
}

package calder.numerics.inversion.operator;

import calder.numerics.Heap;
import calder.numerics.InvalidProblemException;
import calder.numerics.dense.Packing;
import calder.numerics.dense.Products;
import calder.numerics.dense.Quantiles;
import calder.numerics.dense.Vectors;
import calder.numerics.discrete.Discretization;
import calder.numerics.discrete.Footprint;
import calder.numerics.equation.Dispersion;
import calder.numerics.equation.Equation;
import calder.numerics.fem.Space;
import calder.numerics.forward.Factors;
import calder.numerics.forward.LeadingJacobian;
import calder.numerics.forward.Simulation;
import calder.numerics.mesh.Mesh;
import calder.numerics.parallel.Crew;
import calder.numerics.probe.Complex;
import calder.numerics.survey.Instrument;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The Jacobian of a survey at q = 0: the map from q to the responses ∫ q v_fᵖ v_g dx of every drive
 * f and sensor g. It depends on the mesh and the instrument alone: not on a lattice, the data or
 * their weights. It is immutable.
 *
 * <p>No row is formed. A {@link Skeleton} of the products v_fᵖ v_g gives each from its values at a
 * few hundred nodes, so only the drives and the sensors at those nodes are kept. It is found from
 * random sums of the products, so its cost does not depend on how many there are.
 */
public final class SurveyOperator {
  /** The error of a product at a node, relative to the norm of all products there. */
  public static final double TOLERANCE = 1e-5;

  /** The most independent products. */
  public static final int MAX_RANK = 4000;

  /** The random sums that are tried at once. */
  private static final int BLOCK = 48;

  /** The skeleton is complete when this many sums of one block add nothing to it. */
  private static final int WITNESSES = 8;

  /** The rows of the basis that are stored together, so that it is never copied whole. */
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
  private final LeadingJacobian products;

  private SurveyOperator(double[][] basis, double[][] interpolation, LeadingJacobian products) {
    this.basis = basis;
    this.interpolation = interpolation;
    this.products = products;
  }

  /**
   * The space on which a mesh models a survey: cubic if that is small or waves need it, and else
   * quadratic.
   */
  public static Space space(Mesh mesh, Equation equation) {
    int least = Dispersion.of(equation.sensed(), mesh).leastDegree();
    int degree = Math.max(least, Space.size(mesh, 3) <= 20_000 ? 3 : 2);
    Footprint.requireSpace(mesh, degree);
    return new Space(mesh, degree);
  }

  /** Refuses an operator that cannot fit in the heap, before anything is factored. */
  public static void requireRoom(Space space, Instrument instrument) {
    requireRoom(space, 2 * functions(instrument), 0);
  }

  private static int functions(Instrument instrument) {
    return instrument.drives().size() + instrument.sensors().size();
  }

  public static SurveyOperator of(Discretization discretization, Instrument instrument) {
    Space space = discretization.space();
    Crew crew = discretization.crew();
    int functions = functions(instrument);
    LeadingJacobian jacobian = new Simulation(discretization, instrument).jacobianAtZero();
    // The products are known only as interpolants, and digits that those lack would cost much rank.
    double tolerance =
        Math.max(TOLERANCE, Dispersion.interpolationError(discretization.equation(), space));
    Skeleton skeleton =
        skeleton(jacobian, tolerance, rank -> requireRoom(space, functions, rank), crew);
    // A product is f(J) U(J)⁻¹ C times the basis C⁻¹ U.
    double[][] inverse =
        skeleton.coefficients(CommonOps_DDRM.identity(skeleton.size()).get2DData());
    Skeleton.OrthogonalBasis basis = skeleton.orthogonalize(space);
    // Single precision is far within the tolerance, and halves what every later run must read.
    Arrays.stream(basis.functions()).forEach(Packing::round);
    return new SurveyOperator(
        basis.functions(), Products.of(inverse, basis.root(), crew), jacobian.at(skeleton.nodes()));
  }

  /**
   * Takes random sums until fresh ones leave nothing over. {@code growing} may refuse each block.
   */
  private static Skeleton skeleton(
      LeadingJacobian jacobian, double tolerance, IntConsumer growing, Crew crew) {
    double[] perDrive = jacobian.drives().equalizers();
    double[] perSensor = jacobian.sensors().equalizers();
    double[] scale = scale(jacobian.drives().norms(perDrive), jacobian.sensors().norms(perSensor));
    boolean real = jacobian.isReal();
    Random random = new Random(1);
    Skeleton skeleton = new Skeleton(crew);
    int before;
    do {
      before = skeleton.size();
      growing.accept(before);
      LeadingJacobian sums =
          new LeadingJacobian(
              jacobian.drives().mixed(BLOCK, perDrive, random, crew),
              jacobian.sensors().mixed(BLOCK, perSensor, random, crew));
      double[][] block = new double[BLOCK][scale.length];
      for (int i = 0; i < block.length; i++) {
        // Each sum mixes both parts, since one of them may be spanned long before the other.
        Complex turn = real ? Complex.ONE : Complex.exp(0, 2 * Math.PI * random.nextDouble());
        for (int node = 0; node < scale.length; node++) {
          double im = real ? 0 : turn.im() * sums.kernel(i, i, node, true);
          block[i][node] = (turn.re() * sums.kernel(i, i, node, false) + im) / scale[node];
        }
      }
      skeleton.absorb(block, tolerance);
    } while (skeleton.size() > before + BLOCK - WITNESSES);
    skeleton.multiply(scale);
    return skeleton;
  }

  /**
   * The norm of all products at each node, but no less than the median: blind spots need few
   * digits.
   */
  private static double[] scale(double[] drives, double[] sensors) {
    double[] norms = new double[drives.length];
    Arrays.setAll(norms, node -> drives[node] * sensors[node]);
    double[] seen = Arrays.stream(norms).filter(norm -> norm > 0).toArray();
    if (seen.length == 0) {
      throw new InvalidProblemException(
          "The survey's drives or its sensors are all zero on the boundary, so it sees nothing.");
    }
    double usual = Quantiles.upperMedian(seen);
    return Arrays.stream(norms).map(norm -> Math.max(norm, usual)).toArray();
  }

  private static void requireRoom(Space space, int functions, int rank) {
    String remedy = "Use fewer drives or sensors, or a coarser mesh";
    if (rank > MAX_RANK) {
      throw new InvalidProblemException(
          "The survey has more than %s independent responses, which is the limit. %s."
              .formatted(MAX_RANK, remedy));
    }
    long rows = functions + rank + 6L * BLOCK;
    long work = rank * (6L * rank + 2L * Math.min(Skeleton.STRIP, space.size()));
    Heap.require(Double.BYTES * (rows * space.size() + work), "The survey's operator", remedy);
  }

  /** The number of independent real functions among the products. */
  public int rank() {
    return basis.length;
  }

  public boolean isReal() {
    return products.isReal();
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
    return products.kernel(drive, sensor, node, imaginary);
  }

  /** For some pairs, the largest v_fᵖ times the largest v_g at the skeleton's nodes. */
  double[] sizes(int[] drive, int[] sensor) {
    return Vectors.times(
        Vectors.picked(products.drives().sizes(), drive),
        Vectors.picked(products.sensors().sizes(), sensor));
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
              () -> Packing.packedSingles(Arrays.copyOfRange(once.get().basis, first, end)));
      if (built.isEmpty()) {
        System.arraycopy(Packing.unpackedSingles(piece), 0, basis, from, end - from);
      }
    }
    return built.isEmpty()
        ? new SurveyOperator(
            basis,
            parts.get(0),
            new LeadingJacobian(
                new Factors(parts.get(1), parts.get(2)), new Factors(parts.get(3), parts.get(4))))
        : built.get(0);
  }

  /** All but the basis. */
  private double[] head() {
    Factors drives = products.drives();
    Factors sensors = products.sensors();
    return Packing.packed(interpolation, drives.re(), drives.im(), sensors.re(), sensors.im());
  }
}

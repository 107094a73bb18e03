package calder.numerics.inversion;

import calder.numerics.InvalidProblemException;
import calder.numerics.dense.Products;
import calder.numerics.dense.Vectors;
import calder.numerics.kernel.Panel;
import calder.numerics.parallel.Crew;
import calder.numerics.sparse.SparseCholesky;
import java.util.Arrays;
import java.util.function.Consumer;

/**
 * The misfit of {@link Observations} at its numerical rank: |A q − d|² + rest, with A real. It is
 * all that a solver sees of the data, and it is immutable.
 */
public final class DataTerm {
  /** The most values held while solving for a block of the rows of A. */
  private static final int WORKSPACE = 3_000_000;

  private final PixelGrid lattice;
  private final int channels;
  private final int unknowns;
  private final Operator operator;
  private final double[] target;
  private final double rest;
  private final int observations;
  private final Crew crew;

  public DataTerm(
      PixelGrid lattice,
      int channels,
      Operator operator,
      double[] target,
      double rest,
      int observations,
      Crew crew) {
    if (operator.rank() == 0) {
      throw new InvalidProblemException(
          "No value of q on the grid would change the data: every weight, or every product of a drive and a sensor, is zero. Check sigma and the drives.");
    }
    this.lattice = lattice;
    this.channels = channels;
    unknowns = channels * lattice.size();
    this.operator = operator;
    this.target = target;
    this.rest = rest;
    this.observations = observations;
    this.crew = crew;
  }

  private DataTerm(DataTerm other, Operator operator, int unknowns, double[] target) {
    lattice = other.lattice;
    channels = other.channels;
    this.unknowns = unknowns;
    this.operator = operator;
    this.target = target;
    rest = other.rest;
    observations = other.observations;
    crew = other.crew;
  }

  /** The same operator with another d. */
  public DataTerm withTarget(double[] other) {
    return new DataTerm(this, operator, unknowns, other.clone());
  }

  /** The term of the first rows alone, or of all if there are no more. */
  public DataTerm leading(int count) {
    return count >= rank()
        ? this
        : new DataTerm(this, operator.leading(count), unknowns, Arrays.copyOf(target, count));
  }

  /** The same rows and d, for images on a coarser lattice of the same region. */
  public DataTerm on(PixelGrid coarser) {
    Operator pulled = operator.on(lattice, coarser, crew);
    return new DataTerm(coarser, channels, pulled, target, rest, observations, crew);
  }

  /** The term of some unknowns alone. Its images have no others. */
  DataTerm within(int[] kept) {
    return new DataTerm(this, new PartialOperator(operator, unknowns, kept), kept.length, target);
  }

  public PixelGrid lattice() {
    return lattice;
  }

  /** The threads of all work on these data. They change no bit of a result. */
  public Crew crew() {
    return crew;
  }

  public int channels() {
    return channels;
  }

  /** The length of an image. */
  public int unknowns() {
    return unknowns;
  }

  public int rank() {
    return operator.rank();
  }

  /** The number of real numbers in the data. */
  public int observations() {
    return observations;
  }

  /** d. */
  public double[] target() {
    return target.clone();
  }

  /** |d|². */
  public double signal() {
    return Vectors.dot(target, target);
  }

  /** The part of the misfit that no potential can explain. */
  public double rest() {
    return rest;
  }

  /** The size of a constant image that would give data as large as these. */
  public double typicalValue() {
    double[] strongest = operator.leading(1).applyTransposed(new double[] {1}, crew);
    return Math.sqrt(signal()) / Vectors.norm(strongest) / Math.sqrt(lattice.size());
  }

  /**
   * A duality gap over the part of the objective that depends on q, or over the rounding error of
   * that part if it is larger.
   */
  public double relative(double gap, double objective) {
    return gap == 0 ? 0 : gap / Math.max(objective, 1e-16 * signal());
  }

  /** A q. */
  public double[] apply(double[] image) {
    return operator.apply(image, crew);
  }

  /** A q − d. */
  public double[] residual(double[] image) {
    double[] residual = apply(image);
    Vectors.add(residual, -1, target);
    return residual;
  }

  /** Aᵀ y. */
  public double[] applyTransposed(double[] y) {
    return operator.applyTransposed(y, crew);
  }

  /** About the memory that A and its {@link #kernel} take. */
  public long bytes() {
    long room = Math.max(WORKSPACE, 56L * unknowns());
    return Double.BYTES * (operator.entries() + room + 3L * rank() * rank());
  }

  /** Room for {@link #kernel}, which one thread may use again and again. */
  public double[][] workspace() {
    return new double[unknowns][blockWidth()];
  }

  /** The columns of that room. */
  int blockWidth() {
    int widest = rank() <= 48 ? 48 : Math.max(32, WORKSPACE / unknowns);
    int blocks = (rank() + widest - 1) / widest;
    return Panel.padded((rank() + blocks - 1) / blocks);
  }

  /**
   * The square matrix A H⁻¹ Aᵀ, row after row.
   *
   * @param inverse overwrites a block of images, which has a row for each unknown, with H⁻¹ times
   *     it
   */
  public double[] kernel(Consumer<double[][]> inverse, double[][] workspace) {
    double[] kernel = new double[rank() * rank()];
    for (int from = 0; from < rank(); from += workspace[0].length) {
      operator.load(from, workspace, workspace[0].length, crew);
      inverse.accept(workspace);
      operator.project(workspace, workspace[0].length, from, kernel, crew);
    }
    return kernel;
  }

  /** Whether a workspace has a column for every row. */
  public boolean fitsIn(double[][] workspace) {
    return rank() <= workspace[0].length;
  }

  /**
   * The same from a factor L of H. If the rows {@link #fitsIn fit}, half a solve is enough, and
   * leaves L⁻¹ Aᵀ in the workspace.
   */
  public double[] kernel(SparseCholesky factor, double[][] workspace) {
    if (!fitsIn(workspace)) {
      return kernel(images -> factor.solve(images, crew), workspace);
    }
    operator.load(0, workspace, workspace[0].length, crew);
    factor.solveHalf(workspace, crew);
    return Products.gramOfColumns(workspace, Vectors.constant(unknowns, 1), rank(), crew);
  }
}

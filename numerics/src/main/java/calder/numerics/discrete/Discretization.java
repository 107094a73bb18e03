package calder.numerics.discrete;

import calder.numerics.fem.Forms;
import calder.numerics.fem.Quadrature;
import calder.numerics.fem.Space;
import calder.numerics.formula.Potential;
import calder.numerics.kernel.Panel;
import calder.numerics.mesh.Mesh;
import calder.numerics.parallel.Crew;
import calder.numerics.probe.Complex;
import calder.numerics.survey.BoundaryFunction;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixSparseCSC;

/**
 * What depends on the mesh alone: the space, the ordering and the factor of the Laplacian. {@link
 * #at} adds a potential, and factors nothing. Any thread may use it.
 */
public final class Discretization {
  final Space space;
  final BoundaryProblem problem;
  final Crew crew;
  final int[] boundary;

  /** The nodes of the cells on which a potential may differ from zero. */
  private final boolean[] region;

  /** A simulation for any potential. */
  public Discretization(Mesh mesh, int degree, Crew crew) {
    this(checkedSpace(mesh, degree), crew);
  }

  private Discretization(Space space, Crew crew) {
    this(space, Forms.stiffness(space), all(space), true, crew);
  }

  /**
   * A simulation for the potentials that vanish outside a region, which makes each solve shorter.
   *
   * @param stiffness the stiffness matrix, which is overwritten
   * @param region the nodes of its cells
   * @param everywhere whether {@link NodalValues} will be asked for, which takes more memory
   */
  public Discretization(
      Space space, DMatrixSparseCSC stiffness, boolean[] region, boolean everywhere, Crew crew) {
    this(space, stiffness, region, everywhere, 0, crew);
  }

  /**
   * The same, for a caller that will need some bytes of the heap besides.
   *
   * @throws calder.numerics.InvalidProblemException before factoring, if they would not fit
   */
  public Discretization(
      Space space,
      DMatrixSparseCSC stiffness,
      boolean[] region,
      boolean everywhere,
      long reserved,
      Crew crew) {
    this.space = space;
    this.crew = crew;
    this.region = region.clone();
    problem = new BoundaryProblem(space, stiffness, region, everywhere, reserved, crew);
    boundary = problem.boundary();
  }

  private static Space checkedSpace(Mesh mesh, int degree) {
    Footprint.requireSpace(mesh, degree);
    return new Space(mesh, degree);
  }

  private static boolean[] all(Space space) {
    boolean[] all = new boolean[space.size()];
    Arrays.fill(all, true);
    return all;
  }

  /** The nodes of the cells on which a potential does not vanish. */
  public static boolean[] support(Space space, Quadrature quadrature) {
    boolean[] support = new boolean[space.size()];
    for (int cell = 0; cell < space.mesh().cellCount(); cell++) {
      if (quadrature.hasCell(cell)) {
        for (int local = 0; local < space.element().size(); local++) {
          support[space.node(cell, local)] = true;
        }
      }
    }
    return support;
  }

  public Space space() {
    return space;
  }

  /** The bytes of the heap that it takes, roughly. */
  public long bytes() {
    return problem.bytes;
  }

  /** The number of nodes in the region. */
  public int regionSize() {
    return regionNodes().length;
  }

  int[] regionNodes() {
    return IntStream.range(0, region.length).filter(node -> region[node]).toArray();
  }

  /** The number of nodes for which a thread's {@link MediumOperators} hold a row. */
  public int rowCount() {
    return problem.rowCount();
  }

  /**
   * With rules that resolve q and the solutions on each cell where q does not vanish.
   *
   * @param tolerance the error allowed in ∫ q g, relative to ∫ |q g|
   */
  public Medium at(Potential q, double tolerance, Variation variation) {
    Quadrature quadrature = new Quadrature(space.mesh(), q, tolerance);
    return at(WeightedPoints.of(space, quadrature, variation, crew));
  }

  /** With the weights w of some points for which Σ w g = ∫ q g dx. */
  public Medium at(Sampling points, double[] re, double[] im) {
    return at(new WeightedPoints(points, re.clone(), im.clone()));
  }

  public Medium at(WeightedPoints q) {
    return new Medium(this, q);
  }

  /** The nodes as points, where the region is the whole mesh. The weight of node i is ∫ q φᵢ dx. */
  public Sampling nodes() {
    return new NodeSampling(space.size(), crew);
  }

  /** The cells that have all their nodes in the region. */
  int[] cells() {
    int nodes = space.element().size();
    return IntStream.range(0, space.mesh().cellCount())
        .filter(cell -> IntStream.range(0, nodes).allMatch(i -> region[space.node(cell, i)]))
        .toArray();
  }

  /** The discrete harmonic functions that equal some functions at the nodes of the boundary. */
  public NodalValues extend(List<? extends BoundaryFunction> functions) {
    int count = functions.size();
    double[][] rim = onBoundary(functions);
    boolean real =
        Arrays.stream(rim)
            .allMatch(row -> Arrays.stream(row, count, 2 * count).allMatch(v -> v == 0));
    NodeRows rows = problem.rowsEverywhere(Panel.padded(real ? count : 2 * count));
    for (int i = 0; i < boundary.length; i++) {
      rows.set(boundary[i], real ? Arrays.copyOf(rim[i], count) : rim[i]);
    }
    problem.extendEverywhere(rows);
    return new NodalValues(space, rows, count, real);
  }

  /** For each node of the boundary, the real and then the imaginary parts of some functions. */
  double[][] onBoundary(List<? extends BoundaryFunction> functions) {
    int count = functions.size();
    double[][] rim = new double[boundary.length][2 * count];
    for (int c = 0; c < count; c++) {
      BoundaryFunction function = functions.get(c);
      for (int i = 0; i < boundary.length; i++) {
        int node = boundary[i];
        Complex value = function.at(space.x(node), space.y(node), space.z(node));
        rim[i][c] = value.re();
        rim[i][count + c] = value.im();
      }
    }
    return rim;
  }
}

package calder.numerics.discrete;

import calder.numerics.equation.BoundaryCondition;
import calder.numerics.equation.Equation;
import calder.numerics.fem.Quadrature;
import calder.numerics.fem.Space;
import calder.numerics.mesh.Mesh;
import calder.numerics.parallel.Crew;
import calder.numerics.probe.Complex;
import calder.numerics.survey.BoundaryFunction;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * An equation on a mesh: the space, the ordering and the factor of its linear part. {@link #at}
 * adds a potential, and factors nothing. Any thread may use it.
 */
public final class Discretization {
  final Equation equation;
  final Space space;

  /** That of the field which the nonlinear term feeds and the sensors read. */
  final BoundaryProblem problem;

  /** That of the drives. It is the same, except for a second harmonic. */
  final BoundaryProblem driven;

  final Crew crew;
  final int[] boundary;

  /** The nodes of the cells on which a potential may differ from zero. */
  private final boolean[] region;

  /**
   * For the potentials that vanish outside a region, which makes each solve shorter.
   *
   * @param systems those of the equation, which are overwritten
   * @param region the nodes of its cells
   * @param everywhere whether {@link NodalValues} will be asked for, which takes more memory
   * @param reserved the bytes of the heap that the caller will need besides
   * @throws calder.numerics.InvalidProblemException before factoring, if they would not fit
   */
  public Discretization(
      Equation equation,
      Space space,
      List<LinearSystem> systems,
      boolean[] region,
      boolean everywhere,
      long reserved,
      Crew crew) {
    this.equation = equation;
    this.space = space;
    this.crew = crew;
    this.region = region.clone();
    BoundaryCondition rim = equation.boundary();
    driven = new BoundaryProblem(space, systems.get(0), rim, region, everywhere, reserved, crew);
    problem =
        systems.size() == 1
            ? driven
            : new BoundaryProblem(
                space, systems.get(1), rim, region, everywhere, reserved + driven.bytes, crew);
    boundary = problem.boundary();
  }

  /** For any potential. */
  public static Discretization of(Equation equation, Mesh mesh, int degree, Crew crew) {
    return of(equation, mesh, degree, true, crew);
  }

  /**
   * The same for a model whose error is measured against a better one. Nothing refuses it for waves
   * that it resolves badly.
   */
  public static Discretization rough(Equation equation, Mesh mesh, int degree, Crew crew) {
    return of(equation, mesh, degree, false, crew);
  }

  private static Discretization of(
      Equation equation, Mesh mesh, int degree, boolean checked, Crew crew) {
    Footprint.requireSpace(mesh, degree);
    Space space = new Space(mesh, degree);
    boolean[] all = new boolean[space.size()];
    Arrays.fill(all, true);
    return new Discretization(
        equation, space, LinearSystem.of(equation, space, checked), all, true, 0, crew);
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

  public Equation equation() {
    return equation;
  }

  public Crew crew() {
    return crew;
  }

  public Space space() {
    return space;
  }

  /** The bytes of the heap that it takes, roughly. */
  public long bytes() {
    return problem.bytes + (problem.equals(driven) ? 0 : driven.bytes);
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
    return Math.max(problem.rowCount(), driven.rowCount());
  }

  public Medium at(WeightedPoints q) {
    return new Medium(this, q);
  }

  /**
   * With the nodes as quadrature points, so that a term of a series costs little more than its
   * solve. The region must be the whole mesh.
   *
   * @param weights ∫ q φᵢ dx for each node i: the real parts, and then the imaginary parts if any
   */
  public Medium at(double[] weights) {
    int nodes = space.size();
    return at(
        new WeightedPoints(
            new NodeSampling(nodes, crew),
            Arrays.copyOf(weights, nodes),
            Arrays.copyOfRange(weights, nodes, 2 * nodes)));
  }

  /** The cells that have all their nodes in the region. */
  int[] cells() {
    int nodes = space.element().size();
    return IntStream.range(0, space.mesh().cellCount())
        .filter(cell -> IntStream.range(0, nodes).allMatch(i -> region[space.node(cell, i)]))
        .toArray();
  }

  /**
   * The term L of the readings L ε + …, which does not depend on q, by drive and then by sensor. It
   * takes a solve for each sensor and none for a drive.
   */
  public Complex[][] linearTerms(
      List<? extends BoundaryFunction> drives, List<? extends BoundaryFunction> sensors) {
    return SharedSensors.linearTerms(this, drives, sensors);
  }

  /** The solutions v_f of the linear equation for some drives f, at every node. */
  public NodalValues extend(List<? extends BoundaryFunction> drives) {
    return extend(driven, driven.data.of(drives, 1), drives.size());
  }

  /**
   * The dual functions v of some sensors, by which the part ∫ q N(u) v dx of a reading depends on
   * q. Each is the linear solution for its sensor, times the boundary condition's sign.
   */
  public NodalValues duals(List<? extends BoundaryFunction> sensors) {
    return extend(problem, problem.data.of(sensors, equation.boundary().sign()), sensors.size());
  }

  private NodalValues extend(BoundaryProblem linear, double[][] rim, int count) {
    boolean real =
        linear.isReal()
            && Arrays.stream(rim)
                .allMatch(row -> Arrays.stream(row, count, 2 * count).allMatch(v -> v == 0));
    NodeRows rows = linear.rowsEverywhere(linear.width(real ? count : 2 * count));
    for (int i = 0; i < boundary.length; i++) {
      rows.set(boundary[i], real ? Arrays.copyOf(rim[i], count) : rim[i]);
    }
    linear.extendEverywhere(rows);
    return new NodalValues(space, rows, count, real);
  }
}

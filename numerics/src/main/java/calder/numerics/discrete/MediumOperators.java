package calder.numerics.discrete;

import calder.numerics.block.Chunks;
import calder.numerics.block.PointValues;
import calder.numerics.kernel.FlatRows;
import calder.numerics.survey.BoundaryFunction;
import java.util.List;

/**
 * The linear operators of a medium on blocks of columns, with the memory of one thread.
 *
 * <p>At the quadrature points the problem is u = ε h + G N(u), where h is the linear solution for f
 * and G s solves A w = −q s without boundary data. For a second harmonic G is 0: the source feeds
 * another field, which only the sensors see. The caller closes the values that it gets.
 */
public final class MediumOperators {
  /** The most columns in a block. */
  public static final int WIDTH = 32;

  final Discretization discretization;

  /** For each node that a solve visits, the real and then the imaginary parts of the columns. */
  NodeRows rows;

  private final WeightedPoints potential;
  private final BoundaryProblem problem;
  private final Chunks chunks;
  private int widest;

  public MediumOperators(Medium medium) {
    discretization = medium.discretization();
    potential = medium.potential();
    problem = discretization.problem;
    chunks = new Chunks(discretization.crew);
    rows = problem.rows(0);
  }

  /** The linear solutions for some drives. The rows then hold them too. */
  public PointValues harmonic(List<? extends BoundaryFunction> drives) {
    prescribe(drives);
    return extend(drives.size());
  }

  /** The {@link Discretization#duals dual functions} of some sensors. */
  public PointValues duals(List<? extends BoundaryFunction> sensors) {
    prescribe(problem, sensors, discretization.equation.boundary().sign());
    problem.extend(rows);
    return evaluate(sensors.size());
  }

  /** G s. */
  public PointValues respond(PointValues s) {
    load(s);
    return respondToLoads(s);
  }

  /** The same, where the rows hold the loads of s. */
  PointValues respondToLoads(PointValues s) {
    return discretization.equation.nonlinearity().feedsBack() ? solve(s.columns) : s.zeros();
  }

  /** Multiplies each point by its weight, so that a sum over the points is ∫ q · dx. */
  public void weigh(PointValues values) {
    potential.weigh(values, discretization.crew);
  }

  /** Sets the rows to some drives on the boundary, and to zero inside. */
  void prescribe(List<? extends BoundaryFunction> drives) {
    prescribe(discretization.driven, drives, 1);
  }

  private void prescribe(
      BoundaryProblem linear, List<? extends BoundaryFunction> functions, int sign) {
    reserve(linear, functions.size());
    linear.clear(rows);
    double[][] rim = linear.data.of(functions, sign);
    for (int i = 0; i < rim.length; i++) {
      rows.set(discretization.boundary[i], rim[i]);
    }
  }

  /** The linear solutions for the drives in the rows. */
  PointValues extend(int columns) {
    discretization.driven.extend(rows);
    return evaluate(columns);
  }

  /** Sets the row of each node i of the region to −∫ q s φᵢ dx. */
  void load(PointValues s) {
    reserve(problem, s.columns);
    problem.clearLoads(rows);
    potential.sampling.load(potential, s, rows);
  }

  /** The solution for the loads in the rows. */
  PointValues solve(int columns) {
    problem.solve(rows);
    return evaluate(columns);
  }

  /** Shapes the rows for so many columns. The entries after the columns' own stay zero. */
  private void reserve(BoundaryProblem linear, int columns) {
    int width = linear.width(2 * columns);
    if (width > widest) {
      widest = width;
      // The old rows are free before the new ones are taken.
      rows = problem.rows(0);
      rows = new NodeRows(FlatRows.zeros(discretization.rowCount(), width), rows.rowOf());
    }
    rows = linear.renumbered(rows.withWidth(width));
  }

  private PointValues evaluate(int columns) {
    PointValues values = PointValues.unset(potential.sampling.size(), columns, chunks);
    potential.sampling.evaluate(rows, values);
    return values;
  }
}

package calder.numerics.discrete;

import calder.numerics.block.Chunks;
import calder.numerics.block.PointValues;
import calder.numerics.kernel.Panel;
import calder.numerics.survey.BoundaryFunction;
import java.util.List;

/**
 * The linear operators of a medium on blocks of columns, with the memory of one thread.
 *
 * <p>At the quadrature points the problem is u = ε h + G uᵖ, where h is the harmonic extension of f
 * and G s solves −Δw = −q s with w = 0 on the boundary. The caller closes the values that it gets.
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

  /** The harmonic extensions of some functions. The rows then hold them too. */
  public PointValues harmonic(List<? extends BoundaryFunction> functions) {
    prescribe(functions);
    problem.extend(rows);
    return evaluate(functions.size());
  }

  /** G s. */
  public PointValues respond(PointValues s) {
    load(s);
    return solve(s.columns);
  }

  /** Multiplies each point by its weight, so that a sum over the points is ∫ q · dx. */
  public void weigh(PointValues values) {
    potential.weigh(values, discretization.crew);
  }

  /** Sets the rows to some functions on the boundary, and to zero inside. */
  void prescribe(List<? extends BoundaryFunction> functions) {
    reserve(functions.size());
    problem.clear(rows);
    double[][] rim = discretization.onBoundary(functions);
    for (int i = 0; i < rim.length; i++) {
      rows.set(discretization.boundary[i], rim[i]);
    }
  }

  /** Sets the row of each node i of the region to −∫ q s φᵢ dx. */
  void load(PointValues s) {
    reserve(s.columns);
    problem.clearLoads(rows);
    potential.sampling.load(potential, s, rows);
  }

  /** The solution for the loads in the rows. */
  PointValues solve(int columns) {
    problem.solve(rows);
    return evaluate(columns);
  }

  /** Shapes the rows for so many columns. The entries after the columns' own stay zero. */
  private void reserve(int columns) {
    int width = Panel.padded(2 * columns);
    if (width > widest) {
      widest = width;
      // The old rows are free before the new ones are taken.
      rows = problem.rows(0);
      rows = problem.rows(width);
    }
    rows = rows.withWidth(width);
  }

  private PointValues evaluate(int columns) {
    PointValues values = PointValues.unset(potential.sampling.size(), columns, chunks);
    potential.sampling.evaluate(rows, values);
    return values;
  }
}

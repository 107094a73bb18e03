package calder.numerics.discrete;

import calder.numerics.block.PointValues;
import calder.numerics.survey.BoundaryFunction;
import java.util.List;

/**
 * A discretization at one potential. Any thread may use it, through {@link MediumOperators} of its
 * own.
 */
public record Medium(Discretization discretization, WeightedPoints potential) {
  public Sampling sampling() {
    return potential.sampling;
  }

  /** The number of quadrature points. */
  public int points() {
    return sampling().size();
  }

  /** Whether q is real. */
  public boolean isReal() {
    return potential.real;
  }

  /**
   * The field that the sensors read, at every node, for a drive and a source s of one column: ε h +
   * G s, or the second harmonic alone.
   */
  public NodalValues solution(BoundaryFunction drive, double eps, PointValues source) {
    NodeRows response = discretization.problem.rowsEverywhere(2);
    sampling().load(potential, source, response);
    discretization.problem.solveEverywhere(response);
    double linear = discretization.equation.nonlinearity().feedsBack() ? eps : 0;
    NodalValues harmonic = discretization.extend(List.of(drive));
    for (int node = 0; node < discretization.space.size(); node++) {
      double[] row = response.get(node);
      row[0] += linear * harmonic.re(node, 0);
      row[1] += linear * harmonic.im(node, 0);
      response.set(node, row);
    }
    return new NodalValues(discretization.space, response, 1, false);
  }
}

package calder.numerics.region;

import static org.assertj.core.api.Assertions.assertThat;

import calder.numerics.dense.Vectors;
import calder.numerics.parallel.Crew;
import org.junit.jupiter.api.Test;

/** With A = I the amounts lie in a ball about the data, cut by a box. */
class ConeSolverTest {
  private static final double[][] IDENTITY = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};

  private static ConeProgram about(double... target) {
    return new ConeProgram(IDENTITY, target, Vectors.constant(3, 10), Crew.ALONE);
  }

  @Test
  void anUnfinishedSolveOnlyLowersTheBound() {
    // The third amount stops at 0, which leaves a disk of radius √3 to the others.
    double least = 3 * 5 + 4 * 5 - 5 * Math.sqrt(3);
    double[] cost = {3, 4, 20};
    double before = 0;
    for (int iterations = 0; iterations < 20; iterations++) {
      double proven = ConeSolver.least(about(5, 5, 1), cost, new double[] {5, 5, 1}, 2, iterations);
      assertThat(proven).isBetween(before, least);
      before = proven;
    }
    assertThat(before).isGreaterThan(least - 0.15);
  }

  @Test
  void theLeastMisfitIsTheDistanceToTheBox() {
    ConeSolver.Nearest nearest = ConeSolver.nearest(about(-3, 14, 2), Vectors.constant(3, 1), 1e-4);
    assertThat(nearest.proven()).isBetween(5 - 1e-4, 5.0);
    assertThat(nearest.misfit()).isBetween(5.0, 5 + 1e-4);
  }
}

package calder.numerics.inversion;

import static org.assertj.core.api.Assertions.assertThat;

import calder.numerics.dense.Vectors;
import calder.numerics.inversion.operator.DenseObservations;
import calder.numerics.parallel.Crew;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** What a search for λ keeps from one run to the next. */
class ReuseTest {
  private final PixelGrid.Axis axis = new PixelGrid.Axis(0, 0.25, 8);
  private final PixelGrid lattice = PixelGrid.of(axis, axis, (x, y) -> true);
  private final Regularizer regularizer = new Regularizer(Penalty.H1, lattice, 1);
  private final double[] image = new Random(1).doubles(lattice.size()).toArray();

  @Test
  void aRoughRunServesOnlyTheSameQuestion() {
    DataTerm data =
        new DenseObservations(lattice, 1, new double[][] {image}, new double[] {1}, 0, 1, 1)
            .reduce(Memo.NONE, Crew.ALONE);
    Solver solver = IterativeSolver.interiorPoint(data, regularizer, Bounds.NON_NEGATIVE);
    Stopping roughly = new Stopping(1e-4, 100);
    Fit fit = solver.fit(0.5);
    assertThat(solver.solve(0.5, roughly, null).fit()).isSameAs(fit);
    assertThat(solver.solve(0.6, roughly, null).fit().lambda()).isEqualTo(0.6);
    assertThat(solver.solve(0.5, new Stopping(1e-9, 100), null).gap()).isLessThanOrEqualTo(1e-9);
    Solver other = solver.withData(data.withTarget(new double[] {2}));
    assertThat(other.solve(0.5, roughly, null).fit().penalty()).isGreaterThan(3 * fit.penalty());
  }

  @Test
  void matricesOfOnePatternHaveValuesOfTheirOwn() {
    LatticeMatrix first = new LatticeMatrix(regularizer.pattern());
    first.raiseDiagonal(0, 2);
    LatticeMatrix second = new LatticeMatrix(regularizer.pattern());
    second.raiseDiagonal(0, 4);
    assertThat(first.times(image)).isEqualTo(Vectors.scaled(2, image));
    double[] solved = image.clone();
    second.factor(Crew.ALONE).solve(solved);
    assertThat(solved).isEqualTo(Vectors.scaled(0.25, image));
  }
}

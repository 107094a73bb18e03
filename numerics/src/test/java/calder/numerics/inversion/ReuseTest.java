package calder.numerics.inversion;

import static org.assertj.core.api.Assertions.assertThat;

import calder.numerics.dense.Vectors;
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

package calder.numerics.inversion;

import static org.assertj.core.api.Assertions.assertThat;

import calder.numerics.dense.Vectors;
import calder.numerics.inversion.NewtonSystem.Step;
import calder.numerics.inversion.operator.ReducedObservations;
import calder.numerics.parallel.Crew;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NewtonSystemTest {
  private static final int RANK = 56;

  /** Every row is strong, so one solve is exact. The larger lattice has no room for all at once. */
  @ParameterizedTest
  @CsvSource({"90, true", "240, false"})
  void oneSolveMeetsBothEquationsOnAnyNumberOfThreads(int cells, boolean fits) {
    PixelGrid.Axis axis = new PixelGrid.Axis(0, 2.0 / cells, cells);
    PixelGrid lattice = PixelGrid.of(axis, axis, (x, y) -> true);
    Random random = new Random(1);
    double[][] rows = new double[RANK][];
    Arrays.setAll(rows, i -> random.doubles(lattice.size(), -1, 1).toArray());
    double[] f = random.doubles(lattice.size()).toArray();
    double[] e = random.doubles(RANK).toArray();
    Crew crew = new Crew(3);
    DataTerm data = term(lattice, rows, crew);
    assertThat(data.fitsIn(data.workspace())).isEqualTo(fits);
    Regularizer regularizer = new Regularizer(Penalty.H1, lattice, 1);
    LatticeMatrix hessian = new LatticeMatrix(regularizer.pattern());
    regularizer.addQuadraticForm(hessian, 1);

    Step step = solve(data, hessian, f, e);

    double[] first = hessian.times(step.image());
    Vectors.add(first, 1, data.applyTransposed(step.residual()));
    Vectors.add(first, -1, f);
    double[] second = data.apply(step.image());
    Vectors.add(second, -1, step.residual());
    Vectors.add(second, 1, e);
    assertThat(Vectors.maxAbs(first)).isLessThan(1e-9);
    assertThat(Vectors.maxAbs(second)).isLessThan(1e-9);
    Step alone = solve(term(lattice, rows, Crew.ALONE), hessian, f, e);
    assertThat(Arrays.equals(alone.image(), step.image())).isTrue();
  }

  private static DataTerm term(PixelGrid lattice, double[][] rows, Crew crew) {
    return new ReducedObservations(
            lattice, 1, new DenseOperator(rows), new double[RANK], 0, RANK, 1)
        .reduce(Memo.NONE, crew);
  }

  private static Step solve(DataTerm data, LatticeMatrix hessian, double[] f, double[] e) {
    return new NewtonSystem(data, hessian, new LeadingKernel(null)).solveOnce(f, e);
  }
}

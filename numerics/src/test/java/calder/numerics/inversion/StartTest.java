package calder.numerics.inversion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import calder.numerics.dense.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StartTest {
  private static final FourierData DATA = Problems.gaussian(1, 0.01, 3);

  /** The interior-point method from its own start, to more digits. */
  private static Solution exact(Inversion inversion, double lambda) {
    Prior prior = inversion.prior();
    Regularizer regularizer =
        new Regularizer(prior.penalty(), inversion.lattice(), prior.channels());
    Solution exact =
        new InteriorPoint(inversion.term(), regularizer, prior.bounds(), lambda, null)
            .minimize(new Stopping(1e-8, 100));
    assertThat(exact.converged()).isTrue();
    return exact;
  }

  @ParameterizedTest
  @CsvSource({
    "H1, 0, Infinity, false, 1e-8",
    "H1, 0.05, 0.7, true, 1e-8",
    "L2, -Infinity, 0.6, false, 1e-5"
  })
  void activeSetsReachTheMinimumFromThatOfAnotherLambdaOrFromNone(
      Penalty penalty, double min, double max, boolean complex, double lambda) {
    Prior prior = new Prior(penalty, new Bounds(min, max), complex);
    Inversion inversion = Inversion.of(Problems.disk(30), DATA, prior);
    Regularizer regularizer = new Regularizer(penalty, inversion.lattice(), prior.channels());
    Fit exact = exact(inversion, lambda).fit();

    Start near = Start.at(exact(inversion, 2 * lambda));
    // Between two bounds they may wander from no start, and the solver then has another way.
    List<Start> starts = Double.isFinite(max - min) ? List.of(near) : Arrays.asList(near, null);
    for (Start start : starts) {
      Solution found =
          new ActiveSet(inversion.term(), regularizer, prior.bounds(), lambda, start)
              .minimize(Stopping.DEFAULT)
              .orElseThrow();
      assertThat(found.fit().objective())
          .isCloseTo(exact.objective(), within(1e-6 * exact.objective()));
      assertThat(found.fit().degreesOfFreedom()).isCloseTo(exact.degreesOfFreedom(), within(1.0));
      assertThat(Arrays.stream(found.re()).boxed()).allMatch(q -> min <= q && q <= max);
    }
  }

  @ParameterizedTest
  @CsvSource({"H1, 1e-8", "ISOTROPIC_TV, 1e-5", "ANISOTROPIC_TV, 1e-5"})
  void aStartOfAnySizeLeadsToTheSameMinimum(Penalty penalty, double lambda) {
    Inversion inversion =
        Inversion.of(Problems.disk(20), DATA, new Prior(penalty, Bounds.NON_NEGATIVE, false));
    double least = exact(inversion, lambda).fit().objective();
    double[] noise = new Random(1).doubles(inversion.lattice().size(), -1, 1).toArray();

    for (double size : new double[] {0, 1e-12, 1e-3, 1, 1e4}) {
      Solution found =
          inversion.solve(lambda, Stopping.DEFAULT, new Start(Vectors.scaled(size, noise), 0));
      assertThat(found.converged()).as("from noise of size %s", size).isTrue();
      assertThat(found.fit().objective()).isCloseTo(least, within(1e-6 * least));
    }
  }

  @Test
  void theOperatorOnCoarserCellsGivesTheDataOfTheSameImage() {
    PixelGrid.Axis axis = new PixelGrid.Axis(0.3, 0.1, 21);
    PixelGrid fine = PixelGrid.of(axis, axis, (x, y) -> true);
    PixelGrid coarse = fine.coarsened(3);
    DataTerm term = Inversion.of(fine, DATA, new Prior(Penalty.H1, Bounds.NONE, false)).term();
    double[] image = new Random(2).doubles(coarse.size()).toArray();
    double[] same = new double[fine.size()];
    Arrays.setAll(
        same, cell -> image[coarse.cellAt(fine.centre(cell, 0), fine.centre(cell, 1), 0)]);

    assertThat(term.on(coarse).apply(image)).containsExactly(term.apply(same), within(1e-12));
  }
}

package calder.numerics.inversion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import calder.numerics.inversion.PixelGrid.Axis;
import calder.numerics.parallel.Crew;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SplittingTest {
  /** The transform of a ball of radius 0.5 at (0.2, 0, 0), with noise, on oblong voxels. */
  private static Inversion ofBall(Prior prior, Crew crew) {
    Random random = new Random(2);
    double[][] xi = new double[3][];
    Arrays.setAll(xi, axis -> random.doubles(120, -3, 3).toArray());
    double[][] parts = new double[2][120];
    for (int k = 0; k < 120; k++) {
      double radius = Math.sqrt(xi[0][k] * xi[0][k] + xi[1][k] * xi[1][k] + xi[2][k] * xi[2][k]);
      double t = radius / 2;
      double size = 4 * Math.PI * (Math.sin(t) - t * Math.cos(t)) / Math.pow(radius, 3);
      parts[0][k] = size * Math.cos(0.2 * xi[0][k]) + 0.005 * random.nextGaussian();
      parts[1][k] = -size * Math.sin(0.2 * xi[0][k]) + 0.005 * random.nextGaussian();
    }
    PixelGrid lattice =
        PixelGrid.of(
                List.of(new Axis(0, 0.2, 10), new Axis(0, 0.25, 8), new Axis(0, 2.0 / 9, 9)),
                (x, y, z) -> x * x + y * y + z * z < 1)
            .withLength(0.4);
    FourierData data =
        new FourierData(xi, parts[0], parts[1], random.doubles(120, 0.5, 2).toArray());
    return Inversion.of(
        new FourierObservations(lattice, data, prior.channels()), prior, Memo.NONE, crew);
  }

  private static Solution split(Inversion inversion, double lambda, Stopping stopping) {
    Prior prior = inversion.prior();
    Regularizer regularizer =
        new Regularizer(prior.penalty(), inversion.lattice(), prior.channels());
    return new SplittingMethod(inversion.term(), regularizer, prior, Memo.NONE)
        .minimize(inversion.term(), lambda, stopping, null);
  }

  @ParameterizedTest
  @CsvSource({
    "H1, 0, Infinity, false, 1e-5",
    "L2, 0, 0.8, false, 1e-3",
    "ANISOTROPIC_TV, 0, Infinity, false, 1e-3",
    "ISOTROPIC_TV, 0, 0.8, false, 1e-3",
    "ISOTROPIC_TV, -Infinity, Infinity, true, 1e-2"
  })
  void reachesTheObjectiveOfTheInteriorPointMethod(
      Penalty penalty, double min, double max, boolean complex, double lambda) {
    Prior prior = new Prior(penalty, new Bounds(min, max), complex);
    Inversion inversion = ofBall(prior, Crew.ALONE);
    Solution found = split(inversion, lambda, Stopping.DEFAULT);
    Solution exact =
        new InteriorPoint(
                inversion.term(),
                new Regularizer(prior.penalty(), inversion.lattice(), prior.channels()),
                prior.bounds(),
                lambda,
                null)
            .minimize(new Stopping(1e-8, 100));

    assertThat(found.converged()).isTrue();
    assertThat(exact.converged()).isTrue();
    double objective = exact.fit().objective();
    assertThat(found.fit().objective()).isCloseTo(objective, within(1e-6 * objective));
    assertThat(Arrays.stream(found.re()).boxed()).allMatch(q -> min <= q && q <= max);
  }

  @Test
  void tooFewIterationsDoNotPassForConvergence() {
    Prior prior = new Prior(Penalty.ISOTROPIC_TV, Bounds.NON_NEGATIVE, false);
    assertThat(split(ofBall(prior, Crew.ALONE), 1e-3, new Stopping(1e-10, 1)).converged())
        .isFalse();
  }

  @Test
  void helpersChangeNoBit() {
    Prior prior = new Prior(Penalty.H1, Bounds.NON_NEGATIVE, false);
    assertThat(split(ofBall(prior, new Crew(3)), 1e-5, Stopping.DEFAULT).re())
        .isEqualTo(split(ofBall(prior, Crew.ALONE), 1e-5, Stopping.DEFAULT).re());
  }
}

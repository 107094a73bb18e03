package calder.numerics.inversion.lambda;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import calder.numerics.inversion.Bounds;
import calder.numerics.inversion.DataTerm;
import calder.numerics.inversion.DenseOperator;
import calder.numerics.inversion.Fit;
import calder.numerics.inversion.Inversion;
import calder.numerics.inversion.Memo;
import calder.numerics.inversion.Penalty;
import calder.numerics.inversion.PixelGrid;
import calder.numerics.inversion.Prior;
import calder.numerics.inversion.Stopping;
import calder.numerics.inversion.operator.ReducedObservations;
import calder.numerics.parallel.Crew;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Each of 100 pixels is measured as 10, and 400 more data show noise of variance 1. Under the
 * penalty Σ q² the equation then reads 100 λ / (1 + λ) = 2 σ².
 */
class BalanceTest {
  private static final Prior LEAST_NORM = new Prior(Penalty.L2, Bounds.NONE, false);

  private static Inversion inversion(int spare) {
    PixelGrid.Axis axis = new PixelGrid.Axis(0, 1, 10);
    double[][] identity = new double[100][100];
    for (int i = 0; i < 100; i++) {
      identity[i][i] = 1;
    }
    double[] target = new double[100];
    Arrays.fill(target, 10);
    return Inversion.of(
        new ReducedObservations(
            PixelGrid.of(axis, axis, (x, y) -> true),
            1,
            new DenseOperator(identity),
            target,
            spare,
            100 + spare,
            1),
        LEAST_NORM,
        Memo.NONE,
        Crew.ALONE);
  }

  @ParameterizedTest
  @CsvSource({"400, false, 0, 0.0204", "400, false, 1, 0.0417", "0, true, 0, 0.0204"})
  void lambdaFollowsTheNoiseAndTheStatedBias(int spare, boolean unit, double bias, double lambda) {
    Choice choice =
        LambdaChoice.of(inversion(spare), new StatedErrors(unit, bias), Stopping.DEFAULT);
    assertThat(choice.solution().fit().lambda()).isCloseTo(lambda, withinPercentage(6));
  }

  @Test
  void aResidualWithinChanceShowsNoBiasAndALargerOneDoes() {
    DataTerm data = inversion(400).term();
    Balance stated = Balance.of(data, LEAST_NORM, StatedErrors.NONE);
    // 50 components are left unfitted. Noise leaves 50 in them, with a standard deviation of 10.
    // The penalty leaves 50 more.
    assertThat(stated.withBiasShownBy(new Fit(1, 400 + 119, 1, 50), data)).isEqualTo(stated);
    assertThat(stated.withBiasShownBy(new Fit(1, 400 + 220, 1, 50), data).variance())
        .isCloseTo(1 + 10, withinPercentage(1e-9));
  }

  @Test
  void aResidualBesideAGuessedNoiseCountsOnce() {
    DataTerm data = inversion(0).term();
    // The weakest components give the variance 100.
    Balance guessed = Balance.of(data, LEAST_NORM, StatedErrors.NONE);
    assertThat(guessed.withBiasShownBy(new Fit(1, 100 * 220, 1, 50), data).variance())
        .isCloseTo(100 + 100, withinPercentage(1e-9));
  }
}

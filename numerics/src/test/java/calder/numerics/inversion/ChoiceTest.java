package calder.numerics.inversion;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import calder.numerics.dense.Vectors;
import calder.numerics.inversion.lambda.Choice;
import calder.numerics.inversion.lambda.LambdaChoice;
import calder.numerics.inversion.lambda.StatedErrors;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class ChoiceTest {
  private static final PixelGrid GRID = Problems.disk(24);

  private static Choice choose(FourierData data, Penalty penalty, Bounds bounds) {
    return LambdaChoice.of(
        Inversion.of(GRID, data, new Prior(penalty, bounds, false)),
        StatedErrors.NONE,
        Stopping.DEFAULT);
  }

  private static double error(Solution solution) {
    assertTrue(solution.converged());
    return Problems.l2Error(GRID, solution.re(), Problems::gaussianAt);
  }

  @ParameterizedTest
  @CsvSource({
    "H1, -Infinity, 1e-4",
    "L2, -Infinity, 1e-2",
    "H1, 0, 1e-2",
    "ISOTROPIC_TV, 0, 1e-3",
    "ANISOTROPIC_TV, -Infinity, 1e-2"
  })
  void comesNearTheBestLambda(Penalty penalty, double min, double noise) {
    Prior prior = new Prior(penalty, new Bounds(min, Double.POSITIVE_INFINITY), false);
    Inversion inversion = Inversion.of(GRID, Problems.gaussian(1, noise, 1), prior);
    Choice choice = LambdaChoice.of(inversion, StatedErrors.NONE, Stopping.DEFAULT);
    double best =
        DoubleStream.iterate(1e-9, lambda -> lambda < 0.1, lambda -> 5 * lambda)
            .map(lambda -> error(inversion.solve(lambda, new Stopping(1e-3, 100))))
            .min()
            .orElseThrow();
    assertEquals(best, error(choice.solution()), 0.4 * best);
    assertEquals(List.of(), choice.doubts());
    assertTrue(choice.curve().get(0).score() < 0);
    assertTrue(choice.curve().stream().anyMatch(t -> t.fit().equals(choice.solution().fit())));
  }

  @ParameterizedTest
  @EnumSource(names = {"H1", "ISOTROPIC_TV"})
  void doesNotDependOnTheUnitsOfTheData(Penalty penalty) {
    double[] image =
        choose(Problems.gaussian(1, 1e-3, 2), penalty, Bounds.NON_NEGATIVE).solution().re();
    for (double unit : new double[] {1e-12, 1e9}) {
      Choice choice = choose(Problems.gaussian(unit, 1e-3, 2), penalty, Bounds.NON_NEGATIVE);
      assertArrayEquals(image, Vectors.scaled(1 / unit, choice.solution().re()), 1e-4);
    }
  }

  @ParameterizedTest
  @EnumSource
  void exactDataGiveABetterImageThanNoisyOnes(Penalty penalty) {
    FourierData exact = Problems.gaussian(1, 0, 3);
    Choice choice = choose(exact, penalty, Bounds.NONE);
    Choice noisy = choose(Problems.gaussian(1, 1e-3, 3), penalty, Bounds.NONE);
    assertTrue(error(choice.solution()) < error(noisy.solution()));
  }

  /** The bias is that of faint points which are negative or outside the disk: no image fits it. */
  @Test
  void aBiasWithoutNoiseDoesNotRuinTheImage() {
    FourierData data = Problems.gaussian(1, 1e-7, 8);
    for (int k = 0; k < data.size(); k++) {
      data.re()[k] += 1e-3 * Math.cos(1.05 * data.component(0)[k]);
      data.re()[k] -= 2e-3 * Math.cos(0.8 * data.component(1)[k]);
    }
    assertTrue(error(choose(data, Penalty.H1, Bounds.NON_NEGATIVE).solution()) < 0.06);
  }

  @Test
  void aSearchOnCoarsePixelsAgreesWithOneOnTheGridItself() {
    FourierData data = Problems.gaussian(1, 1e-3, 4);
    Prior prior = new Prior(Penalty.H1, Bounds.NON_NEGATIVE, false);
    Fit coarse =
        LambdaChoice.of(
                Inversion.of(Problems.disk(40), data, prior), StatedErrors.NONE, Stopping.DEFAULT)
            .solution()
            .fit();
    Fit fine =
        LambdaChoice.of(
                Inversion.of(Problems.disk(80), data, prior), StatedErrors.NONE, Stopping.DEFAULT)
            .solution()
            .fit();
    assertEquals(coarse.lambda() / 4, fine.lambda(), 0.2 * fine.lambda());
  }

  @ParameterizedTest
  @EnumSource(names = {"H1", "ISOTROPIC_TV"})
  void pureNoiseGivesAFaintImageAndADoubt(Penalty penalty) {
    Choice choice = choose(Problems.gaussian(1e-6, 1e3, 5), penalty, Bounds.NONE);
    assertTrue(Vectors.maxAbs(choice.solution().re()) < 0.01);
    assertTrue(choice.doubts().get(0).contains("hardly stand out"));
  }

  @ParameterizedTest
  @EnumSource
  void zeroDataGiveAZeroImage(Penalty penalty) {
    Solution solution = choose(Problems.gaussian(0, 0, 6), penalty, Bounds.NON_NEGATIVE).solution();
    assertTrue(solution.converged());
    assertTrue(Arrays.stream(solution.re()).allMatch(value -> value == 0));
  }

  /** The score of these 24 frequencies is level from λ = 0.1 to 3, and the best λ is near 0.1. */
  @Test
  void aLevelScoreGivesTheLeastLambdaOfThatStretch() throws IOException {
    FourierData data = Problems.read("inversion/few-frequencies.csv");
    Choice choice =
        LambdaChoice.of(
            Inversion.of(
                Problems.disk(16), data, new Prior(Penalty.H1, Bounds.NON_NEGATIVE, false)),
            new StatedErrors(true, 0),
            Stopping.DEFAULT);
    assertEquals(-1, Math.log10(choice.solution().fit().lambda()), 0.45);
    assertEquals(List.of(), choice.doubts());
  }

  @Test
  void aTotalVariationMakesNoImageOfPureNoise() {
    for (int seed = 1; seed <= 5; seed++) {
      Choice choice =
          choose(Problems.gaussian(1e-6, 1e5, seed), Penalty.ANISOTROPIC_TV, Bounds.NON_NEGATIVE);
      assertTrue(choice.solution().fit().penalty() == 0, "seed " + seed);
    }
  }

  @Test
  void dataThatContradictTheBoundsRaiseADoubt() {
    Choice choice = choose(Problems.gaussian(-1, 1e-3, 9), Penalty.H1, Bounds.NON_NEGATIVE);
    assertTrue(choice.doubts().get(0).contains("the bounds"));
  }

  @Test
  void aFewFrequenciesNeedTheirSigma() {
    Inversion inversion =
        Inversion.of(GRID, Problems.random(6, 7), new Prior(Penalty.H1, Bounds.NONE, false));
    String doubt = "too few frequencies";
    assertTrue(
        LambdaChoice.of(inversion, StatedErrors.NONE, Stopping.DEFAULT)
            .doubts()
            .toString()
            .contains(doubt));
    assertEquals(
        -1,
        LambdaChoice.of(inversion, new StatedErrors(true, 0), Stopping.DEFAULT)
            .doubts()
            .toString()
            .indexOf(doubt));
  }
}

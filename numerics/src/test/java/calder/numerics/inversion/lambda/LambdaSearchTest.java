package calder.numerics.inversion.lambda;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import calder.numerics.inversion.Fit;
import java.util.function.DoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The search on curves whose roots are known in closed form. */
class LambdaSearchTest {
  /** λ · penalty / γ = λ^0.7, which is 8 at λ = 19.5. */
  private static Fit rising(double lambda) {
    return new Fit(lambda, 0, 20 * Math.pow(lambda, -0.3), 20);
  }

  /** A total variation: λ · penalty / γ = λ (1 − λ/1000), which peaks at 250 and ends at 1000. */
  private static Fit collapsing(double lambda) {
    return new Fit(lambda, 0, 5 * Math.max(0, 1 - lambda / 1000), 5);
  }

  private static double root(DoubleFunction<Fit> curve, double guess, double level) {
    return new LambdaSearch(curve, guess, 0.01).solve(new Balance(1, level, level, false)).lambda();
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-9, 1, 20, 1e12})
  void findsTheRootFromAnyGuessInAFewTrials(double guess) {
    LambdaSearch search = new LambdaSearch(LambdaSearchTest::rising, guess, 0.01);
    assertThat(search.solve(new Balance(2, 4, 4, false)).lambda())
        .isCloseTo(19.5, withinPercentage(2));
    assertThat(search.fits().size()).isLessThanOrEqualTo(8);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-3, 500, 950, 2000, 1e6})
  void takesTheLesserOfTwoRootsEvenFromBeyondTheOther(double guess) {
    assertThat(root(LambdaSearchTest::collapsing, guess, 90)).isCloseTo(100, withinPercentage(2));
  }

  @Test
  void withoutARootItStopsNearThePeak() {
    assertThat(root(LambdaSearchTest::collapsing, 1, 400)).isBetween(200.0, 800.0);
  }

  @Test
  void aJumpAcrossZeroIsCornered() {
    DoubleFunction<Fit> jumping = lambda -> new Fit(lambda, 0, lambda < 3 ? 10 : 30, 10);
    assertThat(root(jumping, 0.1, 5)).isCloseTo(3, withinPercentage(3));
  }

  @Test
  void aGuessWithinTheToleranceIsKept() {
    LambdaSearch search = new LambdaSearch(LambdaSearchTest::rising, 22, 0.25);
    assertThat(search.solve(new Balance(2, 4, 4, false)).lambda()).isEqualTo(22);
    assertThat(search.fits()).hasSize(1);
  }
}

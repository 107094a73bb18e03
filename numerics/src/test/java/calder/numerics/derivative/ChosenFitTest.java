package calder.numerics.derivative;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ChosenFitTest {
  @ParameterizedTest
  @CsvSource({
    "1, 2, 0.116, true",
    "4, 2, 0.116, true",
    "4, 2, 0.005, false",
    "60, 2, 0.116, false"
  })
  void isDoubtedWhereTheScatterExceedsSigma(int probes, int power, double a, boolean exceeds) {
    Toy toy = Toy.of(probes, power, a).at(probe -> Toy.grid(-2, 2, 32));
    assertThat(DifferentiatorTest.scatterOverSigma(SeriesFit.AUTO, toy, true) > 1.2)
        .isEqualTo(exceeds);
    for (boolean given : new boolean[] {true, false}) {
      assertThat(ChosenFit.mayTurnWithNoise(toy.measure(0.01, 1, given))).isEqualTo(exceeds);
    }
  }
}

package calder.numerics.derivative;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import calder.numerics.dense.Vectors;
import calder.numerics.probe.Frequency;
import calder.numerics.screening.Screened;
import calder.numerics.sweep.Sweep;
import calder.numerics.sweep.SweepKey;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SeriesFitTest {
  private static final SeriesFit.EpsRange ALL = new SeriesFit.EpsRange(-2, 2);

  @ParameterizedTest
  @CsvSource({"2, 0.116, 0", "2, 0.116, 3", "3, 0.1, 0", "3, 0.1, 3", "4, 0.01, 0", "5, 0.01, 3"})
  void exactDataGiveSixDigitsForAnyPower(int power, double a, double slope) {
    Toy toy = Toy.of(4, power, a).withSlope(slope);
    assertThat(toy.error(SeriesFit.AUTO.differentiate(toy.measure(0, 1, true)))).isLessThan(1e-6);
    assertThat(toy.error(SeriesFit.AUTO.differentiate(toy.measure(0, 1, false)))).isLessThan(1e-6);
  }

  @ParameterizedTest
  @CsvSource({"2, 0", "2, 0.5", "3, 0", "3, 0.5"})
  void aLinearTermIsFittedIfAndOnlyIfItIsThere(int power, double slope) {
    Toy toy = Toy.of(100, power, 0.005).withSlope(slope);
    SeriesFit.ChosenSeries result = SeriesFit.AUTO.fit(toy.measure(0.001, 1, false));
    assertThat(result.linear()).isEqualTo(slope != 0);
    assertThat(toy.error(result.derivatives())).isLessThan(0.01);
  }

  @Test
  void nearTheFoldItBeatsThreeTermsOnAllData() {
    Toy toy = Toy.of(600, 2, 0.116);
    Screened data = toy.measure(0.005, 1, true);
    Derivatives chosen = SeriesFit.AUTO.differentiate(data);
    Derivatives three = new SeriesFit(3, ALL, false, false).differentiate(data);
    assertThat(toy.error(chosen)).isLessThan(0.5 * toy.error(three));
    // The bias is less than the noise.
    assertThat(toy.error(chosen)).isLessThan(Math.sqrt(2) * chosen.relativeNoise());
    assertThat(chosen.isBiased()).isFalse();
  }

  @ParameterizedTest
  @CsvSource({"2, 0.1, 3", "3, 0.03, 2"})
  void aBiasBelowTheNoiseIsReportedAtAboutItsSize(int power, double a, int terms) {
    Toy toy = Toy.of(1500, power, a);
    SeriesFit stiff = new SeriesFit(terms, ALL, false, false);
    double truth = toy.error(stiff.differentiate(toy.measure(0, 1, true)));
    Derivatives found = stiff.differentiate(toy.measure(0.1, 1, true));
    assertThat(truth).isLessThan(found.relativeNoise());
    assertThat(found.relativeBias() / truth).isBetween(0.5, 2.0);
    assertThat(stiff.differentiate(Toy.of(1500, power, 0).measure(0.1, 1, true)).bias())
        .containsOnly(0);
  }

  @Test
  void amplitudesAtWhichHigherPowersDrownTheFirstAreFoundWithARangeThatServes() {
    Screened large = steep(2);
    double reach = drowning(large).orElseThrow().servingReach();
    Screened small = steep(reach);
    assertThat(drowning(small)).isEmpty();
    assertThat(Arrays.stream(SeriesFit.AUTO.differentiate(small).re()).average().orElseThrow())
        .isCloseTo(6, within(0.3));
  }

  private static Optional<HigherPowers> drowning(Screened data) {
    SeriesFit.ChosenSeries fit = SeriesFit.AUTO.fit(data);
    return HigherPowers.drowning(data, fit.derivatives(), () -> fit);
  }

  /** Probes with I = ε³ exp(ε²) and 1 % noise. */
  private static Screened steep(double reach) {
    Random random = new Random(1);
    double[] eps = Toy.grid(-reach, reach, 8);
    double[] exact = Arrays.stream(eps).map(e -> e * e * e * Math.exp(e * e)).toArray();
    double[] sigma = Vectors.constant(eps.length, 0.01 * exact[eps.length - 1]);
    List<Sweep> sweeps = new ArrayList<>();
    for (int j = 0; j < 200; j++) {
      double[] re =
          Arrays.stream(exact).map(value -> value + sigma[0] * random.nextGaussian()).toArray();
      sweeps.add(
          new Sweep(
              new SweepKey.Probe(j, new Frequency(j, 0)), eps, re, new double[eps.length], sigma));
    }
    return Toy.screened(sweeps, 3);
  }

  @Test
  void lessNoiseAffordsMoreTerms() {
    Toy toy = Toy.of(100, 2, 0.03);
    assertThat(SeriesFit.AUTO.fit(toy.measure(1e-5, 1, true)).terms())
        .isGreaterThan(SeriesFit.AUTO.fit(toy.measure(1e-2, 1, true)).terms());
  }

  @Test
  void whatIsGivenIsKept() {
    Screened data = Toy.of(5, 2, 0.1).at(j -> Toy.grid(-2, 2, 17)).measure(0.01, 1, true);
    SeriesFit.EpsRange range = new SeriesFit.EpsRange(-1, 1.5);
    SeriesFit.ChosenSeries result = new SeriesFit(4, range, true, false).fit(data);
    assertThat(List.of(result.terms(), result.range(), result.linear()))
        .containsExactly(4, range, true);
    assertThatThrownBy(() -> new SeriesFit(12, range, null, false).fit(data))
        .hasMessageContaining("too few values of ε: 11");
  }

  @Test
  void oneSidedAndSparseProbesAreFittedBesideFullOnes() {
    Toy toy =
        Toy.of(30, 2, 0.01)
            .at(
                j ->
                    j == 7 ? new double[] {0.1, 0.2, 0.3} : Toy.grid(j % 2 == 0 ? 0.1 : -1, 2, 20));
    assertThat(toy.error(SeriesFit.AUTO.differentiate(toy.measure(0, 1, true)))).isLessThan(1e-6);
  }

  @Test
  void anOffsetIsFittedWhetherOrNotItIsStated() {
    Toy toy = Toy.of(1, 2, 0.01);
    Sweep clean = toy.sweeps(1e-4, 1, false).get(0);
    double[] shifted = Arrays.stream(clean.re()).map(value -> value + 0.2).toArray();
    Screened data =
        Toy.screened(List.of(new Sweep(Toy.KEY, clean.eps(), shifted, clean.im(), null)), 2);
    assertThat(toy.error(SeriesFit.AUTO.differentiate(data))).isLessThan(2e-3);
    assertThat(toy.error(new SeriesFit(null, null, null, true).differentiate(data)))
        .isLessThan(2e-3);
  }
}

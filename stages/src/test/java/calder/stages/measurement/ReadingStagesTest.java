package calder.stages.measurement;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import calder.engine.stage.Output;
import calder.engine.stage.RowException;
import calder.schemas.Datasets;
import calder.schemas.Table;
import calder.stages.Inputs;
import java.util.Arrays;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReadingStagesTest {
  private static final double[] EPS = {-2, -1.5, -1, -0.5, 0.5, 1, 1.5, 2};
  private static final int SENSORS = 16;
  private static final int PAIRS = 40 * SENSORS;

  private static double response(int pair) {
    return 0.02 * Math.sin(3.0 * pair + 1);
  }

  private static double linear(int pair) {
    return Math.cos(7.0 * pair);
  }

  /** L ε + a εᵖ / (1 + ratio εᵖ⁻¹), with the rows by ε; the imaginary part is a multiple of it. */
  private static Table simulation(int power, double ratio, double imaginary, double... eps) {
    int rows = PAIRS * eps.length;
    double[] re = new double[rows];
    Arrays.setAll(
        re,
        row -> {
          double e = eps[row / PAIRS];
          double higher = Math.pow(e, power) / (1 + ratio * Math.pow(e, power - 1));
          return linear(row % PAIRS) * e + response(row % PAIRS) * higher;
        });
    return Table.builder(Datasets.SIMULATION)
        .column("drive", IntStream.range(0, rows).map(row -> row % PAIRS / SENSORS).toArray())
        .column("sensor", IntStream.range(0, rows).map(row -> row % SENSORS).toArray())
        .column("eps", IntStream.range(0, rows).mapToDouble(row -> eps[row / PAIRS]).toArray())
        .column("re", re)
        .column("im", Arrays.stream(re).map(value -> imaginary * value).toArray())
        .metadata(Datasets.POWER, String.valueOf(power))
        .build();
  }

  private static Table readings(Table simulation, double relative, double floor) {
    return new InstrumentNoiseStage()
        .compute(
            new InstrumentNoiseStage.Parameters(relative, floor, 5, 0, 0, 0, 0),
            new Inputs(Map.of("simulation", simulation)))
        .table();
  }

  private static Table.Builder withoutSigma(Table readings) {
    return Table.builder(Datasets.READINGS)
        .copy(readings, "drive", "sensor", "eps", "re", "im")
        .metadata(readings.metadata());
  }

  private static Output fit(Table readings) {
    return fit(readings, new ResponseFitStage.Parameters(null, false, true));
  }

  private static Output fit(Table readings, ResponseFitStage.Parameters parameters) {
    return new ResponseFitStage().compute(parameters, new Inputs(Map.of("readings", readings)));
  }

  private static double rms(int count, IntToDoubleFunction value) {
    return Math.sqrt(IntStream.range(0, count).mapToDouble(value).map(v -> v * v).sum() / count);
  }

  private static double errorOverSigma(Table responses) {
    double[] re = responses.doubles("re");
    double[] sigma = responses.doubles("sigma");
    return rms(PAIRS, j -> (re[j] - response(j)) / sigma[j]);
  }

  @Test
  void noiseHasTheStatedSizeAndRealReadingsStayReal() {
    Table exact = simulation(2, 0.05, 0, EPS);
    Table noisy = readings(exact, 0.01, 0.002);
    double[] clean = exact.doubles("re");
    double[] re = noisy.doubles("re");
    double[] sigma = noisy.doubles("sigma");
    double peak = Arrays.stream(clean).map(Math::abs).max().orElseThrow();
    for (int row = 0; row < re.length; row += 97) {
      assertThat(sigma[row]).isCloseTo(Math.hypot(0.01 * clean[row], 0.002 * peak), within(1e-15));
    }
    assertThat(rms(re.length, row -> (re[row] - clean[row]) / sigma[row]))
        .isCloseTo(1, within(0.04));
    assertThat(Arrays.stream(noisy.doubles("im")).allMatch(value -> value == 0)).isTrue();
  }

  @ParameterizedTest
  @CsvSource({
    "2, 0.05, 0, 0, 1e-5",
    "2, 0.05, 0.5, 0, 1e-4",
    "3, 0.02, 0, 0, 1e-4",
    "2, 0.05, 0, 1e-4, 1e-6",
    "2, 0.02, -2, 1e-3, 0"
  })
  void responsesScatterAsTheirSigmaSaysWhetherItIsGivenOrEstimated(
      int power, double ratio, double imaginary, double relative, double floor) {
    Table readings = readings(simulation(power, ratio, imaginary, EPS), relative, floor);
    Output given = fit(readings);
    Output estimated = fit(withoutSigma(readings).build());
    assertThat(errorOverSigma(given.table())).isCloseTo(1, within(0.12));
    assertThat(errorOverSigma(estimated.table())).isCloseTo(1, within(0.15));
    assertThat(given.warnings()).isEmpty();
    assertThat(estimated.warnings()).isEmpty();
    double[] im = given.table().doubles("im");
    double[] sigma = given.table().doubles("sigma");
    assertThat(rms(PAIRS, j -> (im[j] - imaginary * response(j)) / sigma[j]))
        .isCloseTo(imaginary == 0 ? 0 : 1, within(imaginary == 0 ? 0 : 0.12));
  }

  @Test
  void noiselessReadingsGiveTheResponseTheLinearTermAndTheCurve() {
    Output output = fit(readings(simulation(2, 0.02, 0, EPS), 0, 0));
    assertThat(output.table().doubles("re")[3]).isCloseTo(response(3), withinPercentage(1e-7));
    assertThat(output.table().doubles("linear_re")[3]).isCloseTo(linear(3), within(1e-11));
    assertThat(output.table().doubles("sigma")).containsOnly(0);
    Table curves = output.sides().get("fit");
    int last = curves.rows() - 1;
    int pair = curves.ints("drive")[last] * SENSORS + curves.ints("sensor")[last];
    assertThat(curves.doubles("re")[last]).isCloseTo(response(pair) * 4 / 1.04, within(1e-10));
    assertThat(output.warnings()).isEmpty();
  }

  @Test
  void anOffsetIsFittedIfAsked() {
    Table readings = readings(simulation(2, 0.02, 0, EPS), 0, 1e-5);
    double[] shifted = Arrays.stream(readings.doubles("re")).map(value -> value + 0.3).toArray();
    Table table = withoutSigma(readings).column("re", shifted).build();
    assertThat(
            errorOverSigma(fit(table, new ResponseFitStage.Parameters(null, true, true)).table()))
        .isCloseTo(1, within(0.15));
  }

  @Test
  void whatSpoilsTheFitIsWarnedOf() {
    Table readings = readings(simulation(2, 0.1, 0, EPS), 0, 1e-5);
    assertThat(fit(readings, new ResponseFitStage.Parameters(1, false, true)).warnings())
        .singleElement()
        .asString()
        .contains("biased by about 3.");
    double[] re = readings.doubles("re");
    re[3 * SENSORS + 5] += 0.1;
    assertThat(fit(withoutSigma(readings).column("re", re).build()).warnings())
        .anyMatch(warning -> warning.contains("drive 3 with sensor 5 at ε = -2"));
    double[] small = Arrays.stream(readings.doubles("sigma")).map(value -> value / 4).toArray();
    Table mild = readings(simulation(2, 0.01, 0, EPS), 0, 1e-5);
    assertThat(fit(withoutSigma(mild).column("sigma", small).build()).warnings())
        .anyMatch(warning -> warning.matches("the readings scatter (3\\.9|4\\.[01]) times.*"));
    Table few = readings(simulation(2, 0.1, 0, -2, -1, 1, 2), 0, 1e-6);
    assertThat(fit(withoutSigma(few).build()).warnings())
        .anyMatch(warning -> warning.contains("sigma may be too large"));
    Table cubic = readings(simulation(3, 0.01, 0, EPS), 0, 1e-5);
    assertThat(fit(withoutSigma(cubic).metadata(Datasets.POWER, "2").build()).warnings())
        .anyMatch(warning -> warning.contains("Is 2 the right power?"));
  }

  @Test
  void responsesOfAWrongPowerCarryTheRightOne() {
    Table cubic = readings(simulation(3, 0.01, 0, EPS), 0, 1e-5);
    Table wrong = fit(withoutSigma(cubic).metadata(Datasets.POWER, "2").build()).table();
    assertThat(OtherPower.contradiction(wrong).orElseThrow()).contains("set power: 3");
    assertThat(OtherPower.contradiction(fit(cubic).table())).isEmpty();
  }

  private static Table flawed(double gain, double offset, double square, double spikes) {
    return new InstrumentNoiseStage()
        .compute(
            new InstrumentNoiseStage.Parameters(0, 1e-5, 5, gain, offset, square, spikes),
            new Inputs(Map.of("simulation", simulation(2, 0.02, 0, EPS))))
        .table();
  }

  @Test
  void theFitFindsEachSimulatedFlawAtItsStatedSize() {
    double largest = 2.08;
    Output spiked = fit(flawed(0, 0, 0, 7));
    assertThat(spiked.sides().get("rejected").texts("reason")).hasSize(7).containsOnly("spike");
    assertThat(errorOverSigma(spiked.table())).isCloseTo(1, within(0.12));
    double[] offsets = fit(flawed(0, 0.01, 0, 0)).table().doubles("offset_re");
    assertThat(rms(SENSORS, s -> offsets[s] / largest)).isBetween(0.005, 0.015);
    double[] slopes = fit(flawed(0.02, 0, 0, 0)).table().doubles("linear_re");
    assertThat(rms(SENSORS, s -> slopes[s] / linear(s) - 1)).isBetween(0.01, 0.03);
    assertThat(slopes[SENSORS] / linear(SENSORS)).isCloseTo(slopes[0] / linear(0), within(1e-3));
    double[] curved = fit(flawed(0, 0, 0.01, 0)).table().doubles("re");
    assertThat(rms(SENSORS, s -> (curved[s] - response(s)) * largest / linear(s) / linear(s)))
        .isBetween(0.005, 0.015);
  }

  @Test
  void aFittedCurveKeepsItsSensorsOffset() {
    Output output = fit(flawed(0, 0.01, 0, 0));
    Table curves = output.sides().get("fit");
    int middle = 32;
    assertThat(curves.doubles("eps")[middle]).isZero();
    assertThat(curves.doubles("re")[middle])
        .isNotZero()
        .isEqualTo(output.table().doubles("offset_re")[curves.ints("sensor")[middle]]);
  }

  @Test
  void theLinearTermScattersAsItsSigmaSays() {
    Table responses = fit(flawed(0, 0, 0, 0)).table();
    double[] slopes = responses.doubles("linear_re");
    double[] sigma = responses.doubles("linear_sigma");
    assertThat(rms(PAIRS, j -> (slopes[j] - linear(j)) / sigma[j])).isCloseTo(1, within(0.12));
  }

  @Test
  void aFitThatNeedsEveryValueLosesThePairOfASpike() {
    Output output = fit(flawed(0, 0, 0, 1), new ResponseFitStage.Parameters(7, false, true));
    assertThat(output.table().rows()).isEqualTo(PAIRS - 1);
    assertThat(output.sides().get("rejected").rows()).isEqualTo(EPS.length);
    Output kept = fit(flawed(0, 0, 0, 1), new ResponseFitStage.Parameters(7, false, false));
    assertThat(kept.table().rows()).isEqualTo(PAIRS);
  }

  @Test
  void amplitudesThatDetermineNoHigherPowerDrawAWarning() {
    assertThat(fit(readings(simulation(3, 0.05, 0, -2, -1, 1, 2), 0, 1e-5)).warnings())
        .anyMatch(warning -> warning.contains("no power above 3"));
  }

  @Test
  void tooFewValuesOfEpsAreRefusedByRow() {
    assertThatThrownBy(() -> fit(readings(simulation(2, 0, 0, -1, 1), 0, 1e-5)))
        .isInstanceOf(RowException.class)
        .hasMessageContaining("drive 0 with sensor 0 has too few values of ε: 2");
    assertThatThrownBy(() -> fit(readings(simulation(3, 0, 0, -1, 0, 1), 0, 1e-5)))
        .isInstanceOf(RowException.class)
        .hasMessageContaining("determine 1 of the 2 powers [1, 3]");
  }
}

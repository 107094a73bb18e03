package calder.stages.measurement;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import calder.engine.stage.InputFile;
import calder.engine.stage.Output;
import calder.engine.stage.ParameterException;
import calder.engine.stage.RowException;
import calder.schemas.Csv;
import calder.schemas.Datasets;
import calder.schemas.InputException;
import calder.schemas.Parquet;
import calder.schemas.Table;
import calder.stages.Inputs;
import java.io.IOException;
import java.io.OutputStream;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MeasurementStagesTest {
  private static final String HEADER = "xi_x,xi_y,eps,re,im";
  private static final int ROWS = 12 * 21 * 2;

  @TempDir private Path folder;

  private static double[] column(IntToDoubleFunction value) {
    return IntStream.range(0, ROWS).mapToDouble(value).toArray();
  }

  /** Twelve probes, two at each frequency, whose branches sum to I = (3 + 2i) εᵖ. */
  private static Output measured(int power, double level) {
    return measured(power, level, eps -> Math.pow(eps, power));
  }

  /** The same with another curve in place of εᵖ. */
  private static Output measured(int power, double level, DoubleUnaryOperator curve) {
    double[] eps = column(row -> (row / 2 % 21 - 10) / 5.0);
    Table forward =
        Table.builder(Datasets.FORWARD)
            .column("probe", IntStream.range(0, ROWS).map(row -> row / 42).toArray())
            .column("xi_x", column(row -> -Math.floorDiv(row, 84)))
            .column("xi_y", column(row -> 0.5))
            .column("eps", eps)
            .column("branch", IntStream.range(0, ROWS).map(row -> row % 2).toArray())
            .column(
                "flux_re", column(row -> (row % 2 == 0 ? 3 : 2) * curve.applyAsDouble(eps[row])))
            .column("flux_im", column(row -> 0))
            .column("weight_re", column(row -> 1 - row % 2))
            .column("weight_im", column(row -> row % 2))
            .metadata(Datasets.POWER, Integer.toString(power))
            .build();
    return new NoiseStage()
        .compute(new NoiseStage.Parameters(level, 1), new Inputs(Map.of("forward", forward)));
  }

  private static Output fitted(Table measurements) {
    return new SeriesFitStage()
        .compute(
            new SeriesFitStage.Parameters(null, null, null, false, true),
            new Inputs(Map.of("measurements", measurements)));
  }

  private static Table fourier(Output derivatives) {
    Inputs inputs = new Inputs(Map.of("derivatives", derivatives.table()));
    return new FourierStage().compute(new FourierStage.Parameters(), inputs).table();
  }

  private InputFile file(String text) throws IOException {
    return InputFile.of(Files.writeString(folder.resolve("data.csv"), text));
  }

  private static Table read(InputFile file, int power) {
    return new MeasurementsFileStage()
        .compute(
            new MeasurementsFileStage.Parameters(file, power, null, false, null, null, null),
            Inputs.NONE)
        .table();
  }

  private static String csv(Table table) throws IOException {
    StringWriter text = new StringWriter();
    Csv.write(table, text);
    return text.toString();
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 4})
  void everyMethodGivesTheCoefficientOfThePower(int power) {
    Table exact = measured(power, 0).table();
    Inputs inputs = new Inputs(Map.of("measurements", exact));
    for (Output derivatives :
        List.of(
            fitted(exact),
            new SavitzkyGolayStage()
                .compute(new SavitzkyGolayStage.Parameters(51, power, true), inputs),
            new SplineStage().compute(new SplineStage.Parameters(null, true), inputs),
            new FiniteDifferenceStage()
                .compute(new FiniteDifferenceStage.Parameters(null, 2, true), inputs))) {
      assertThat(fourier(derivatives).doubles("re")[5]).isCloseTo(3, within(1e-7));
      assertThat(fourier(derivatives).doubles("im")[5]).isCloseTo(2, within(1e-7));
      assertThat(derivatives.warnings()).isEmpty();
      assertThat(derivatives.sides()).containsKey("fit");
    }
  }

  @Test
  void everyMethodSaysWhenHigherPowersDrownTheFirst() {
    Table steep = measured(3, 0.001, eps -> Math.pow(eps, 3) * Math.exp(eps * eps)).table();
    Inputs inputs = new Inputs(Map.of("measurements", steep));
    assertThat(
            List.of(
                fitted(steep),
                new SeriesFitStage()
                    .compute(new SeriesFitStage.Parameters(1, null, null, false, true), inputs),
                new SavitzkyGolayStage()
                    .compute(new SavitzkyGolayStage.Parameters(51, 3, true), inputs),
                new SplineStage().compute(new SplineStage.Parameters(null, true), inputs),
                new FiniteDifferenceStage()
                    .compute(new FiniteDifferenceStage.Parameters(null, 2, true), inputs)))
        .allSatisfy(
            fit -> assertThat(fit.warnings()).anyMatch(text -> text.startsWith("ε is too large")));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void everyMethodLeavesOutASpikeAndNamesItsProbe(boolean withSigma) {
    Table clean = measured(2, 0.01).table();
    double[] re = clean.doubles("re");
    re[5 * 21 + 20] *= 10;
    Table.Builder spiked =
        Table.builder(Datasets.MEASUREMENTS)
            .copy(clean, "probe", "xi_x", "xi_y", "eps", "im")
            .column("re", re);
    Inputs inputs =
        new Inputs(
            Map.of("measurements", (withSigma ? spiked.copy(clean, "sigma") : spiked).build()));
    for (Output derivatives :
        List.of(
            fitted(inputs.input("measurements")),
            new SavitzkyGolayStage()
                .compute(new SavitzkyGolayStage.Parameters(51, 2, true), inputs),
            new SplineStage().compute(new SplineStage.Parameters(null, true), inputs),
            new FiniteDifferenceStage()
                .compute(new FiniteDifferenceStage.Parameters(null, 2, true), inputs))) {
      assertThat(fourier(derivatives).doubles("re")[5]).isCloseTo(3, within(0.15));
      assertThat(derivatives.sides().get("rejected").longs("probe")).containsExactly(5);
      assertThat(derivatives.warnings())
          .singleElement()
          .asString()
          .contains("probe 5 at ε = 2 and ξ = (");
    }
  }

  @Test
  void sigmaFlowsFromTheNoiseToTheFourierData() {
    Table measurements = measured(2, 0.01).table();
    double sigma = 0.01 * 4 * Math.sqrt(13);
    assertThat(measurements.doubles("sigma")[0]).isCloseTo(sigma, within(1e-15));
    Output oneTerm =
        new SeriesFitStage()
            .compute(
                new SeriesFitStage.Parameters(
                    1, new SeriesFitStage.EpsLimits(null, null), false, false, true),
                new Inputs(Map.of("measurements", measurements)));
    // Σ ε⁴ = 2 · 25333 / 5⁴.
    assertThat(fourier(oneTerm).doubles("sigma")[0])
        .isCloseTo(sigma / Math.sqrt(2 * 25333 / 625.0), within(1e-15));
  }

  @ParameterizedTest
  @CsvSource({"2, 0.01", "3, 0.01", "3, 0"})
  void anExportInAnyOrderReadsBackToTheSameBits(int power, double level) throws IOException {
    Table original = measured(power, level).table();
    List<String> lines = new ArrayList<>(csv(original).lines().toList());
    Collections.shuffle(lines.subList(1, lines.size()), new Random(1));
    Table back = read(file(String.join("\n", lines)), power);
    assertThat(back.digest()).isEqualTo(original.digest());
    assertThat(fourier(fitted(back)).digest()).isEqualTo(fourier(fitted(original)).digest());
  }

  @Test
  void parquetKnowsItsPower() throws IOException {
    Table original = measured(3, 0.01).table();
    Path path = folder.resolve("data.parquet");
    try (OutputStream out = Files.newOutputStream(path)) {
      Parquet.write(original, out, Map.of());
    }
    assertThat(read(InputFile.of(path), 3).digest()).isEqualTo(original.digest());
    assertThatThrownBy(() -> read(InputFile.of(path), 2))
        .isInstanceOf(ParameterException.class)
        .hasMessageContaining("Set power: 3");
  }

  @ParameterizedTest
  @CsvSource({"3, 2, 0.01", "3, 2, 0", "2, 3, 0.01", "2, 3, 0"})
  void aWrongPowerDrawsAWarning(int actual, int stated, double level) throws IOException {
    Table back = read(file(csv(measured(actual, level).table())), stated);
    assertThat(fitted(back).warnings()).anyMatch(warning -> warning.contains("power"));
  }

  @ParameterizedTest
  @CsvSource({"0.01, 0.2, true", "0.01, 0, false", "0, 0.2, false"})
  void fewNoisyAndNonlinearProbesDrawAWarningUnlessTheFitIsGiven(
      double level, double cubic, boolean warned) {
    Table table = measured(2, level, eps -> eps * eps * (1 - cubic * eps)).table();
    Inputs inputs = new Inputs(Map.of("measurements", table));
    for (Output chosen :
        List.of(
            fitted(table),
            new SplineStage().compute(new SplineStage.Parameters(null, true), inputs),
            new FiniteDifferenceStage()
                .compute(new FiniteDifferenceStage.Parameters(null, 2, true), inputs))) {
      assertThat(chosen.warnings())
          .filteredOn(warning -> warning.startsWith("sigma may be"))
          .hasSize(warned ? 1 : 0);
    }
    SeriesFitStage.EpsLimits all = new SeriesFitStage.EpsLimits(null, null);
    for (Output given :
        List.of(
            new SeriesFitStage()
                .compute(new SeriesFitStage.Parameters(3, all, null, false, true), inputs),
            new SplineStage().compute(new SplineStage.Parameters(0.1, true), inputs),
            new FiniteDifferenceStage()
                .compute(new FiniteDifferenceStage.Parameters(1.0, 2, true), inputs))) {
      assertThat(given.warnings()).noneMatch(warning -> warning.startsWith("sigma may be"));
    }
  }

  @Test
  void withoutNumbersEachFrequencyIsAProbe() throws IOException {
    Table table = read(file(HEADER + "\n1,0,2,5,0\n0,1,1,6,0\n1,-0.0,1,7,0\n1,0,1,4,0\n"), 2);
    assertThat(table.longs("probe")).containsExactly(0, 1, 1, 1);
    assertThat(table.doubles("re")).containsExactly(6, 4, 7, 5);
  }

  @Test
  void aProbeWithTooFewValuesIsTracedToItsLine() throws IOException {
    InputFile file = file(HEADER + "\n9,0,1,1,0\n\n1,0,1,1,0\n1,0,2,4,0\n1,0,3,9,0\n");
    assertThatThrownBy(() -> fitted(read(file, 2)))
        .hasMessageContaining("ξ = (9, 0) has too few values of ε")
        .isInstanceOfSatisfying(
            RowException.class,
            e ->
                assertThat(
                        new MeasurementsFileStage()
                            .locate(
                                new MeasurementsFileStage.Parameters(
                                    file, 2, null, false, null, null, null),
                                e.row()))
                    .contains(file.name() + ":2"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "/ | data.csv:1: the file has a header, but no rows",
        ",sigma/1,0,1,1,0,1/1,0,2,1,0,-1 | data.csv:3: sigma is negative",
        ",sigma/1,0,1,1,0,1/1,0,2,1,0,0 | data.csv:3: sigma is 0 here",
        ",probe/1,0,1,1,0,7/2,0,2,1,0,7 | data.csv:3: probe 7 has ξ = (2, 0) here",
        "/1,0,1,1e99,0 | data.csv:2: re is past the limit"
      })
  void aWrongRowIsNamed(String rest, String message) {
    assertThatThrownBy(() -> read(file(HEADER + rest.replace('/', '\n')), 2))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void fourierDataReadBack() throws IOException {
    Table original = fourier(fitted(measured(2, 0.01).table()));
    FourierFileStage.Parameters parameters =
        new FourierFileStage.Parameters(file(csv(original)), false, null, null);
    assertThat(new FourierFileStage().compute(parameters, Inputs.NONE).table().digest())
        .isEqualTo(original.digest());
  }

  @Test
  void aDegreeBelowThePowerIsRefused() {
    Inputs inputs = new Inputs(Map.of("measurements", measured(3, 0).table()));
    assertThatThrownBy(
            () ->
                new SavitzkyGolayStage()
                    .compute(new SavitzkyGolayStage.Parameters(51, 2, true), inputs))
        .isInstanceOf(ParameterException.class)
        .hasMessageContaining("Set degree to 3");
  }
}

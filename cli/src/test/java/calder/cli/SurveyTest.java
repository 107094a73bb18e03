package calder.cli;

import static calder.cli.Images.error;
import static calder.cli.Images.run;
import static org.assertj.core.api.Assertions.assertThat;

import calder.cache.Json;
import calder.cli.Calder.Reply;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** From an instrument to an image. */
class SurveyTest {
  private static final String PIPELINE =
      """
      stages:
        mesh:       {type: disk-mesh, resolution: 14}
        potential:  {type: formula, real: "bump(x - 0.2, y - 0.2, 0.6)"}
        survey:     {type: patch-survey, count: 8, width: 0.7}
        simulation: {type: simulate}
        readings:   {type: instrument-noise, floor: 1e-5, seed: 1}
        responses:  {type: response-fit}
        grid:       {type: pixel-grid, cells: 20}
        inversion:  {type: tikhonov, weights: noise}
        metrics:    {type: metrics}
      """;

  private static Calder calder;
  private static String file;

  @BeforeAll
  static void write(@TempDir Path folder) {
    calder = new Calder(folder);
    file = calder.write("p.yaml", PIPELINE);
    calder.write("three.csv", "a,b,c\n1,0,0\n0,1,0\n");
  }

  @Test
  void aComplexDriveAmongRealOnesDoesNoHarm() {
    String waves = "{real: 'cos(k * atan2(y, x) + 1)', k: {from: 0, to: 6}}";
    String survey = "survey={type: formula-survey, drives: [%s%s], sensors: [%1$s]}";
    Calder.Reply real = calder.run(file, "--set", survey.formatted(waves, ""));
    Calder.Reply mixed = calder.run(file, "--set", survey.formatted(waves, ", {real: x, imag: y}"));
    assertThat(Images.figure(mixed, "inversion", "rejected")).isZero();
    assertThat(Images.error(mixed, "metrics")).isLessThan(1.3 * Images.error(real, "metrics"));
  }

  @Test
  void farMorePreciseSensorsDoNotSilenceTheOthers() {
    String waves = "{real: '%s(k * atan2(y, x))', k: {from: 1, to: 4}}";
    String even = waves.formatted("%s * cos");
    String odd = waves.formatted("sin");
    String survey =
        "survey={type: formula-survey, drives: ['1', %s, %s], sensors: [%s, %2$s]}"
            .formatted(even.formatted(1), odd, even);
    double[] errors =
        Stream.of("1", "1e4")
            .map(
                gain ->
                    calder.run(
                        file,
                        "--set=" + survey.formatted(gain),
                        "--set=simulation.eps=[-0.2, -0.15, -0.1, -0.05, 0.05, 0.1, 0.15, 0.2]",
                        "--set=readings.floor=1e-11",
                        "--set=inversion.min=0"))
            .mapToDouble(run -> Images.error(run, "metrics"))
            .toArray();
    assertThat(errors[1]).isLessThan(3 * errors[0]);
  }

  @Test
  void responsesThatCancelBySymmetryDoNotSilenceTheOthers() {
    String waves =
        "{real: 'cos(k * atan2(y, x))', k: {from: 0, to: 5}}, {real: 'sin(k * atan2(y, x))', k: {from: 1, to: 5}}";
    Reply run =
        calder.run(
            file,
            "--set=survey={type: formula-survey, drives: [%s], sensors: [%1$s]}".formatted(waves),
            "--set=potential.real=bump(x, y, 0.6)",
            "--set=readings={floor: 1e-13, relative: 1e-4}",
            "--set=inversion.min=0");
    assertThat(Images.figure(run, "metrics", "relative_l2_error")).isLessThan(0.15);
  }

  @Test
  void binaryDrivesAreTheSignsOfTheSmoothOnes() {
    List<Double> signs = weights("smooth").stream().map(Math::signum).toList();
    assertThat(signs).hasSize(5 * 8).contains(-1.0, 1.0);
    assertThat(weights("binary")).isEqualTo(signs);
  }

  private static List<Double> weights(String patterns) {
    String survey = "survey={mixtures: 5, seed: 3, patterns: " + patterns + "}";
    calder.run(file, "--until", "survey", "--set", survey);
    return calder
        .ok("export", file, "survey", "--json", "--set", survey)
        .json()
        .get("rows")
        .asList()
        .stream()
        .map(Json::asObject)
        .filter(row -> row.get("role").asText().equals("drive"))
        .map(row -> row.get("weight_re").asDouble())
        .toList();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "inversion.min=0; survey.power=2",
        "inversion.min=0; survey.power=3",
        "inversion.complex=true; potential.imag=0.5 * bump(x + 0.1, y, 0.7)",
        "inversion={type: total-variation, isotropic: true, min: 0, weights: noise}; survey.patterns=complete"
      })
  void theImageIsNearThePotential(String method, String data) {
    assertThat(error(calder.ok(run(file, method, data)), "metrics")).isLessThan(0.35);
  }

  @Test
  void gaussNewtonIsNoWorseThanTheLinearInversion() {
    Reply linear = calder.ok(run(file, "inversion.min=0"));
    Reply whole =
        calder.ok(
            run(file, "inversion={type: gauss-newton, min: 0, inputs: {readings: readings}}"));
    assertThat(error(whole, "metrics")).isLessThan(error(linear, "metrics"));
  }

  @Test
  void aNewLambdaOrSeedStoresNoSecondOperator(@TempDir Path folder) throws IOException {
    Calder own = new Calder(folder);
    own.ok(run(file));
    long first = bytes(own.cache());
    own.ok(run(file, "inversion.lambda=0.1"));
    own.ok(run(file, "readings.seed=2"));
    assertThat(bytes(own.cache()) - first).isLessThan(first / 2);
  }

  private static long bytes(Path folder) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      return files.filter(Files::isRegularFile).mapToLong(path -> path.toFile().length()).sum();
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "survey={count: null, centres: [[0.5, 0]]}; boundary",
        "survey.width=0.05; edges",
        "simulation.eps=[1]; too few",
        "survey={type: patch-survey, count: 1000, width: 0.7, patterns: complete}; limit",
        "inversion.high_frequencies={above: 1, factor: 2}; no frequency"
      })
  void refuses(String set, String cause) {
    assertThat(calder.refused(run(file, set))).contains(cause);
  }

  @Test
  void aLayoutThatIsNotTheInstrumentsIsRefused() {
    String turned =
        calder.write(
            "turned.yaml",
            """
            extends: p.yaml
            stages:
              model: {type: patch-survey, count: 8, width: 0.7, seed: 2}
              inversion: {inputs: {survey: model}}
            """);
    Calder.Reply refusal = calder.call("run", turned);
    assertThat(refusal.status()).isEqualTo(1);
    assertThat(refusal.err())
        .contains("contradicts the model", "Check that the drives are those that were applied");
    assertThat(calder.ok("run", file).err()).doesNotContain("warning");
  }

  @Test
  void anIdleDriveAndARepeatedCentreDrawWarnings() {
    calder.write("idle.csv", "a,b,c\n1,0,0\n0,0,0\n");
    String slips =
        calder.write(
            "slips.yaml",
            """
            stages:
              mesh:   {type: disk-mesh, resolution: 14}
              survey: {type: patch-survey, centres: [[1, 0], [0, 1], [1, 0]], width: 0.7, drives: idle.csv}
            """);
    assertThat(calder.ok("run", slips).err())
        .contains("drive 1 is 0 on every patch", "patches 0 and 2 have the same centre");
  }

  @Test
  void refusesDrivesWithTheWrongNumberOfColumns() {
    String drives = Path.of(file).resolveSibling("three.csv").toString();
    assertThat(calder.refused(run(file, "survey.drives=" + drives))).contains("three.csv", "8");
  }
}

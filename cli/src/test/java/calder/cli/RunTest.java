package calder.cli;

import static org.assertj.core.api.Assertions.assertThat;

import calder.cache.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RunTest {
  @TempDir Path folder;
  private Calder calder;
  private String file;

  @BeforeEach
  void start() {
    calder = new Calder(folder);
    file = calder.write("an experiment.yaml", Calder.SMALL);
  }

  private static List<Json> digests(Calder.Reply reply) {
    return reply.stages().stream().map(stage -> stage.get("digest")).toList();
  }

  @Test
  void aChangeComputesOnlyWhatFollowsIt() {
    assertThat(calder.run(file).computed()).hasSize(10);
    assertThat(calder.ok("plan", file, "--set", "inversion.lambda=1e-7").out())
        .contains(
            "cached   fourier",
            "compute  inversion: lambda 1e-6 → 1e-7",
            "metrics: follows inversion");
    assertThat(calder.run(file, "--set", "inversion.lambda=1e-7").computed())
        .containsExactly("inversion", "metrics");
    assertThat(calder.run(file, "--set", "measurements.level=0.02").computed())
        .containsExactly("measurements", "derivatives", "fourier", "inversion", "metrics");
    String respelt =
        Calder.SMALL.replace("0.01", "1e-2").replace("metrics: ", "score: ") + "# note";
    assertThat(calder.run(calder.write("other.yaml", respelt)).computed()).isEmpty();
  }

  @Test
  void theTextHasALinePerStageAndThenTheMetrics() {
    List<String> lines = calder.ok("run", file).out().lines().toList();
    assertThat(lines.subList(0, 10)).allMatch(line -> line.contains(" computed "));
    assertThat(lines.get(11)).matches("l2_error +0\\.\\d+");
  }

  @Test
  void untilAndForceChooseTheWork() {
    assertThat(calder.run(file, "--until", "grid").computed()).containsExactly("mesh", "grid");
    assertThat(calder.run(file, "--until", "grid", "--force", "mesh").computed())
        .containsExactly("mesh");
    assertThat(calder.refused("run", file, "--force", "msh")).contains("Did you mean \"mesh\"?");
  }

  @Test
  void aSweepComputesWhatItsPointsShareOnce() {
    String sweep =
        "sweep: {measurements.level: [0.001, 0.01, 0.1], inversion.lambda: [1e-7, 1e-6, 1e-5, 1e-4%s]}";
    String four = calder.write("four.yaml", Calder.SMALL + sweep.formatted(""));
    List<String> planned = calder.ok("plan", four, "--json").computed();
    List<String> computed = calder.run(four).computed();
    assertThat(computed).isEqualTo(planned);
    assertThat(List.of("forward", "fourier", "inversion"))
        .extracting(name -> Collections.frequency(computed, name))
        .containsExactly(1, 3, 12);

    String five = calder.write("five.yaml", Calder.SMALL + sweep.formatted(", 1e-3"));
    assertThat(calder.run(five).computed()).hasSize(6).containsOnly("inversion", "metrics");
    assertThat(calder.ok("export", five, "metrics").out().lines())
        .hasSize(16)
        .first()
        .asString()
        .startsWith("measurements.level,inversion.lambda,l2_error,");
    assertThat(calder.refused("show", five, "fourier")).contains("--set measurements.level=0.001");
    assertThat(calder.ok("show", five, "fourier", "--set", "measurements.level=0.1").out())
        .contains("24 rows");
  }

  @Test
  void aSweepOverTypesKeepsTheParametersThatTheyShare() {
    String both =
        calder.write(
            "both.yaml", Calder.SMALL + "sweep: {inversion.type: [tikhonov, total-variation]}");
    assertThat(calder.run(both).stages())
        .filteredOn(stage -> stage.get("name").asText().equals("inversion"))
        .extracting(stage -> stage.get("summary").asObject().get("lambda").asDouble())
        .containsExactly(1e-6, 1e-6);
  }

  @Test
  void aFailedPointExits1AndLeavesTheOthers() {
    Calder.Reply reply =
        calder.call(
            "run",
            file,
            "--json",
            "--threads",
            "1",
            "--set",
            "sweep.potential.real=['-500', '0.1']");
    List<Json> runs = reply.json().get("runs").asList();
    assertThat(reply.status()).isEqualTo(1);
    assertThat(reply.err()).contains("forward failed", "at potential.real -500");
    assertThat(runs.get(0).asObject().get("error").asText()).startsWith("forward failed");
    assertThat(runs.get(1).asObject().get("stages").asList()).hasSize(10);
  }

  @ParameterizedTest
  @ValueSource(strings = {"de-DE", "tr-TR"})
  void theLocaleChangesNothing(String tag) {
    List<Json> expected = digests(calder.run(file));
    String csv = calder.ok("export", file, "fourier").out();
    Locale before = Locale.getDefault();
    Locale.setDefault(Locale.forLanguageTag(tag));
    try {
      Calder other = new Calder(folder.resolve(tag));
      assertThat(digests(other.run(file))).isEqualTo(expected);
      assertThat(other.ok("export", file, "fourier", "--format", "CSV").out()).isEqualTo(csv);
    } finally {
      Locale.setDefault(before);
    }
  }

  @Test
  void duckDbReadsEveryStageAndItsProvenance() throws SQLException {
    try (Connection duckDb = DriverManager.getConnection("jdbc:duckdb:");
        Statement sql = duckDb.createStatement()) {
      for (Json.Obj stage : calder.run(file).stages()) {
        String path = stage.get("path").asText();
        String csv =
            calder.write(
                "exported.csv", calder.ok("export", file, stage.get("name").asText()).out());
        String query =
            """
            SELECT (SELECT count(*) FROM read_parquet('%1$s')),
                   (SELECT count(*) FROM (FROM read_parquet('%1$s') EXCEPT FROM read_csv('%2$s', header = true))),
                   (SELECT decode(value) FROM parquet_kv_metadata('%1$s') WHERE decode(key) = 'calder.provenance')
            """;
        try (ResultSet found = sql.executeQuery(query.formatted(path, csv))) {
          assertThat(found.next()).isTrue();
          assertThat(found.getLong(1)).isEqualTo(stage.get("rows").asLong());
          assertThat(found.getLong(2)).as("rows that the CSV does not have exactly").isZero();
          assertThat(found.getString(3)).contains(stage.get("key").asText());
        }
      }
    }
  }

  @Test
  void damageIsReportedAndRecomputed() throws IOException {
    Calder.Reply first = calder.run(file);
    Path data = Path.of(first.stage("forward").get("path").asText());
    byte[] bytes = Files.readAllBytes(data);
    bytes[bytes.length / 2] ^= 1;
    Files.write(data, bytes);

    assertThat(calder.call("cache", "verify").status()).isEqualTo(1);
    for (Calder.Reply read :
        List.of(calder.call("export", file, "forward"), calder.call("show", data.toString()))) {
      assertThat(read.status()).isEqualTo(1);
      assertThat(read.err()).contains("damaged", "checksum");
    }
    Calder.Reply second = calder.run(file);
    assertThat(second.err()).contains("forward: the cached result is damaged");
    assertThat(second.computed()).containsExactly("forward");
    assertThat(digests(second)).isEqualTo(digests(first));
    assertThat(calder.ok("cache", "verify").out()).contains("sound entries");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --set=inversion.lamda=1     | Did you mean "lambda"?
          --set=potential.real=sinn(x) | sinn
          --set=mesh.resolution=10.5  | must be a whole number
          --untl=mesh                 | Did you mean "--until"?
          --threads=0                 | --threads must be from 1
          --runner=spark              | spark
          --runner=flink              | needs --flink-master
          """)
  void aWrongArgumentExits2BeforeAnyWork(String argument, String message) {
    assertThat(calder.refused("run", file, argument)).contains(message);
    assertThat(calder.cache()).doesNotExist();
  }

  @Test
  void aWrongCommandGetsASuggestion() {
    assertThat(calder.refused("rn", file)).contains("Did you mean \"run\"?");
    assertThat(calder.refused("cache", "verfy")).contains("Did you mean \"verify\"?");
    assertThat(calder.refused()).contains("Usage: calder");
    assertThat(calder.ok("--help").out()).contains("lineage");
    assertThat(calder.ok("diff", file, "--help").out()).contains("--set-first");
    assertThat(calder.ok("help", "cache", "gc").out()).contains("--dry-run");
  }

  @Test
  void aDegreeBelowThePowerIsRefusedBeforeTheForwardStageRuns() {
    String small = calder.write("low.yaml", Calder.SMALL);
    assertThat(calder.refused("run", small, "--set", "probes.power=3"))
        .contains("low.yaml:7:", "derivatives.degree: ", "Set degree to 3 or more");
    assertThat(calder.cache().resolve("entries/forward")).doesNotExist();

    Calder.Reply sweep = calder.call("run", small, "--json", "--set", "sweep.probes.power=[3, 2]");
    assertThat(sweep.status()).isEqualTo(2);
    assertThat(sweep.computed()).containsOnlyOnce("forward", "metrics");
  }
}

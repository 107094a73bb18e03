package calder.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** From a file of measurements to an image. */
class MeasuredTest {
  private static final String MEASURED = Calder.ROOT.resolve("pipelines/measured.yaml").toString();

  private Calder calder;

  @BeforeEach
  void start(@TempDir Path folder) {
    calder = new Calder(folder);
  }

  @Test
  void theShippedFileShowsThePotentialThatMadeIt() {
    String pipeline =
        calder.write(
            "scored.yaml",
            """
            extends: '%s'
            stages:
              grid: {cells: 24}
              metrics: {type: metrics}
              potential:
                type: formula
                real: 0.7 * exp(-6 * (x + 0.1)^2 - 30 * (y + 0.35)^2) + exp(-18 * ((x - 0.2)^2 + (y - 0.4)^2))
            """
                .formatted(MEASURED));
    Calder.Reply reply = calder.run(pipeline);
    assertThat(reply.err()).doesNotContain("warning");
    assertThat(reply.stage("metrics").get("summary").asObject().get("relative_l2_error").asDouble())
        .isLessThan(0.25);
  }

  @ParameterizedTest
  @CsvSource({"2, polarization, csv", "3, test-function, csv", "3, polarization, parquet"})
  void exportedMeasurementsGiveTheSameImage(int power, String family, String format) {
    calder.write("small.yaml", Calder.SMALL);
    String simulated =
        calder.write(
            "simulated.yaml",
            """
            extends: small.yaml
            stages:
              probes: {power: %s, family: %s}
              forward: {flux: boundary}
              derivatives: {type: series-fit}
            """
                .formatted(power, family));
    String read =
        calder.write(
            "read.yaml",
            """
            extends: simulated.yaml
            stages:
              measurements: {type: measurements-file, path: data, power: %s}
            """
                .formatted(power));
    calder.run(simulated);
    calder.ok(
        "export", simulated, "measurements", "--format", format, "-o", calder.write("data", ""));
    assertThat(calder.run(read).computed()).contains("derivatives");
    assertThat(calder.ok("export", read, "inversion").out())
        .hasLineCount(209)
        .isEqualTo(calder.ok("export", simulated, "inversion").out());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "'' | bad.csv:1: the file is empty",
        "xi_x,xi_y,re,im/1,0,1,0 | bad.csv:1: there is no column \"eps\"",
        "xi_x,xi_y,eps,re,im/1,0,1,1,0/1,0,2,four,0 | bad.csv:3: re is \"four\"",
        "xi_x,xi_y,eps,re,im//1,0,1,1,0/1,0,2,4,0 | bad.csv:3: derivatives: the probe at ξ = (1, 0) has"
      })
  void aWrongFileExitsWithItsLineAndTheCause(String lines, String message) {
    String file = calder.write("bad.csv", lines.replace('/', '\n'));
    assertThat(calder.refused("run", MEASURED, "--set", "measurements.path=" + file))
        .contains(message);
  }
}

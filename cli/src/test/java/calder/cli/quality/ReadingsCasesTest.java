package calder.cli.quality;

import static calder.cli.Images.error;
import static calder.cli.Images.run;
import static org.assertj.core.api.Assertions.assertThat;

import calder.cli.Calder;
import calder.cli.Calder.Reply;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Files with one flaw each, whose clean forms are known. */
class ReadingsCasesTest {
  private static final Path CASES = Calder.ROOT.resolve("cli/src/test/resources/readings");

  private static Calder calder;

  @BeforeAll
  static void start(@TempDir Path folder) {
    calder = new Calder(folder);
  }

  private static Reply call(String pipeline, String file, String... more) {
    String[] sets = new String[more.length + 1];
    sets[0] =
        (pipeline.equals("probes") ? "measurements" : "readings")
            + ".path="
            + CASES.resolve(file + ".csv");
    System.arraycopy(more, 0, sets, 1, more.length);
    return calder.call(run(CASES.resolve(pipeline + ".yaml").toString(), sets));
  }

  private static double errorOf(Reply run) {
    assertThat(run.status()).as(run.err()).isZero();
    return error(run, "metrics");
  }

  @ParameterizedTest
  @CsvSource({"survey, clean, 0.22", "probes, probes-clean, 0.135", "medium, medium-plain, 0.16"})
  void aCleanFileLosesNothing(String pipeline, String file, double error) {
    Reply run = call(pipeline, file);
    assertThat(errorOf(run)).isLessThan(error);
    assertThat(run.err()).doesNotContain("left out", "dead", "reversed");
  }

  @ParameterizedTest
  @CsvSource({
    "survey, offset, ''",
    "survey, spike, drive 6 with sensor 4",
    "survey, dead-sensor, sensor 3 is dead",
    "survey, reversed-sensor, sensor 3 is reversed",
    "survey, clipped, (clipped)",
    "probes, probes-weak, probe 46",
    "probes, probes-zero, probe 46",
    "probes, probes-spike, probe 47"
  })
  void aFlawIsNamedAndDoesNoHarm(String pipeline, String file, String name) {
    double clean = errorOf(call(pipeline, pipeline.equals("probes") ? "probes-clean" : "clean"));
    Reply run = call(pipeline, file);
    assertThat(errorOf(run)).isLessThan(1.3 * clean);
    assertThat(run.err()).contains(name);
  }

  @ParameterizedTest
  @CsvSource({
    "survey, clockwise, the other way round",
    "survey, milliamperes, gain: 1000",
    "medium, medium-wavenumber-2, a wavenumber"
  })
  void aContradictionIsRefusedWithItsCause(String pipeline, String file, String cause) {
    for (String setting : new String[] {"weights=noise", "weights=none", "lambda=1e3"}) {
      Reply run = call(pipeline, file, "inversion." + setting);
      assertThat(run.status()).isEqualTo(1);
      assertThat(run.err()).contains("contradicts the model", cause, "keep_unexplained");
    }
  }

  @Test
  void aStatedGainGivesTheCleanImage() {
    assertThat(errorOf(call("survey", "milliamperes", "readings.gain=1000")))
        .isLessThan(1.01 * errorOf(call("survey", "clean")));
  }

  @Test
  void theOppositeSignIsNamed() {
    assertThat(call("survey", "clean", "readings.gain=-1").err())
        .contains("the opposite sign would explain it", "gain: -1");
  }

  @Test
  void aContradictionCanBeKeptAndIsThenNotApplied() {
    Reply run = call("survey", "milliamperes", "inversion.keep_unexplained=true");
    assertThat(errorOf(run)).isGreaterThan(500);
    assertThat(run.err()).contains("warning", "contradicts the model");
  }

  @Test
  void theChecksCanBeTurnedOff() {
    Reply kept =
        call("probes", "probes-weak", "inversion.reject=false", "inversion.keep_unexplained=true");
    assertThat(errorOf(kept)).isGreaterThan(0.4);
    Reply described =
        call(
            "survey",
            "reversed-sensor",
            "inversion.calibrate=false",
            "inversion.reject=false",
            "inversion.keep_unexplained=true");
    assertThat(errorOf(described)).isGreaterThan(0.5);
  }
}

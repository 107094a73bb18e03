package calder.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import calder.cache.Json;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** An instrument with two drives and three patches. In the texts a slash ends a line. */
class ReadingsFileTest {
  /** 2ε + 3ε² for drive 1 with sensor 2, and ε − ε² for drive 0 with sensor 1. */
  private static final String LONG =
      "drive,sensor,eps,re/1,2,2,16/0,1,1,0/1,2,-1,1/0,1,-2,-6/1,2,1,5/0,1,2,-2/1,2,-2,8/0,1,-1,-2";

  @TempDir private Path folder;
  private Calder calder;
  private String pipeline;

  @BeforeEach
  void start() {
    calder = new Calder(folder);
    calder.write("drives.csv", "1,0,-1\n0,1,0.5\n");
    pipeline =
        calder.write(
            "measured.yaml",
            """
            stages:
              mesh: {type: disk-mesh, resolution: 8}
              survey: {type: patch-survey, count: 3, width: 1, drives: drives.csv}
              readings: {type: readings-file, path: readings.csv}
              responses: {type: response-fit}
            """);
  }

  private void write(String text) {
    calder.write("readings.csv", text.replace('/', '\n'));
  }

  @ParameterizedTest
  @ValueSource(strings = {LONG, "drive,sensor,-2,-1,1,2/1,2,8,1,5,16/0,1,-6,-2,0,-2"})
  void thePairsThatAreThereGiveTheirResponses(String text) {
    write(text);
    Json.Obj summary = calder.run(pipeline).stage("readings").get("summary").asObject();
    assertThat(summary.get("missing_pairs")).isEqualTo(Json.of(4));
    List<Json> rows =
        calder.ok("export", pipeline, "responses", "--json").json().get("rows").asList();
    assertThat(rows)
        .extracting(row -> row.asObject().get("sensor").asDouble())
        .containsExactly(1.0, 2.0);
    assertThat(rows.get(0).asObject().get("re").asDouble()).isCloseTo(-1, within(1e-12));
    assertThat(rows.get(1).asObject().get("re").asDouble()).isCloseTo(3, within(1e-12));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "2,0,1,1 | readings.csv:10: there is no drive 2. The survey has 2, numbered from 0 to 1 or",
        "0,4,1,1 | readings.csv:10: there is no sensor 4",
        "-1,0,1,1 | readings.csv:10: there is no drive -1",
        "0,0,1,1/0,0,2,3 | readings.csv:10: responses: drive 0 with sensor 0 has too few values of ε",
        "0,1,3,NaN | readings.csv:10: re is \"NaN\""
      })
  void aWrongReadingIsNamedByItsLine(String more, String message) {
    write(LONG + "/" + more);
    assertThat(calder.refused("run", pipeline)).contains(message);
  }

  @ParameterizedTest
  @ValueSource(strings = {"npz", "mat", "arrow"})
  void anExportReadsBackAndKnowsItsPower(String format) {
    write(LONG);
    Json digest = calder.run(pipeline).stage("readings").get("digest");
    String file = folder.resolve("readings." + format).toString();
    calder.ok("export", pipeline, "readings", "-o", file);
    String path = "readings.path=" + file;
    assertThat(calder.run(pipeline, "--set", path).stage("readings").get("digest"))
        .isEqualTo(digest);
    assertThat(calder.refused("run", pipeline, "--set", path, "--set", "survey.power=3"))
        .contains("was written for power 2");
  }

  @Test
  void aBaselineThatCountsOtherwiseIsNotSubtractedFromOtherPairs() {
    write("drive,sensor,eps,re/1,1,1,5/2,2,1,6/2,3,1,7");
    String baseline = calder.write("before.csv", "drive,sensor,eps,re\n0,0,1,5\n1,1,1,6\n1,2,1,7");
    String stage = "readings={skip_gaps: true, baseline: " + baseline + "}";
    assertThat(calder.refused("run", pipeline, "--until", "readings", "--set", stage))
        .contains("the baseline counts its drives from 0, and the later file from 1");
  }

  @Test
  void aComplexColumnGivesBothParts() {
    write("drive,sensor,eps,reading/0,0,1,1+2j/0,0,2,4+8j/0,0,-1,1+2j");
    calder.run(pipeline);
    assertThat(calder.ok("export", pipeline, "readings").out()).contains("0,0,2,4,8\n");
  }
}

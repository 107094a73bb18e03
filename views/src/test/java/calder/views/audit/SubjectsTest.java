package calder.views.audit;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import calder.cache.Entry;
import calder.cache.Json;
import calder.cache.Manifest;
import calder.engine.run.StudyPoint;
import calder.schemas.InputException;
import calder.schemas.Table;
import calder.views.Bench;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SubjectsTest {
  private static final String DATA = "xi_x,xi_y,re,im\n0,0,1,0\n1,0,2,0\n0,1,3,0\n1,1,6,0\n";
  private static final String PIPELINE =
      """
      stages:
        mesh:      {type: disk-mesh, resolution: 4}
        grid:      {type: pixel-grid, cells: 6}
        fourier:   {type: fourier-file, path: data.csv}
        inversion: {type: tikhonov, lambda: 1e-3}
      """;

  @TempDir static Path folder;
  private static Bench bench;
  private static String file;
  private static StudyPoint run;

  @BeforeAll
  static void compute() {
    bench = new Bench(folder);
    bench.write("data.csv", DATA);
    file = bench.write("p.yaml", PIPELINE);
    run = bench.run(file);
  }

  @Test
  void statisticsAreOfTheRowsThatMatch() {
    assertThat(statistics("re>0").get("std").asDouble()).isCloseTo(Math.sqrt(3.5), within(1e-15));
    assertThat(statistics("xi_x = 1").get("mean").asDouble()).isEqualTo(4);
    assertThatThrownBy(() -> statistics("xi_z>1"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("no column \"xi_z\"");
    assertThatThrownBy(() -> statistics("re>big"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("not a number");
  }

  @Test
  void aCopyWithAGarbledProvenanceIsRefused() throws IOException {
    String good = Files.readString(entry("grid").path(Manifest.MAIN), ISO_8859_1);
    String input = entry("mesh").key();
    for (String bad :
        List.of(
            good.replace("\"cells\":6", "\"cells\":7"),
            good.replace(input, "x" + input.substring(1)))) {
      Path copy = Files.writeString(folder.resolve("copy.parquet"), bad, ISO_8859_1);
      assertThatThrownBy(() -> bench.look(List.of(copy.toString()), Ancestor::of))
          .isInstanceOf(InputException.class)
          .hasMessageContaining("footer is garbled");
    }
  }

  @Test
  void aStageThatWasNotComputedSaysHowToComputeIt() {
    assertThatThrownBy(() -> bench.table(file, "inversion", "inversion.lambda=2"))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(
            "has not been computed",
            "calder run " + file + " --set inversion.lambda=2",
            "--until inversion");
    assertThatThrownBy(() -> bench.table(file, "invers"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("Did you mean \"inversion\"?");
    assertThatThrownBy(() -> bench.look(List.of("abcdef012345"), Subject::table))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("No key in the cache");
  }

  private static Json.Obj statistics(String condition) {
    Table table = bench.table(file, "fourier");
    JsonRows rows = new JsonRows(table);
    IntPredicate filter = Filter.of(List.of(condition), table.schema(), rows);
    int[] chosen = IntStream.range(0, table.rows()).filter(filter).toArray();
    return Statistics.of(table.schema().column("re").orElseThrow(), rows, chosen);
  }

  private static Entry entry(String stage) {
    return run.outcome(stage).result().orElseThrow();
  }
}

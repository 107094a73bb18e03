package calder.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import calder.cache.Json;
import calder.schemas.Sha256;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AuditTest {
  private static final String DATA = "xi_x,xi_y,re,im\n0,0,1,0\n1,0,2,0\n0,1,3,0\n1,1,6,0\n";
  private static final String PIPELINE =
      """
      stages:
        mesh:      {type: disk-mesh, resolution: 4}
        grid:      {type: pixel-grid, cells: 6}
        fourier:   {type: fourier-file, path: data.csv}
        inversion: {type: tikhonov, lambda: 1e-3}
      """;

  @TempDir Path folder;
  private Calder calder;
  private String file;
  private Calder.Reply run;

  @BeforeEach
  void start() {
    calder = new Calder(folder);
    calder.write("data.csv", DATA);
    file = calder.write("p.yaml", PIPELINE);
    run = calder.run(file);
  }

  private static Json.Obj named(Json list, String name) {
    return list.asList().stream()
        .map(Json::asObject)
        .filter(item -> item.get("name").asText().equals(name))
        .findFirst()
        .orElseThrow();
  }

  @Test
  void showGivesStatisticsOfTheRowsThatMatch() {
    Json.Obj all = named(calder.ok("show", file, "fourier", "--json").json().get("columns"), "re");
    assertThat(List.of("min", "max", "mean"))
        .extracting(name -> all.get(name).asDouble())
        .containsExactly(1.0, 6.0, 3.0);

    Json.Obj some =
        calder.ok("show", file, "fourier", "--json", "--where", "xi_x = 1 and re<6").json();
    assertThat(some.get("head").asList())
        .extracting(row -> row.asObject().get("re").asDouble())
        .containsExactly(2.0);
    assertThat(calder.ok("show", file, "fourier", "-n", "1").out())
        .contains("Fourier transform of q", "and 3 more");
  }

  @Test
  void lineageReachesTheSourceFileAfterThePipelineIsGone() throws IOException {
    String digest = Sha256.of(Files.readAllBytes(folder.resolve("data.csv")));
    String key = run.stage("inversion").get("key").asText();
    String copy = folder.resolve("copy.parquet").toString();
    calder.ok("export", file, "inversion", "-o", copy);
    String expected = calder.ok("lineage", file, "inversion").out();
    assertThat(expected)
        .contains("data.csv  sha256 " + digest, "lambda: 0.001", "mesh: disk-mesh, version");

    calder.write("p.yaml", "not a pipeline");

    for (String name :
        List.of(key, key.substring(0, 12), run.stage("inversion").get("path").asText(), copy)) {
      assertThat(calder.ok("lineage", name).out().lines())
          .containsExactlyInAnyOrderElementsOf(expected.lines().toList());
      assertThat(calder.ok("lineage", file, name).out()).contains(digest);
    }
    assertThat(new Calder(folder.resolve("elsewhere")).ok("lineage", copy).out())
        .contains("lambda: 0.001", key, "(not in the cache)");
  }

  @Test
  void diffMatchesRowsByKey() {
    String set =
        "fourier.path="
            + calder.write("other.csv", "xi_x,xi_y,re,im\n1,1,2,0\n5,5,0,0\n0,0,4,0\n1,0,2,0\n");
    calder.run(file, "--set", set);

    Json.Obj diff = calder.ok("diff", file, "fourier", "--set", set, "--json").json();

    assertThat(List.of("matched", "only_first", "only_second"))
        .extracting(n -> diff.get(n).asLong())
        .containsExactly(3L, 1L, 1L);
    Json.Obj re = named(diff.get("columns"), "re");
    assertThat(re.get("max").asDouble()).isEqualTo(4);
    assertThat(re.get("rms").asDouble()).isCloseTo(Math.sqrt(25 / 3.0), within(1e-15));
    assertThat(calder.ok("diff", file, "inversion", "--set", set).out())
        .contains("fourier: the content of path has changed");
  }

  @Test
  void diffTakesTwoFilesOrTwoKeys() {
    String other =
        calder.write("other.yaml", "extends: p.yaml\nstages: {inversion: {lambda: 0.1}}");
    String key = calder.run(other).stage("inversion").get("key").asText();
    assertThat(calder.ok("diff", file, other, "inversion").out())
        .contains("inversion: lambda 0.001 → 0.1")
        .isEqualTo(calder.ok("diff", run.stage("inversion").get("key").asText(), key).out());
    assertThat(calder.ok("diff", file, other, "grid").out()).contains("identical");
  }

  @Test
  void diffSetsAStageAgainstASavedResultAndNeverThatAgainstItself() {
    String saved = folder.resolve("saved.parquet").toString();
    calder.run(file, "--set", "inversion.lambda=2");
    calder.ok("export", file, "inversion", "--set", "inversion.lambda=2", "-o", saved);
    assertThat(calder.ok("diff", file, "inversion", saved).out()).contains("lambda 0.001 → 2");
    assertThat(calder.ok("diff", file, saved, "inversion").out()).contains("lambda 0.001 → 2");
    assertThat(calder.ok("diff", saved, file, "inversion").out()).contains("lambda 2 → 0.001");
    assertThat(calder.refused("diff", file, saved)).contains("write FILE STAGE " + saved);
    assertThat(calder.refused("diff", saved, file)).contains("neither a cache key nor");
  }

  @Test
  void aParquetFileWithNoProvenanceHasNoLineage() {
    String sweep = calder.write("s.yaml", PIPELINE + "sweep: {inversion.lambda: [1e-3]}");
    String table = folder.resolve("sweep.parquet").toString();
    calder.ok("export", sweep, "sweep", "-o", table);
    assertThat(calder.refused("lineage", table)).contains("does not say how it was made");
  }

  @Test
  void cleanUpKeepsWhatAPipelineNeeds() {
    calder.run(file, "--set", "inversion.lambda=2");
    assertThat(calder.ok("cache", "ls", "--json").json().get("entries").asList()).hasSize(5);
    assertThat(calder.ok("cache", "gc").out()).contains("Removed 0 entries");
    assertThat(calder.ok("cache", "gc", "--older-than", "1h", "--max-size", "1GB").out())
        .contains("Removed 0 entries");
    assertThat(calder.ok("cache", "gc", file, "--dry-run").out()).contains("Would remove 1 entry");
    assertThat(calder.ok("cache", "gc", file).out()).contains("Removed 1 entry");
    assertThat(calder.run(file).computed()).isEmpty();
    assertThat(calder.refused("cache", "gc", "--older-than", "7")).contains("with a unit");
    calder.ok("cache", "gc", "--max-size", "0");
    assertThat(calder.ok("cache", "ls").out()).startsWith("0 entries, 0 B");
  }

  @Test
  void cleanUpKeepsWhatLiesBeyondAMissingResult() throws IOException {
    Files.delete(Path.of(run.stage("mesh").get("path").asText()));
    calder.ok("cache", "gc", file);
    assertThat(calder.run(file).computed()).containsExactly("mesh");
  }

  @Test
  void cleanUpBySizeTakesAResultBeforeItsInputs() {
    List<Json> removed =
        calder.ok("cache", "gc", "--max-size", "0", "--json").json().get("removed").asList();
    assertThat(removed)
        .extracting(item -> item.asObject().get("type").asText())
        .containsSubsequence("tikhonov", "pixel-grid", "disk-mesh");
  }

  @Test
  void theAdviceForPickingAPointOfASweepWorks() {
    calder.write("sub/a.csv", DATA);
    calder.write("sub/b.csv", DATA + "2,2,1,0\n");
    String sweep =
        calder.write("sub/s.yaml", "extends: ../p.yaml\nsweep: {fourier.path: [a.csv, b.csv]}");
    calder.run(sweep);
    String first = "fourier.path=" + folder.resolve("sub/a.csv");
    String second = "fourier.path=" + folder.resolve("sub/b.csv");
    assertThat(calder.refused("diff", sweep, "fourier", "--set", second))
        .contains("--set-first " + first);
    assertThat(calder.ok("diff", sweep, "fourier", "--set", second, "--set-first", first).out())
        .contains("1 only in the second");
  }

  @Test
  void aCacheWithoutItsLockFileCanBeCleanedAndADryRunCreatesNothing() throws IOException {
    Files.delete(calder.cache().resolve("calder.lock"));
    List<Path> before = tree(folder);
    assertThat(calder.ok("cache", "gc", "--max-size", "0", "--dry-run").out())
        .contains("Would remove", "0 B left");
    new Calder(folder.resolve("absent")).ok("cache", "gc", "--max-size", "0");
    assertThat(tree(folder)).isEqualTo(before);

    calder.ok("cache", "gc", "--max-size", "0");
    assertThat(calder.run(file).computed()).hasSize(4);
  }

  private static List<Path> tree(Path root) throws IOException {
    try (Stream<Path> files = Files.walk(root)) {
      return files.sorted().toList();
    }
  }

  @Test
  void anExportNeverOverwritesItsOwnSources() {
    for (String target :
        List.of(file, folder + "/data.csv", run.stage("grid").get("path").asText())) {
      assertThat(calder.refused("export", file, "inversion", "-o", target))
          .contains("would change");
    }
    String child = calder.write("child.yaml", "extends: p.yaml");
    assertThat(calder.refused("export", child, "mesh", "-o", folder + "/data.csv"))
        .contains("would change");
    assertThat(calder.refused("report", child, "-o", file)).contains("would change");
    assertThat(calder.refused("export", file, "mesh", "-o", folder + "/mesh.eps"))
        .contains("names no format");
    assertThat(folder.resolve("data.csv")).hasContent(DATA);
  }
}

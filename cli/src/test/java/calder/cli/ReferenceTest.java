package calder.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What ships beside the program stays true to it. */
class ReferenceTest {
  private static final Pattern LINK = Pattern.compile("]\\(([^)#:]+)(#[^)]*)?\\)");

  @TempDir Path folder;

  private static List<Path> files(String under, String ending) throws IOException {
    try (Stream<Path> files = Files.walk(Calder.ROOT.resolve(under))) {
      return files.filter(file -> file.toString().endsWith(ending)).toList();
    }
  }

  @Test
  void theStageReferenceIsWhatTheRecordsGive() throws IOException {
    assertThat(Files.readString(Calder.ROOT.resolve("docs/stages.md")))
        .as("run ./calder stages --markdown > docs/stages.md")
        .isEqualTo(new Calder(folder).ok("stages", "--markdown").out());
  }

  @Test
  void theJsonSchemaIsWhatTheRecordsGive() throws IOException {
    assertThat(Files.readString(Calder.ROOT.resolve("schemas/pipeline.schema.json")))
        .as("run ./calder schema > schemas/pipeline.schema.json")
        .isEqualTo(new Calder(folder).ok("schema").out());
  }

  @Test
  void everyShippedPipelineIsValid() throws IOException {
    assertThat(files("pipelines", ".yaml"))
        .hasSizeGreaterThan(12)
        .allSatisfy(
            file ->
                assertThat(new Calder(folder).ok("plan", file.toString()).out())
                    .contains("compute"));
  }

  @Test
  void theStarterRunsAndIsNeverOverwritten() {
    Calder calder = new Calder(folder);
    String file = folder.resolve("new/start.yaml").toString();
    calder.ok("init", file);
    assertThat(
            calder
                .run(
                    file,
                    "--set",
                    "mesh.resolution=8",
                    "--set",
                    "grid.cells=20",
                    "--set",
                    "probes.radii=5")
                .computed())
        .contains("metrics");
    assertThat(calder.refused("init", file)).contains("exists already");
  }

  @Test
  void completionKnowsTheCommandsAndTheirOptions() {
    assertThat(new Calder(folder).ok("completion").out())
        .contains("_picocli_calder_cache_gc", "--flink-master", "--dry-run");
  }

  @Test
  void everyLinkInTheManualLeadsToAFile() throws IOException {
    for (Path page :
        Stream.concat(files("docs", ".md").stream(), Stream.of(Calder.ROOT.resolve("README.md")))
            .toList()) {
      LINK.matcher(Files.readString(page))
          .results()
          .forEach(
              link ->
                  assertThat(page.resolveSibling(link.group(1))).as("a link in %s", page).exists());
    }
  }
}

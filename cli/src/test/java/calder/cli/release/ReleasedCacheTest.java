package calder.cli.release;

import static org.assertj.core.api.Assertions.assertThat;

import calder.cache.Cache;
import calder.cache.Entry;
import calder.cache.Json;
import calder.cache.Slot;
import calder.cli.Calder;
import calder.engine.pipeline.Catalog;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Caches that released commits wrote. Every later release must open them as they are. */
class ReleasedCacheTest {
  private static final String FIRST = "cache-format-1";
  private static final String LATEST = "cache-fc78f47";

  @TempDir Path folder;
  private Calder calder;
  private List<Entry> entries;

  private void open(String name) throws IOException {
    Path fixture = Calder.ROOT.resolve("cli/src/test/resources").resolve(name);
    try (Stream<Path> files = Files.walk(fixture)) {
      for (Path file : files.skip(1).toList()) {
        Files.copy(file, folder.resolve(fixture.relativize(file)));
      }
    }
    calder = new Calder(folder);
    try (Cache cache = Cache.openExisting(calder.cache())) {
      entries =
          cache.slots().stream()
              .map((Slot slot) -> cache.find(slot.type(), slot.key()).orElseThrow())
              .toList();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {FIRST, LATEST})
  void everyTableOpensWholeAndCanBeAudited(String name) throws IOException {
    open(name);
    assertThat(entries).hasSizeGreaterThanOrEqualTo(10);
    calder.ok("cache", "verify");
    for (Entry entry : entries) {
      entry
          .manifest()
          .tables()
          .forEach(
              (table, stored) ->
                  assertThat(entry.table(table).digest()).isEqualTo(stored.digest()));
      assertThat(calder.ok("lineage", entry.key()).out())
          .contains("by Calder 0.1.0")
          .doesNotContain("not in the cache");
    }
  }

  private Calder.Reply audit(String command, String... more) {
    List<String> all =
        new ArrayList<>(List.of(command, folder.resolve("pipeline.yaml").toString()));
    all.addAll(List.of(more));
    return calder.ok(all.toArray(String[]::new));
  }

  private String storedKey(String type) {
    return entries.stream()
        .filter(entry -> entry.slot().type().equals(type))
        .findFirst()
        .orElseThrow()
        .key();
  }

  /** The fixture's forward and tikhonov are of version 1, and both types have risen since. */
  @Test
  void resultsOfEarlierVersionsAreFoundByTheirStageWithANotice() throws IOException {
    open(FIRST);
    String forward = "forward is an earlier result, made by version 1 of forward";
    for (String command : List.of("show", "export", "lineage", "diff", "path")) {
      assertThat(audit(command, "metrics").err())
          .containsOnlyOnce(forward)
          .contains("version 1 of tikhonov");
    }
    assertThat(audit("path", "inversion.curve").out()).contains(storedKey("tikhonov"));
    assertThat(audit("show", "mesh").err()).isEmpty();
    Calder.Reply report = audit("report", "-o", "-");
    assertThat(report.err()).contains(forward).doesNotContain("lacks");
    assertThat(report.out()).contains(forward, "l2_error");
    assertThat(audit("plan").out()).contains("compute  forward: version 1");
    assertThat(
            calder.refused(
                "show",
                folder.resolve("pipeline.yaml").toString(),
                "metrics",
                "--set",
                "grid.cells=7"))
        .contains("has not been computed");
  }

  @Test
  void cleaningKeepsAnEarlierResultUntilItHasASuccessor() throws IOException {
    open(FIRST);
    String file = folder.resolve("pipeline.yaml").toString();
    calder.ok("cache", "gc", file);
    assertThat(audit("path", "metrics").out()).contains(storedKey("metrics"));
    calder.run(file);
    assertThat(audit("show", "metrics").err()).isEmpty();
    calder.ok("cache", "gc", file);
    assertThat(calder.ok("cache", "ls", "--json").out()).doesNotContain(storedKey("forward"));
  }

  @Test
  void aHistoryStaysWholeWhenItsFirstStagesAreComputedAgain() throws IOException {
    open(FIRST);
    calder.run(folder.resolve("pipeline.yaml").toString(), "--until", "forward");
    assertThat(audit("path", "forward").out()).doesNotContain(storedKey("forward"));
    assertThat(audit("lineage", "metrics", "--json").out())
        .contains(storedKey("forward"), storedKey("tikhonov"));
  }

  @Test
  void aRunUsesItUpToTheFirstTypeWithANewVersion() throws IOException {
    open(FIRST);
    Catalog catalog = Catalog.load(List.of());
    for (Json.Obj stage : calder.run(folder.resolve("pipeline.yaml").toString()).stages()) {
      String type = stage.get("type").asText();
      Entry stored =
          entries.stream()
              .filter(entry -> entry.slot().type().equals(type))
              .findFirst()
              .orElseThrow();
      if (catalog.get(type).stage().version() != stored.manifest().recipe().version()) {
        return;
      }
      assertThat(stage.get("status").asText()).as(type).isEqualTo("cached");
    }
  }

  @Test
  void aSurveyASolidAndGaussNewtonAreFoundByTheirStagesAndDrawn() throws IOException {
    open(LATEST);
    assertThat(audit("path", "inversion").out()).contains(storedKey("gauss-newton"));
    assertThat(audit("path", "by-patches").out()).contains(storedKey("tikhonov"));
    assertThat(audit("path", "solid-edges").out()).contains(storedKey("total-variation"));
    Calder.Reply report = audit("report", "-o", "-");
    assertThat(report.err()).doesNotContain("lacks", "warning");
    for (String stage : List.of("inversion", "by-patches", "solid-edges", "responses", "field")) {
      assertThat(report.out()).contains("<code>" + stage + "</code>");
      assertThat(audit("export", stage, "--format", "svg").out()).contains("</svg>");
    }
  }

  @Test
  void aRunThatBuildsOnStoredResultsGivesWhatAFreshOneDoes(@TempDir Path empty) throws IOException {
    open(LATEST);
    String file = folder.resolve("pipeline.yaml").toString();
    Calder.Reply upgraded = calder.run(file);
    Calder.Reply fresh = new Calder(empty).run(file);
    assertThat(upgraded.computed()).hasSizeLessThan(fresh.computed().size());
    assertThat(digests(upgraded)).isEqualTo(digests(fresh));
  }

  private static List<String> digests(Calder.Reply run) {
    return run.stages().stream().map(stage -> stage.get("digest").asText()).toList();
  }
}

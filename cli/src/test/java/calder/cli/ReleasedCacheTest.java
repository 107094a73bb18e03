package calder.cli;

import static org.assertj.core.api.Assertions.assertThat;

import calder.cache.Cache;
import calder.cache.Entry;
import calder.cache.Json;
import calder.cache.Slot;
import calder.engine.pipeline.Catalog;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A cache that release 0.1.0 wrote. Every later release must open it as it is. */
class ReleasedCacheTest {
  private static final Path FIXTURE = Calder.ROOT.resolve("cli/src/test/resources/cache-format-1");

  @TempDir Path folder;
  private Calder calder;
  private List<Entry> entries;

  @BeforeEach
  void copy() throws IOException {
    try (Stream<Path> files = Files.walk(FIXTURE)) {
      for (Path file : files.skip(1).toList()) {
        Files.copy(file, folder.resolve(FIXTURE.relativize(file)));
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

  @Test
  void everyTableOpensWholeAndCanBeAudited() {
    assertThat(entries).hasSizeGreaterThanOrEqualTo(10);
    calder.ok("cache", "verify");
    for (Entry entry : entries) {
      entry
          .manifest()
          .tables()
          .forEach(
              (name, stored) -> assertThat(entry.table(name).digest()).isEqualTo(stored.digest()));
      assertThat(calder.ok("lineage", entry.key()).out())
          .contains("by Calder 0.1.0")
          .doesNotContain("not in the cache");
    }
  }

  @Test
  void aRunUsesItUpToTheFirstTypeWithANewVersion() {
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
}

package calder.cache;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import calder.schemas.Column;
import calder.schemas.Schema;
import calder.schemas.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CacheTest {
  static final Collector.Policy EVERYTHING =
      new Collector.Policy(entries -> Set.of(), Instant.MAX, Long.MAX_VALUE);

  @TempDir Path root;

  static Recipe recipe(int n) {
    return new Recipe("toy", 1, "", Json.Obj.EMPTY.with("n", n), Map.of());
  }

  static Entry commit(Cache cache, int n) {
    Table table =
        Table.builder(Schema.of("toy", Column.real("n", ""))).column("n", new double[] {n}).build();
    return cache.commit(
        recipe(n),
        Notes.intermediate("toy", 0, List.of()),
        Map.of(Manifest.MAIN, table, "more", table));
  }

  private Entry store(int n) {
    try (Cache cache = Cache.open(root)) {
      return commit(cache, n);
    }
  }

  private State state(int n) {
    try (Cache cache = Cache.openExisting(root)) {
      return cache.lookup("toy", recipe(n).key());
    }
  }

  private List<String> collect(Collector.Policy policy, boolean dryRun) {
    try (Cache cache = Cache.openExisting(root)) {
      return Collector.collect(cache, policy, dryRun).removed().stream()
          .map(item -> item.slot().key())
          .toList();
    }
  }

  @Test
  void aKeyDependsOnTheDigestsOfInputsAndNotOnTheirKeys() {
    Recipe one =
        new Recipe("t", 1, "", Json.Obj.EMPTY, Map.of("in", new Recipe.Link("a", "k1", "d")));
    Recipe same =
        new Recipe("t", 1, "", Json.Obj.EMPTY, Map.of("in", new Recipe.Link("b", "k2", "d")));
    assertThat(same.key()).isEqualTo(one.key());
    assertThat(
            List.of(
                one,
                new Recipe("u", 1, "", Json.Obj.EMPTY, one.inputs()),
                new Recipe("t", 2, "", Json.Obj.EMPTY, one.inputs()),
                new Recipe("t", 1, "jar", Json.Obj.EMPTY, one.inputs()),
                new Recipe("t", 1, "", Json.Obj.EMPTY.with("a", 1), one.inputs()),
                new Recipe(
                    "t", 1, "", Json.Obj.EMPTY, Map.of("in", new Recipe.Link("a", "k1", "e")))))
        .extracting(Recipe::key)
        .doesNotHaveDuplicates();
  }

  @ParameterizedTest
  @ValueSource(strings = {"manifest.json", "data.parquet", "side-more.parquet"})
  void everyFlippedByteAndEveryCutIsFound(String name) throws IOException {
    Path file = store(1).slot().directory().resolve(name);
    byte[] good = Files.readAllBytes(file);
    for (int at = 0; at < good.length; at++) {
      byte[] flipped = good.clone();
      flipped[at] = (byte) (flipped[at] ^ (1 << (at % 8)));
      Files.write(file, flipped);
      assertThat(state(1)).as("flipped at %s", at).isInstanceOf(State.Damaged.class);
      Files.write(file, Arrays.copyOf(good, at));
      assertThat(state(1)).as("cut at %s", at).isInstanceOf(State.Damaged.class);
    }
    Files.delete(file);
    assertThat(state(1)).isEqualTo(new State.Damaged(file + " is missing"));

    assertThat(store(1).table().doubles("n")).containsExactly(1);
    assertThat(state(1)).isInstanceOf(State.Sound.class);
  }

  @Test
  void damageAfterTheLookupIsFoundByTheRead() throws IOException {
    Entry entry = store(1);
    Files.copy(store(2).path(), entry.path(), StandardCopyOption.REPLACE_EXISTING);
    assertThatThrownBy(entry::table).hasMessageContaining("does not match its checksum");
  }

  @Test
  void onlyASoundTableIsRecalled() throws IOException {
    Entry entry = store(1);
    try (Cache cache = Cache.open(root)) {
      assertThat(cache.recall("toy", entry.key()).orElseThrow().doubles("n")).containsExactly(1);
      assertThat(cache.recall("toy", recipe(2).key())).isEmpty();
      Files.copy(store(2).path(), entry.path(), StandardCopyOption.REPLACE_EXISTING);
      assertThat(cache.recall("toy", entry.key())).isEmpty();
    }
  }

  @Test
  void anEntryUnderAnotherKeyIsDamage() throws IOException {
    Path directory = store(1).slot().directory();
    Files.move(directory, directory.resolveSibling(recipe(2).key()));
    assertThat(state(2)).isInstanceOf(State.Damaged.class);
  }

  @Test
  void aNewerEntryIsLeftAlone() throws IOException {
    Path manifest = store(1).slot().directory().resolve("manifest.json");
    Files.writeString(manifest, "{\"format\": 2}");
    assertThat(((State.Newer) state(1)).notice()).contains("newer cache format 2");

    Entry beside = store(1);

    assertThat(state(1)).isEqualTo(new State.Sound(beside));
    assertThat(collect(EVERYTHING, false)).hasSize(1);
    assertThat(manifest).hasContent("{\"format\": 2}");
  }

  @Test
  void aCopiedFileTellsHowItWasMade() throws IOException {
    Entry entry = store(7);
    assertThat(Provenance.of(Files.readAllBytes(entry.path()), "copy"))
        .contains(new Provenance(recipe(7), Release.VERSION, entry.link().digest()));
  }

  @Test
  void aKeyHasOneClaimAtATime() {
    String key = recipe(1).key();
    try (Cache one = Cache.open(root);
        Cache other = Cache.open(root)) {
      Lease claim = one.tryClaim(key).orElseThrow();
      assertThat(other.tryClaim(key)).isEmpty();
      claim.close();
      assertThat(other.tryClaim(key)).isPresent();
    }
  }

  @Test
  void cleanUpSparesWhatIsInUse() {
    store(1);
    store(2);
    try (Cache running = Cache.open(root)) {
      running.lookup("toy", recipe(1).key());
      commit(running, 3);
      Path scratch = running.scratch(recipe(4).key());
      assertThat(collect(EVERYTHING, false)).containsExactly(recipe(2).key());
      assertThat(scratch).exists();
    }
    assertThat(collect(EVERYTHING, false)).hasSize(3);
  }

  @Test
  void cleanUpSparesFilesThatCalderDidNotWrite(@TempDir Path elsewhere) throws IOException {
    Path entry = store(1).slot().directory();
    Path linked = Files.writeString(elsewhere.resolve("data.parquet"), "mine");
    Files.createSymbolicLink(entry.resolveSibling(recipe(2).key()), elsewhere);
    List<Path> own =
        List.of(
            root.resolve("notes"),
            root.resolve("tmp/notes"),
            entry.resolve("notes"),
            entry.resolveSibling("notes"));
    for (Path file : own) {
      Files.writeString(file, "mine");
    }
    collect(EVERYTHING, false);
    assertThat(own).allSatisfy(file -> assertThat(file).hasContent("mine"));
    assertThat(linked).hasContent("mine");
  }

  @Test
  void cleanUpGoesByAgeOrSizeAndKeepsWhatIsNamed() throws IOException {
    long bytes = 0;
    for (int n = 1; n <= 4; n++) {
      Slot slot = store(n).slot();
      Files.setLastModifiedTime(slot.directory(), FileTime.from(Instant.ofEpochSecond(100L * n)));
      bytes = slot.bytes();
    }
    Function<List<Entry>, Set<String>> first = entries -> Set.of(recipe(1).key());
    assertThat(
            collect(new Collector.Policy(first, Instant.ofEpochSecond(250), Long.MAX_VALUE), true))
        .containsExactly(recipe(2).key());
    assertThat(state(2)).isInstanceOf(State.Sound.class);
    assertThat(collect(new Collector.Policy(first, Instant.MIN, 2 * bytes + 100), false))
        .containsExactly(recipe(2).key(), recipe(3).key());
    assertThat(state(2)).isInstanceOf(State.Absent.class);
  }
}

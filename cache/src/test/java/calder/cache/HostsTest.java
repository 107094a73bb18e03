package calder.cache;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** A cache that several hosts share. */
@Timeout(60)
class HostsTest {
  @TempDir Path folder;

  private Path root() {
    return folder.resolve("cache");
  }

  private Entry store(int n) {
    try (Cache cache = Cache.open(root())) {
      return CacheTest.commit(cache, n);
    }
  }

  private Collector.Result collect() {
    try (Cache cache = Cache.openExisting(root())) {
      return Collector.collect(cache, CacheTest.EVERYTHING, false);
    }
  }

  /** What a process of another host leaves, whose locks are not seen here. */
  private Path markOfAnotherHost(String role, int secondsAgo) throws IOException {
    Path file = Files.createDirectories(root().resolve("tmp")).resolve("abc-1-1-f." + role);
    Files.writeString(file, "");
    return Files.setLastModifiedTime(file, FileTime.from(Instant.now().minusSeconds(secondsAgo)));
  }

  @Test
  void theModelOfNfsRemembersThatANameWasAbsent() throws IOException {
    Path seen = new NfsClient().view(folder.resolve("file"));
    assertThat(Files.exists(seen)).isFalse();
    Files.createFile(folder.resolve("file"));
    assertThat(Files.exists(seen)).isFalse();
    assertThat(Names.exists(seen)).isTrue();
  }

  /** The first lookup misses the cache's own directory, and the second only the entry's. */
  @Test
  void anEntryThatAnotherHostMadeAfterAMissIsFound() {
    try (Cache cache = Cache.openExisting(new NfsClient().view(root()))) {
      for (int n = 1; n <= 2; n++) {
        String key = CacheTest.recipe(n).key();
        assertThat(cache.find("toy", key)).isEmpty();
        store(n);
        assertThat(cache.find("toy", key).orElseThrow().table().doubles("n")).containsExactly(n);
      }
    }
  }

  @Test
  void aTypeThatAnotherHostMadeAfterAMissIsListed() {
    try (Cache cache = Cache.openExisting(new NfsClient().view(root()))) {
      assertThat(cache.slots("toy")).isEmpty();
      store(1);
      assertThat(cache.slots("toy")).hasSize(1);
    }
  }

  @Test
  void cleanUpRefusesWhileARunOfAnotherHostIsAlive() throws IOException {
    Entry entry = store(1);
    markOfAnotherHost("run", 100);
    assertThatThrownBy(this::collect).hasMessageContaining("Nothing was removed");
    assertThat(entry.path()).exists();

    markOfAnotherHost("run", 130);
    assertThat(collect().removed()).hasSize(1);
    assertThat(root().resolve("tmp")).isEmptyDirectory();
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aKilledRunOfThisHostHoldsNothingUp() throws IOException {
    store(1);
    Mark mine = Mark.ofThisProcess(root().resolve("tmp"), Mark.Role.RUN);
    Files.createFile(
        mine.file()
            .resolveSibling(mine.process().system() + "-" + mine.process().pid() + "-1-f.run"));
    assertThat(collect().removed()).hasSize(1);
    assertThat(root().resolve("tmp")).isEmptyDirectory();
  }

  @Test
  void aRunWaitsForTheCleanUpOfAnotherHost() throws IOException {
    Path mark = markOfAnotherHost("gc", 0);
    List<String> notices = new ArrayList<>();
    try (Cache cache = Cache.open(root())) {
      cache.attend(
          notice -> {
            notices.add(notice);
            if (notices.size() == 2) {
              assertThat(mark.toFile().delete()).isTrue();
            }
          });
    }
    assertThat(notices).hasSize(2).allMatch(notice -> notice.startsWith("waiting for"));
  }

  @Test
  void locksAreBlamedOnlyForARunThatIsSeenToLive() throws IOException {
    try (Cache one = Cache.open(root());
        Cache other = Cache.open(root())) {
      other.attend(notice -> {});
      markOfAnotherHost("run", 10);
      assertThat(one.lockFailure()).isEmpty();
      assertThat(one.lockFailure()).isEmpty();
      markOfAnotherHost("run", 5);
      assertThat(one.lockFailure().orElseThrow()).contains("File locks do not work");
    }
  }

  @Test
  void aLockThatCannotBeTakenIsSaidToFail() throws IOException {
    Files.createDirectories(root().resolve("calder.lock"));
    try (Cache cache = Cache.open(root())) {
      assertThat(cache.lockFailure()).isPresent();
    }
  }
}

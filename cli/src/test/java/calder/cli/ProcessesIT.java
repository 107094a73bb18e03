package calder.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import calder.cache.Cache;
import calder.cache.Json;
import calder.cache.State;
import calder.schemas.Sha256;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The cache's guarantees, tried on real processes. */
class ProcessesIT {
  private static String file;
  private static String fullCache;
  private static List<String> expected;
  private static long shards;
  private static long runMillis;

  @TempDir Path folder;

  @BeforeAll
  static void runOnOneThread(@TempDir Path reference) throws IOException {
    file = Files.writeString(reference.resolve("p.yaml"), Installed.SHARDED).toString();
    Calder.Reply reply = Installed.calder(reference, "run", file, "--json", "--threads", "1").ok();
    fullCache = reference.resolve(".calder").toString();
    long start = System.nanoTime();
    run(Files.createDirectory(reference.resolve("timed"))).ok();
    runMillis = (System.nanoTime() - start) / 1_000_000;
    expected = checksums(reply);
    shards = tasks(reply);
    assertThat(shards).isGreaterThan(2);
  }

  private static List<String> checksums(Calder.Reply reply) throws IOException {
    List<String> checksums = new ArrayList<>();
    for (Json.Obj stage : reply.stages()) {
      checksums.add(Sha256.of(Files.readAllBytes(Path.of(stage.get("path").asText()))));
    }
    return checksums;
  }

  private static long tasks(Calder.Reply reply) {
    return reply.json().get("workers").asObject().members().values().stream()
        .mapToLong(Json::asLong)
        .sum();
  }

  private static Installed run(Path folder) {
    return Installed.calder(folder, "run", file, "--json", "--threads", "2");
  }

  /** -Dcalder.kills=200 is the full trial. Every fourth signal is SIGTERM, which acts as Ctrl-C. */
  @Test
  void aKilledRunIsFinishedByTheNext() throws IOException, InterruptedException {
    Random random = new Random(1);
    int wanted = Integer.getInteger("calder.kills", 4);
    int kills = 0;
    int resumed = 0;
    for (int round = 0; kills < wanted; round++) {
      Path work = Files.createDirectory(folder.resolve("round " + round));
      // The run that recovers may be killed too, until one gets to its end.
      for (boolean finished = false; !finished; ) {
        long left = shardsLeft(work);
        Installed victim = run(work);
        // A few random moments may all miss the forward stage, so the first kill aims at it.
        if (kills == 0) {
          awaitShard(victim.process(), work);
        }
        long millis = kills == 0 ? 0 : random.nextLong(runMillis);
        if (kills < wanted && !victim.process().waitFor(millis, TimeUnit.MILLISECONDS)) {
          if (kills % 4 == 3) {
            victim.process().destroy();
          } else {
            victim.process().destroyForcibly();
          }
        }
        Calder.Reply reply = victim.end();
        assertThat(reply.status()).as(reply.err()).isIn(0, 128 + 9, 128 + 15);
        finished = reply.status() == 0;
        if (finished) {
          assertThat(checksums(reply)).isEqualTo(expected);
          assertThat(tasks(reply)).as("shards that were redone").isEqualTo(left);
        } else {
          kills++;
          resumed += shardsLeft(work) % shards == 0 ? 0 : 1;
        }
      }
    }
    System.out.println(kills + " kills, " + resumed + " of them with the forward stage half done");
  }

  private static void awaitShard(Process run, Path work) throws InterruptedException {
    try (Cache cache = Cache.openExisting(work.resolve(".calder"))) {
      while (cache.slots("_shard").isEmpty()) {
        assertThat(run.waitFor(5, TimeUnit.MILLISECONDS)).as("ended with no shard seen").isFalse();
      }
    }
  }

  /** It also checks that whatever is in the cache is sound. */
  private static long shardsLeft(Path work) {
    try (Cache cache = Cache.openExisting(work.resolve(".calder"))) {
      assertThat(cache.slots()).allMatch(slot -> slot.verify() instanceof State.Sound);
      return cache.slots("forward").isEmpty() ? shards - cache.slots("_shard").size() : 0;
    }
  }

  @Test
  void eightProcessesComputeEachStageOnce() throws IOException {
    List<String> computed = new ArrayList<>();
    for (Installed process : Stream.generate(() -> run(folder)).limit(8).toList()) {
      Calder.Reply reply = process.ok();
      assertThat(checksums(reply)).isEqualTo(expected);
      computed.addAll(reply.computed());
    }
    assertThat(computed).hasSize(expected.size()).doesNotHaveDuplicates();
  }

  @Test
  void cleanUpBesideARunTakesNothingOfIt() throws InterruptedException {
    Calder cleaner = new Calder(folder);
    Installed running = Installed.calder(folder, "run", file, "--json", "--cache", "cache");
    int spared = 0;
    while (!running.process().waitFor(20, TimeUnit.MILLISECONDS)) {
      spared +=
          cleaner
              .ok("cache", "gc", "--max-size", "0", "--json")
              .json()
              .get("spared")
              .asList()
              .size();
    }
    Calder.Reply reply = running.ok();
    assertThat(spared).isPositive();
    assertThat(reply.computed()).hasSize(expected.size());
    assertThat(reply.err()).doesNotContain("damaged");
  }

  /** A limit on the size of files makes writes fail as a full disk does. */
  @Test
  void aFailedWriteHarmsNothing() throws IOException {
    Calder.Reply full =
        Installed.start(
                folder, "sh", "-c", "ulimit -f 40; exec \"$0\" run \"$1\"", Installed.PROGRAM, file)
            .end();
    assertThat(full.status()).isEqualTo(1);
    assertThat(full.err()).contains("Cannot write to the cache");
    Installed.calder(folder, "cache", "verify").ok();
    assertThat(checksums(run(folder).ok())).isEqualTo(expected);
  }

  @Test
  void aReadOnlyCacheServesHitsAndAudits() {
    // Root ignores permissions unless it gives that right up.
    String as =
        System.getProperty("user.name").equals("root")
            ? "setpriv --bounding-set=-dac_override "
            : "";
    assumeTrue(Installed.start(folder, "sh", "-c", as + "true").end().status() == 0);
    Installed.start(folder, "cp", "-R", fullCache, ".calder").ok();
    Installed.start(folder, "chmod", "-R", "a-w", ".calder").ok();
    try {
      String audits =
          "for c in 'run $1' 'plan $1' 'show $1 fourier' 'lineage $1 metrics' 'cache verify'; do"
              + " eval %s'\"$0\"' \"$c\" || exit; done";
      assertThat(
              Installed.start(folder, "sh", "-c", audits.formatted(as), Installed.PROGRAM, file)
                  .ok()
                  .out())
          .contains("l2_error");
      Calder.Reply miss =
          Installed.start(
                  folder,
                  "sh",
                  "-c",
                  as + "\"$0\" run \"$1\" --set inversion.lambda=1",
                  Installed.PROGRAM,
                  file)
              .end();
      assertThat(miss.status()).isEqualTo(1);
      assertThat(miss.err()).contains("Cannot write to the cache", "permission denied");
    } finally {
      Installed.start(folder, "chmod", "-R", "u+w", ".calder").ok();
    }
  }
}

package calder.engine;

import static org.assertj.core.api.Assertions.assertThat;

import calder.cache.Json;
import calder.engine.run.Outcome;
import calder.engine.run.Result;
import calder.engine.run.StudyPoint;
import calder.engine.run.SweepTable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RunnerTest {
  private static final String CHAIN =
      """
      stages:
        a: {type: sum, add: 1}
        b: {type: sum, add: 10, modulus: 4, inputs: [a]}
        c: {type: sum, add: 100, inputs: [b]}
      """;
  private static final String COUNT = "stages: {n: {type: count, to: 5}}";

  private Bench bench;

  @BeforeEach
  void start(@TempDir Path folder) {
    bench = new Bench(folder);
    Toys.CALLS.clear();
    Toys.BROKEN_SHARDS.clear();
  }

  @Test
  void anUnchangedOutputStopsTheRecomputation() {
    bench.run(CHAIN);
    assertThat(Bench.computed(bench.run(CHAIN, "a.add=5"))).containsExactly("a", "b");
  }

  @Test
  void aForcedStageIsComputedAndWhatFollowsIsNot() {
    bench.run(CHAIN);
    Toys.CALLS.clear();
    assertThat(Bench.computed(bench.run(bench.load(CHAIN), 1, "b"))).containsExactly("b");
    assertThat(Toys.CALLS).hasSize(1);
  }

  @Test
  void aStageWithNoShardsIsStillJoined() {
    assertThat(Bench.values(bench.run(COUNT, "n.to=0"), "n")).isEmpty();
  }

  @Test
  void aPlanNamesTheChangeAndWritesNothing() {
    assertThat(bench.plan(CHAIN).points().get(0).outcomes())
        .allMatch(Outcome.Missing.class::isInstance);
    assertThat(bench.folder().resolve("cache")).doesNotExist();
    bench.run(CHAIN);

    StudyPoint plan = bench.plan(CHAIN, "b.add=11").points().get(0);

    assertThat(plan.outcome("a")).isInstanceOf(Outcome.Done.class);
    assertThat(((Outcome.Missing) plan.outcome("b")).reason()).isEqualTo("add 10 → 11");
    assertThat(((Outcome.Missing) plan.outcome("c")).reason()).isEqualTo("follows b");
  }

  @Test
  void aPlanComparesWithTheResultThatHadTheSameInputs() {
    bench.run(CHAIN);
    bench.run(CHAIN, "a.add=2", "b.add=11");
    Outcome b = bench.plan(CHAIN, "b.add=11").points().get(0).outcome("b");
    assertThat(((Outcome.Missing) b).reason()).isEqualTo("add 10 → 11");
  }

  @Test
  void aFileEditedWithItsSizeAndTimeUnchangedIsNoticed() throws IOException {
    String yaml = "stages: {f: {type: length, path: data}}";
    Path file = bench.write("data", "one");
    FileTime time = Files.getLastModifiedTime(file);
    bench.run(yaml);

    Files.setLastModifiedTime(bench.write("data", "two"), time);
    assertThat(Bench.computed(bench.run(yaml))).containsExactly("f");

    Files.setLastModifiedTime(file, FileTime.fromMillis(0));
    assertThat(Bench.computed(bench.run(yaml))).isEmpty();
  }

  @Test
  void aFileEditedDuringTheRunIsNotFiledUnderItsOldKey() {
    bench.write("data", "one");
    var experiment = bench.load("stages: {f: {type: length, path: data}}");
    bench.write("data", "three");
    assertThat(bench.run(experiment, 1).points().get(0).failures().get(0).error())
        .hasMessageContaining("changed during the run");
  }

  @Test
  void shardsOnBeamAreJoinedInOrder() {
    Result result = bench.run(bench.load(COUNT), 3);
    assertThat(Bench.values(result, "n")).containsExactly(0, 1, 2, 3, 4);
    assertThat(Toys.CALLS).hasSize(5);
    assertThat(bench.folder().resolve("cache/entries/_shard")).isEmptyDirectory();
    assertThat(bench.folder().resolve("cache/tmp")).isEmptyDirectory();
  }

  @Test
  void onlyUnfinishedShardsAreRedone() {
    Toys.BROKEN_SHARDS.add(3);
    assertThat(bench.run(COUNT).points().get(0).failures().get(0).error())
        .hasMessage("n failed: shard 3 broke.");
    Toys.BROKEN_SHARDS.clear();
    Toys.CALLS.clear();

    assertThat(Bench.values(bench.run(COUNT), "n")).containsExactly(0, 1, 2, 3, 4);
    assertThat(Toys.CALLS).containsExactly("shard 3", "shard 4");
  }

  @Test
  void runsOnOneCacheShareTheWork() {
    var experiment = bench.load(CHAIN + "  n: {type: count, to: 5}");
    List<CompletableFuture<Result>> runs =
        Stream.generate(
                () ->
                    CompletableFuture.supplyAsync(
                        () -> bench.run(experiment, 1), work -> new Thread(work).start()))
            .limit(8)
            .toList();
    assertThat(runs.stream().flatMap(run -> Bench.computed(run.join()).stream()))
        .containsExactlyInAnyOrder("a", "b", "c", "n");
    assertThat(Toys.CALLS).hasSize(8);
  }

  @Test
  void oneFailedPointOfASweepLeavesTheOthers() {
    Result result = bench.run(bench.load(CHAIN + "sweep: {b.add: [0, -1, 2]}", "b.heavy=true"), 2);
    assertThat(result.points())
        .extracting(point -> point.failures().size())
        .containsExactly(0, 1, 0);
    assertThat(SweepTable.of(result).rows())
        .extracting(row -> row.get("value"))
        .containsExactly(Json.of(101.0), Json.Null.VALUE, Json.of(103.0));
  }

  @Test
  void aNumberThatIsNotFiniteIsNotStored() {
    assertThat(bench.run(CHAIN, "b.modulus=0").points().get(0).failures().get(0).error())
        .hasMessageContaining("b failed: it gave NaN in row 1");
    assertThat(bench.plan(CHAIN, "b.modulus=0").points().get(0).outcome("b").result()).isEmpty();
  }

  @Test
  void aTableThatBreaksItsSchemaIsNotStored() {
    String yaml = "stages: {number: {type: sum}, k: {type: kinds, lambda: 1}}";
    assertThat(bench.run(yaml).points().get(0).failures().get(0).error())
        .hasMessageContaining("not what its type declares");
  }

  @Test
  void seedsAreSummarizedByMedianAndSpread() {
    List<Json.Obj> rows =
        Stream.of(4, 1, 9, 2, 3)
            .map(n -> Json.Obj.EMPTY.with("m.seed", n).with("m.level", 0.1).with("e", 1.0 * n))
            .toList();
    SweepTable table = new SweepTable(List.of("m.seed", "m.level"), List.of("e"), rows);
    assertThat(table.overSeeds().orElseThrow().rows())
        .containsExactly(
            Json.Obj.EMPTY
                .with("m.level", 0.1)
                .with("seeds", 5)
                .with("e_median", 3.0)
                .with("e_min", 1.0)
                .with("e_max", 9.0)
                .with("e_iqr", 2.0));
  }
}

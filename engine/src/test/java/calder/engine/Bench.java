package calder.engine;

import calder.cache.Cache;
import calder.engine.beam.DirectBackend;
import calder.engine.pipeline.Catalog;
import calder.engine.pipeline.Study;
import calder.engine.run.Listener;
import calder.engine.run.Outcome;
import calder.engine.run.Planner;
import calder.engine.run.Result;
import calder.engine.run.Runner;
import calder.engine.task.Backend;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;

/** A folder with pipeline files and a cache. */
record Bench(Path folder) {
  Path write(String name, String text) {
    try {
      Files.createDirectories(folder.resolve(name).getParent());
      return Files.writeString(folder.resolve(name), text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  Study load(String yaml, String... sets) {
    return Study.load(write("p.yaml", yaml), List.of(sets), Catalog.load(List.of()));
  }

  Result run(Study experiment, int threads, String... force) {
    return run(experiment, new DirectBackend(threads), new Listener() {}, force);
  }

  Result run(Study experiment, Backend backend, Listener listener, String... force) {
    try (Cache cache = Cache.open(folder.resolve("cache"))) {
      return new Runner(experiment, cache, Set.of(force), backend, listener).run();
    }
  }

  Result run(String yaml, String... sets) {
    return run(load(yaml, sets), 1);
  }

  Result plan(String yaml, String... sets) {
    try (Cache cache = Cache.openExisting(folder.resolve("cache"))) {
      return Planner.plan(load(yaml, sets), cache);
    }
  }

  static List<String> computed(Result result) {
    return result.points().stream()
        .flatMap(point -> point.outcomes().stream())
        .filter(outcome -> outcome instanceof Outcome.Done done && done.computed())
        .map(outcome -> outcome.step().name())
        .toList();
  }

  static double[] values(Result result, String stage) {
    return result.points().get(0).outcome(stage).result().orElseThrow().table().doubles("value");
  }
}

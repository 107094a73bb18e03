package calder.views.audit;

import calder.cache.Cache;
import calder.engine.pipeline.Catalog;
import calder.engine.pipeline.Study;
import calder.engine.run.EarlierResults;
import calder.engine.run.Planner;
import calder.engine.run.Result;
import calder.views.terminal.Words;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** A cache and a set of stage types, for commands that read results and compute none. */
public final class Workspace implements AutoCloseable {
  private static final Path DEFAULT_CACHE = Path.of(".calder");

  private final Path directory;
  private final List<Path> plugins;
  private final Map<Path, Cache> caches = new LinkedHashMap<>();
  private final List<Path> read = new ArrayList<>();

  public Workspace(Path directory, List<Path> plugins) {
    this.directory = directory;
    this.plugins = plugins;
  }

  /** The cache that the user chose. */
  public Cache cache() {
    return cacheAt(directory);
  }

  /** Any cache, such as the one that holds a file that the user named. */
  Cache cacheAt(Path root) {
    return caches.computeIfAbsent(root, Cache::openExisting);
  }

  /** What the cache has of a pipeline, with its checksums verified. */
  public Result plan(Path file, List<String> sets) {
    Study experiment = Study.load(file, sets, Catalog.load(plugins));
    read.addAll(experiment.sources());
    return Planner.plan(experiment, cache());
  }

  /** As {@link #plan}, with results of earlier versions where a wanted stage has no other. */
  public Result audit(Path file, List<String> sets, Predicate<String> wanted) {
    return EarlierResults.fill(plan(file, sets), cache(), wanted);
  }

  /** What no output may overwrite: the files of the pipelines so far, and the caches' entries. */
  public List<Path> inputs() {
    List<Path> inputs = new ArrayList<>(read);
    inputs.add(directory.resolve("entries"));
    caches.keySet().forEach(root -> inputs.add(root.resolve("entries")));
    return inputs;
  }

  /** The command that computes a pipeline, ready to paste, with {@code more} at its end. */
  public String runCommand(Path file, List<String> sets, String... more) {
    List<String> words = new ArrayList<>(List.of("calder", "run", file.toString()));
    sets.forEach(set -> words.addAll(List.of("--set", set)));
    plugins.forEach(jar -> words.addAll(List.of("--plugin", jar.toString())));
    if (!directory.equals(DEFAULT_CACHE)) {
      words.addAll(List.of("--cache", directory.toString()));
    }
    words.addAll(List.of(more));
    return String.join(" ", words.stream().map(Words::argument).toList());
  }

  @Override
  public void close() {
    caches.values().forEach(Cache::close);
  }
}

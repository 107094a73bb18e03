package calder.engine.task;

import calder.cache.Cache;
import calder.cache.Entry;
import calder.cache.Json;
import calder.cache.Manifest;
import calder.cache.Notes;
import calder.cache.Recipe;
import calder.engine.pipeline.Step;
import calder.engine.stage.Context;
import calder.engine.stage.FoundFile;
import calder.schemas.Table;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Serves a stage from the cache. A plugin's intermediate values are kept apart from all others.
 *
 * @param steps null within a shard
 */
record CacheContext(
    Step<?> step,
    Map<String, Entry> inputs,
    Cache cache,
    int threads,
    @Nullable ResumableSteps steps)
    implements Context {
  private static final String STORED = "_stored";

  @Override
  public List<String> inputNames() {
    return inputs.keySet().stream().sorted().toList();
  }

  @Override
  public Table input(String name) {
    return MemoryCache.table(entry(name));
  }

  @Override
  public String digest(String input) {
    return entry(input).link().digest();
  }

  @Override
  public List<FoundFile> foundFiles() {
    return step.found();
  }

  @Override
  public <T> T shared(Class<T> type, String key, Supplier<T> build) {
    return MemoryCache.shared(type, step.plugin() + "/" + key, build);
  }

  @Override
  public Table stored(String key, Supplier<Table> build) {
    Recipe recipe = new Recipe(STORED, 1, step.plugin(), Json.Obj.EMPTY.with("of", key), Map.of());
    Optional<Table> found = cache.recall(STORED, recipe.key());
    if (found.isPresent()) {
      return found.get();
    }
    long start = System.nanoTime();
    Table table = build.get();
    List<String> serves = inputs.values().stream().map(Entry::key).toList();
    Notes notes = Notes.intermediate(step.name(), Evaluation.since(start), serves);
    cache.commit(recipe, notes, Map.of(Manifest.MAIN, table));
    return table;
  }

  @Override
  public Table step(String what, Supplier<Table> build) {
    Failure.requireUninterrupted();
    return steps == null ? build.get() : steps.next(what, build);
  }

  CacheContext with(ResumableSteps kept) {
    return new CacheContext(step, inputs, cache, threads, kept);
  }

  private Entry entry(String name) {
    Entry entry = inputs.get(name);
    if (entry == null) {
      throw new IllegalArgumentException(step.type() + " declares no input named " + name);
    }
    return entry;
  }
}

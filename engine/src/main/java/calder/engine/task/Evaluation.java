package calder.engine.task;

import calder.cache.Cache;
import calder.cache.CacheException;
import calder.cache.Entry;
import calder.cache.Json;
import calder.cache.Manifest;
import calder.cache.Notes;
import calder.cache.Recipe;
import calder.engine.pipeline.Step;
import calder.engine.stage.InputFile;
import calder.engine.stage.Output;
import calder.engine.stage.ShardedStage;
import calder.engine.stage.StageException;
import calder.schemas.Column;
import calder.schemas.Datasets;
import calder.schemas.Table;
import java.util.AbstractList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.function.Consumer;

/** Calls a stage on its inputs, checks what it gives, and commits that. */
public final class Evaluation<P extends Record> {
  /** Ends a stage's merge that has become needless. */
  private static final class JoinedElsewhere extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  private final Step<P> step;
  private final P parameters;
  private final Recipe recipe;
  private final CacheContext context;
  private final Cache cache;
  private final StoredPieces shards;
  private final StoredPieces steps;

  private Evaluation(Step<P> step, Map<String, Entry> inputs, Cache cache, int threads) {
    Map<String, Recipe.Link> links = new TreeMap<>();
    inputs.forEach((name, entry) -> links.put(name, entry.link()));
    this.step = step;
    this.parameters = step.arguments().value();
    this.recipe = step.recipe(links);
    this.context = new CacheContext(step, inputs, cache, threads, null);
    this.cache = cache;
    this.shards = new StoredPieces(cache, step.name(), "shard", recipe.key());
    this.steps = new StoredPieces(cache, step.name(), "step", recipe.key());
  }

  public static <P extends Record> Evaluation<P> of(
      Step<P> step, Map<String, Entry> inputs, Cache cache, int threads) {
    return new Evaluation<>(step, inputs, cache, threads);
  }

  String key() {
    return recipe.key();
  }

  /** The number of shards; 1 for a stage that has none. It first refuses inputs that do not fit. */
  public int shards() {
    new VariantCheck(step, context).requireInputs();
    return step.stage() instanceof ShardedStage<P> stage ? stage.shards(parameters, context) : 1;
  }

  /** Computes the whole result. */
  public Entry compute(double secondsSoFar) {
    return compute(secondsSoFar, unheard -> {});
  }

  /** The same, with a few words as each step begins. */
  Entry compute(double secondsSoFar, Consumer<String> progress) {
    long start = System.nanoTime();
    step.found().forEach(found -> found.file().requireUnchanged());
    ResumableSteps taken = new ResumableSteps(steps, progress);
    Output output = step.stage().compute(parameters, context.with(taken));
    Entry entry = commit(output, secondsSoFar + since(start));
    taken.discard();
    return entry;
  }

  /** The number of steps that an earlier attempt finished. */
  public int stepsDone() {
    return steps.leading();
  }

  /** The result that a task has committed. */
  public Entry committed() {
    return cache
        .find(step.type(), key())
        .orElseThrow(
            () ->
                new CacheException(
                    "the result of %s was damaged or removed in %s during the run. Run again."
                        .formatted(step.name(), cache.root())));
  }

  void setUpShards() {
    sharded().setUp(parameters, context);
  }

  /** Computes a shard, unless an earlier attempt did. */
  void computeShard(int shard) {
    if (findShard(shard).isEmpty()) {
      buildShard(shard);
    }
  }

  public Optional<Entry> findShard(int shard) {
    return shards.find(shard);
  }

  /**
   * Joins the shards, which are then no longer needed. If one is gone, another process has usually
   * joined them, and its result serves. Otherwise the shard is computed again.
   */
  public Entry merge(int count, double secondsSoFar) {
    long start = System.nanoTime();
    List<Table> tables =
        new AbstractList<>() {
          @Override
          public Table get(int shard) {
            return shards.read(shard).orElseGet(() -> replaceShard(shard));
          }

          @Override
          public int size() {
            return count;
          }
        };
    Entry entry;
    try {
      entry = commit(sharded().merge(parameters, context, tables), secondsSoFar + since(start));
    } catch (JoinedElsewhere e) {
      entry = committed();
    }
    shards.discard(count);
    return entry;
  }

  /** Discards the parts of an earlier attempt: this many shards, or its steps. */
  public void discardShards(int count) {
    shards.discard(count);
    steps.discard(steps.leading());
  }

  private Table replaceShard(int shard) {
    if (cache.find(step.type(), key()).isPresent()) {
      throw new JoinedElsewhere();
    }
    return buildShard(shard);
  }

  private Table buildShard(int shard) {
    return shards.compute(shard, () -> sharded().computeShard(parameters, context, shard));
  }

  private ShardedStage<P> sharded() {
    return (ShardedStage<P>) step.stage();
  }

  private Entry commit(Output output, double seconds) {
    Table table = output.table();
    new VariantCheck(step, context).requireOutput(table);
    if (output.sides().containsKey(Manifest.MAIN)) {
      throw new StageException("a side table cannot be named \"" + Manifest.MAIN + "\".");
    }
    Map<String, Table> tables = new LinkedHashMap<>(Map.of(Manifest.MAIN, table));
    tables.putAll(output.sides());
    tables.values().forEach(Evaluation::requireFinite);
    Map<String, String> sources = new LinkedHashMap<>();
    for (InputFile file : step.files()) {
      sources.put(file.path().normalize().toString(), file.digest());
    }
    Notes notes =
        new Notes(
            step.name(), sources, rounded(seconds), summary(output), output.warnings(), List.of());
    Entry entry = cache.commit(recipe, notes, tables, context.threads());
    MemoryCache.keep(entry, table);
    return entry;
  }

  /** Metrics are copied into the summary, so that a cached run prints them without Parquet. */
  private static Json.Obj summary(Output output) {
    Map<String, Json> summary = new LinkedHashMap<>();
    if (output.table().schema().name().equals(Datasets.METRICS.name())) {
      String[] names = output.table().texts("name");
      double[] values = output.table().doubles("value");
      for (int row = 0; row < names.length; row++) {
        summary.put(names[row], Json.of(values[row]));
      }
    }
    summary.putAll(output.summary());
    return new Json.Obj(summary);
  }

  private static void requireFinite(Table table) {
    for (Column column : table.schema().columns()) {
      if (column.type() == Column.Type.DOUBLE) {
        OptionalInt row = table.firstNotFinite(column.name());
        if (row.isPresent()) {
          throw new StageException(
              "it gave %s in row %s of the column \"%s\". Nothing was stored."
                  .formatted(
                      table.doubles(column.name())[row.getAsInt()],
                      row.getAsInt() + 1,
                      column.name()));
        }
      }
    }
  }

  static double since(long startNanos) {
    return rounded((System.nanoTime() - startNanos) * 1e-9);
  }

  /** To microseconds, which keeps manifests readable. */
  private static double rounded(double seconds) {
    return Math.round(seconds * 1e6) / 1e6;
  }
}

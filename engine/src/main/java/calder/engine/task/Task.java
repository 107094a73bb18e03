package calder.engine.task;

import calder.cache.Cache;
import calder.cache.CacheException;
import calder.cache.Entry;
import calder.cache.Json;
import calder.cache.Recipe;
import calder.engine.pipeline.Catalog;
import calder.engine.pipeline.Step;
import calder.engine.stage.InputFile;
import calder.engine.stage.StageException;
import calder.engine.yaml.Node;
import calder.engine.yaml.Place;
import calder.engine.yaml.YamlReader;
import calder.engine.yaml.YamlText;
import calder.schemas.InputException;
import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;

/**
 * A unit of heavy work that any process can do if it sees the cache. It commits its own result and
 * then reports to the {@link Mailbox}, so it can be repeated or interrupted at any moment.
 *
 * @param number its place in the batch
 * @param job the same for the shards of one result
 * @param shard the shard to compute, or {@link #WHOLE}
 */
public record Task(int number, int job, int shard, Order order) implements Serializable {
  public static final int WHOLE = -1;

  /**
   * The result that a task works on. Its paths are absolute.
   *
   * @param yaml the stage with all its parameters; paths in it start at {@code directory}
   * @param key what the worker must arrive at, or else its files or its release differ
   * @param threads the threads that the worker may keep at work
   */
  public record Order(
      String name,
      String yaml,
      String directory,
      Map<String, Recipe.Link> inputs,
      String key,
      List<String> plugins,
      String cache,
      String mailbox,
      int threads)
      implements Serializable {

    public static Order of(
        Step<?> step, Recipe recipe, Catalog catalog, Cache cache, Mailbox mailbox, int threads) {
      return new Order(
          step.name(),
          YamlText.of((Json) step.resolved()),
          Path.of("").toAbsolutePath().toString(),
          recipe.inputs(),
          recipe.key(),
          catalog.plugins().stream().map(jar -> jar.path().toString()).toList(),
          cache.root().toString(),
          mailbox.directory().toString(),
          threads);
    }
  }

  /**
   * Does the task. A failure of the stage is reported. One of the cache is thrown, and so is an
   * interruption, which leaves the task to be done again.
   */
  public void run() {
    Path mailbox = Path.of(order.mailbox());
    if (Mailbox.isOver(mailbox, this)) {
      return;
    }
    long start = System.currentTimeMillis();
    Optional<Failure> failure =
        Mailbox.isDoomed(mailbox, this) ? Optional.empty() : attempt(this::compute);
    Mailbox.post(
        mailbox, this, new TaskReport(worker(), start, System.currentTimeMillis(), failure));
  }

  /** Builds ahead, in this process, what the task shares with the other shards of its result. */
  public void setUp() {
    try {
      if (shard != WHOLE) {
        attempt(Evaluation::setUpShards);
      }
    } catch (CacheException | StageException e) {
      // The tasks meet any failure again, and report it.
    }
  }

  private Optional<Failure> attempt(Consumer<Evaluation<?>> work) {
    Step<?> step;
    try {
      step = MemoryCache.shared(Step.class, order.mailbox() + "/" + job, this::bind);
    } catch (InputException e) {
      String message = "the worker " + worker() + " cannot set the stage up: " + e.getMessage();
      return Optional.of(new Failure(Failure.Kind.STAGE, message, "", 0));
    }
    try (Cache cache = Cache.open(Path.of(order.cache()))) {
      return Failure.of(step, () -> work.accept(evaluation(step, cache)));
    }
  }

  private Step<?> bind() {
    Place place = new Place(order.name(), Path.of(order.directory()), 0, 0);
    Node.Mapping yaml = (Node.Mapping) YamlReader.parse(order.yaml(), place);
    Catalog catalog = Catalog.load(order.plugins().stream().map(Path::of).toList());
    return Step.of(order.name(), yaml, catalog, InputFile::of).reading(order.inputs().keySet());
  }

  private Evaluation<?> evaluation(Step<?> step, Cache cache) {
    cache.attend(unheard -> {});
    Map<String, Entry> inputs = new TreeMap<>();
    for (Map.Entry<String, Recipe.Link> input : order.inputs().entrySet()) {
      Recipe.Link link = input.getValue();
      cache.find(link.type(), link.key()).ifPresent(entry -> inputs.put(input.getKey(), entry));
    }
    Evaluation<?> evaluation = Evaluation.of(step, inputs, cache, order.threads());
    if (!evaluation.key().equals(order.key())) {
      throw new StageException(
          "an input, a file or a plugin changed during the run, or the worker %s has another one."
                  .formatted(worker())
              + " Run again.");
    }
    return evaluation;
  }

  private void compute(Evaluation<?> evaluation) {
    if (shard == WHOLE) {
      evaluation.compute(0, words -> Mailbox.announce(Path.of(order.mailbox()), this, words));
    } else {
      evaluation.computeShard(shard);
    }
  }

  /** The host's name comes from the kernel, since asking a name server can take seconds. */
  private static String worker() {
    String host;
    try {
      host = Files.readString(Path.of("/proc/sys/kernel/hostname")).strip();
    } catch (IOException notLinux) {
      host = "localhost";
    }
    return ProcessHandle.current().pid() + "@" + host;
  }
}

package calder.engine.task;

import calder.cache.Cache;
import calder.cache.CacheException;
import calder.cache.JsonText;
import calder.cache.Names;
import calder.engine.Exit;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;

/**
 * A directory in the cache where workers leave their reports. It gives progress and failures the
 * same way under every runner. A worker that does not find it does nothing, so closing it cancels
 * the tasks that have not begun, and the others at their next step.
 */
public final class Mailbox implements AutoCloseable {
  private static final String PREFIX = "task-";
  private static final String REPORT = ".json";
  private static final String STEP = ".step";

  private final Path directory;
  private final Exit cleanUp;

  private Mailbox(Cache cache, Path directory) {
    this.directory = directory;
    this.cleanUp = Exit.register(() -> cache.deleteScratch(directory));
  }

  /** Opens a mailbox, which is safe from clean-up for as long as {@code key} is. */
  public static Mailbox open(Cache cache, String key) {
    return new Mailbox(cache, cache.scratch(key));
  }

  Path directory() {
    return directory;
  }

  /** Adds the reports that are new, by the number of their task. */
  public void collect(Map<Integer, TaskReport> reports) {
    try {
      for (Map.Entry<Integer, Path> file : files(REPORT).entrySet()) {
        if (!reports.containsKey(file.getKey())) {
          String json = Files.readString(file.getValue());
          reports.put(file.getKey(), TaskReport.fromJson(JsonText.parse(json).asObject()));
        }
      }
    } catch (IOException e) {
      throw unreadable(e);
    }
  }

  /** What each task that has steps, and has not ended, said as its latest one began. */
  public Map<Integer, String> steps(Set<Integer> ended) {
    Map<Integer, Path> files = files(STEP);
    files.keySet().removeAll(ended);
    Map<Integer, String> steps = new HashMap<>();
    files.forEach((task, file) -> read(file).ifPresent(words -> steps.put(task, words)));
    return steps;
  }

  private Map<Integer, Path> files(String suffix) {
    Map<Integer, Path> byTask = new HashMap<>();
    try (DirectoryStream<Path> files = Files.newDirectoryStream(directory)) {
      for (Path file : files) {
        String name = String.valueOf(file.getFileName());
        if (name.startsWith(PREFIX) && name.endsWith(suffix)) {
          int end = name.length() - suffix.length();
          byTask.put(Integer.parseInt(name, PREFIX.length(), end, 10), file);
        }
      }
    } catch (IOException e) {
      throw unreadable(e);
    }
    return byTask;
  }

  private static CacheException unreadable(IOException failure) {
    return new CacheException("Cannot read the cache: " + CacheException.describe(failure));
  }

  /** Whether a task needs no more work: it has reported, or nobody waits for it. */
  static boolean isOver(Path directory, Task task) {
    return !Names.exists(directory) || Names.exists(file(directory, task, REPORT));
  }

  /**
   * Whether an earlier shard of the task's job has failed. The first that fails is never skipped,
   * so a job fails with the same message in whatever order its shards run.
   */
  static boolean isDoomed(Path directory, Task task) {
    return read(doom(directory, task))
        .filter(shard -> Integer.parseInt(shard) < task.shard())
        .isPresent();
  }

  static void post(Path directory, Task task, TaskReport report) {
    if (report.failure().isPresent() && !isDoomed(directory, task)) {
      write(directory, task, doom(directory, task), Integer.toString(task.shard()));
    }
    write(directory, task, file(directory, task, REPORT), JsonText.compact(report.toJson()));
  }

  /** Says that a step begins, or stops the task if nobody waits for it. */
  static void announce(Path directory, Task task, String step) {
    if (!write(directory, task, file(directory, task, STEP), step)) {
      throw new CancellationException();
    }
  }

  /** Returns false if the mailbox is closed. */
  private static boolean write(Path directory, Task task, Path file, String text) {
    try {
      Path draft = Files.writeString(file(directory, task, ".new"), text);
      Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
      return true;
    } catch (IOException e) {
      if (e instanceof NoSuchFileException || !Names.exists(directory)) {
        return false;
      }
      throw new CacheException("Cannot write to the cache: " + CacheException.describe(e));
    }
  }

  private static Optional<String> read(Path file) {
    try {
      return Optional.of(Files.readString(file));
    } catch (IOException absent) {
      return Optional.empty();
    }
  }

  private static Path file(Path directory, Task task, String suffix) {
    return directory.resolve(PREFIX + task.number() + suffix);
  }

  private static Path doom(Path directory, Task task) {
    return directory.resolve("job-" + task.job() + ".failed");
  }

  @Override
  public void close() {
    cleanUp.close();
  }
}

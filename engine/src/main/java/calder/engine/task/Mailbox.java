package calder.engine.task;

import calder.cache.Cache;
import calder.cache.CacheException;
import calder.cache.JsonText;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Map;

/**
 * A directory in the cache where workers leave their reports. It gives progress and failures the
 * same way under every runner. A worker that does not find it does nothing, so closing it cancels
 * the tasks that have not begun.
 */
public final class Mailbox implements AutoCloseable {
  private static final String PREFIX = "task-";
  private static final String SUFFIX = ".json";

  private final Path directory;
  private final Thread cleanUp;

  private Mailbox(Cache cache, Path directory) {
    this.directory = directory;
    this.cleanUp = new Thread(() -> cache.deleteScratch(directory));
  }

  /** Opens a mailbox, which is safe from clean-up for as long as {@code key} is. */
  public static Mailbox open(Cache cache, String key) {
    Mailbox mailbox = new Mailbox(cache, cache.scratch(key));
    Runtime.getRuntime().addShutdownHook(mailbox.cleanUp);
    return mailbox;
  }

  Path directory() {
    return directory;
  }

  /** Adds the reports that are new, by the number of their task. */
  public void collect(Map<Integer, Report> reports) {
    try (DirectoryStream<Path> files = Files.newDirectoryStream(directory)) {
      for (Path file : files) {
        String name = String.valueOf(file.getFileName());
        if (name.startsWith(PREFIX) && name.endsWith(SUFFIX)) {
          int task = Integer.parseInt(name, PREFIX.length(), name.length() - SUFFIX.length(), 10);
          if (!reports.containsKey(task)) {
            reports.put(task, Report.fromJson(JsonText.parse(Files.readString(file)).asObject()));
          }
        }
      }
    } catch (IOException e) {
      throw new CacheException("Cannot read the cache: " + CacheException.describe(e));
    }
  }

  /** Whether a task needs no more work: it has reported, or nobody waits for it. */
  static boolean isOver(Path directory, Task task) {
    return !Files.isDirectory(directory) || Files.exists(report(directory, task));
  }

  /** Whether another shard of the task's job has failed. */
  static boolean isDoomed(Path directory, Task task) {
    return Files.exists(doom(directory, task));
  }

  static void post(Path directory, Task task, Report report) {
    try {
      Path draft = directory.resolve(PREFIX + task.number() + ".new");
      Files.writeString(draft, JsonText.compact(report.toJson()));
      Files.move(draft, report(directory, task), StandardCopyOption.ATOMIC_MOVE);
      if (report.failure().isPresent()) {
        Files.writeString(doom(directory, task), "");
      }
    } catch (IOException e) {
      if (Files.isDirectory(directory)) {
        throw new CacheException("Cannot write to the cache: " + CacheException.describe(e));
      }
    }
  }

  private static Path report(Path directory, Task task) {
    return directory.resolve(PREFIX + task.number() + SUFFIX);
  }

  private static Path doom(Path directory, Task task) {
    return directory.resolve("job-" + task.job() + ".failed");
  }

  @Override
  public void close() {
    try {
      Runtime.getRuntime().removeShutdownHook(cleanUp);
      cleanUp.start();
      cleanUp.join();
    } catch (IllegalStateException shuttingDown) {
      // The hook is doing it.
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}

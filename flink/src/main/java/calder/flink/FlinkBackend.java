package calder.flink;

import calder.engine.beam.RunTasks;
import calder.engine.stage.StageException;
import calder.engine.task.Backend;
import calder.engine.task.Task;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.beam.runners.flink.FlinkPipelineOptions;
import org.apache.beam.runners.flink.FlinkRunner;

/**
 * Runs tasks as a Flink job. If the job fails, as when a worker dies, it is sent again to the
 * workers that are left. Tasks that were done then return at once.
 */
record FlinkBackend(Master master, int maxParallelism) implements Backend {
  private static final int ATTEMPTS = 3;

  @Override
  public void run(List<Task> tasks) {
    for (int attempt = 1; ; attempt++) {
      int parallelism = Math.min(Math.min(master.slots(), maxParallelism), tasks.size());
      try {
        RunTasks.execute(tasks, options(parallelism));
        return;
      } catch (RuntimeException e) {
        if (attempt == ATTEMPTS) {
          throw new StageException(
              "The Flink job failed %s times: %s. What it finished is in the cache."
                  .formatted(ATTEMPTS, rootCause(e)));
        }
      }
    }
  }

  private FlinkPipelineOptions options(int parallelism) {
    FlinkPipelineOptions options = FlinkPipelineOptions.defaults();
    options.setRunner(FlinkRunner.class);
    options.setJobName("calder");
    options.setFlinkMaster(master.address());
    options.setParallelism(parallelism);
    options.setFilesToStage(jars());
    options.setDisableMetrics(true);
    return options;
  }

  /** Calder, Beam and their libraries, so that the cluster needs nothing but Flink. */
  private static List<String> jars() {
    Map<String, String> byName = new LinkedHashMap<>();
    for (Class<?> resident : List.of(Task.class, FlinkBackend.class)) {
      try (Stream<Path> files = Files.list(folderOf(resident))) {
        files
            .sorted()
            .forEach(
                file -> byName.putIfAbsent(String.valueOf(file.getFileName()), file.toString()));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    byName.keySet().removeIf(name -> !name.endsWith(".jar") || name.startsWith("flink-"));
    return List.copyOf(byName.values());
  }

  private static Path folderOf(Class<?> type) {
    try {
      return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI())
          .resolveSibling("");
    } catch (URISyntaxException e) {
      throw new IllegalStateException(e);
    }
  }

  private static String rootCause(Throwable failure) {
    Throwable cause = failure;
    while (cause.getCause() != null) {
      cause = cause.getCause();
    }
    return String.valueOf(cause.getMessage()).lines().findFirst().orElse("no reason was given");
  }
}

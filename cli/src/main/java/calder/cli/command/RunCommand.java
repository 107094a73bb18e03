package calder.cli.command;

import calder.cache.Cache;
import calder.engine.beam.DirectBackend;
import calder.engine.parameter.Shapes;
import calder.engine.pipeline.Study;
import calder.engine.run.Outcome;
import calder.engine.run.Result;
import calder.engine.run.Runner;
import calder.engine.run.StudyPoint;
import calder.engine.task.Backend;
import calder.schemas.InputException;
import calder.views.terminal.Terminal;
import java.util.ServiceLoader;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(description = "Compute what the cache lacks of a pipeline, and print the metrics.")
final class RunCommand extends PipelineCommand {
  private static final int MAX_THREADS = 1024;

  enum Where {
    DIRECT,
    FLINK;

    @Override
    public String toString() {
      return Shapes.word(this);
    }
  }

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "How many threads do the heavy work. Default: one per core, or per Flink slot.")
  @Nullable Integer threads;

  @Option(
      names = "--runner",
      paramLabel = "direct|flink",
      description = "Where Beam runs the heavy tasks. Default: direct, on this machine.")
  Where runner = Where.DIRECT;

  @Option(
      names = "--flink-master",
      paramLabel = "HOST:PORT",
      description = "The REST address of the Flink job manager.")
  @Nullable String flinkMaster;

  @Override
  int run(Terminal terminal) {
    Study experiment = experiment();
    Backend backend = backend();
    RunDisplay display = new RunDisplay(experiment, terminal, json);
    Result result;
    try (Cache store = Cache.open(cacheDirectory())) {
      result = new Runner(experiment, store, Set.copyOf(force), backend, display).run();
    }
    display.finish(result);
    int status = 0;
    for (StudyPoint point : result.points()) {
      for (Outcome.Failed failed : point.failures()) {
        status = Math.max(status, failed.error() instanceof InputException ? 2 : 1);
      }
    }
    return status;
  }

  private Backend backend() {
    if (threads != null && (threads < 1 || threads > MAX_THREADS)) {
      throw new InputException(
          "--threads must be from 1 to " + MAX_THREADS + ", not " + threads + ".");
    }
    if (runner == Where.DIRECT) {
      if (flinkMaster != null) {
        throw new InputException("--flink-master needs --runner flink.");
      }
      return new DirectBackend(
          threads == null ? Runtime.getRuntime().availableProcessors() : threads);
    }
    if (flinkMaster == null) {
      throw new InputException("--runner flink needs --flink-master HOST:PORT.");
    }
    return ServiceLoader.load(Backend.Cluster.class)
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    "This installation has no Flink libraries. docs/cluster.md says how to add them."))
        .connect(flinkMaster, threads == null ? Integer.MAX_VALUE : threads);
  }
}

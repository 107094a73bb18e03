package calder.engine.beam;

import calder.cache.CacheException;
import calder.engine.task.Task;
import java.util.List;
import org.apache.beam.sdk.Pipeline;
import org.apache.beam.sdk.io.Read;
import org.apache.beam.sdk.options.ExperimentalOptions;
import org.apache.beam.sdk.options.PipelineOptions;
import org.apache.beam.sdk.transforms.DoFn;
import org.apache.beam.sdk.transforms.ParDo;

/** The Beam pipeline of a batch, the same on every runner: read the tasks, and run each. */
public final class RunTasks {
  private RunTasks() {}

  /** Runs the pipeline to its end. */
  public static void execute(List<Task> tasks, PipelineOptions options) {
    // The primitive read keeps one bundle per split, and starts faster than its replacement.
    ExperimentalOptions.addExperiment(options.as(ExperimentalOptions.class), "use_deprecated_read");
    Pipeline pipeline = Pipeline.create(options);
    pipeline.apply("Tasks", Read.from(new TaskSource(tasks))).apply("Run", ParDo.of(new RunFn()));
    try {
      pipeline.run().waitUntilFinish();
    } catch (Pipeline.PipelineExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof CacheException cache ? cache : e;
    }
  }

  static final class RunFn extends DoFn<Task, Void> {
    private static final long serialVersionUID = 1;

    @ProcessElement
    public void process(@Element Task task) throws InterruptedException {
      Finale.run(task, task::run);
    }
  }
}

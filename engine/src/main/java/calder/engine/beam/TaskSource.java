package calder.engine.beam;

import calder.engine.task.Task;
import java.util.List;
import java.util.NoSuchElementException;
import org.apache.beam.sdk.coders.Coder;
import org.apache.beam.sdk.coders.VarIntCoder;
import org.apache.beam.sdk.io.BoundedSource;
import org.apache.beam.sdk.options.PipelineOptions;

/**
 * The numbers of finished tasks: to read one is to run it. Each task is a split, so that a worker
 * takes the next whenever it is free.
 *
 * <p>{@code Create} and {@code ParDo} would be plainer. But the one splits by size in bytes, which
 * says nothing about a task's time, and the direct runner translates the other anew for each
 * bundle.
 */
final class TaskSource extends BoundedSource<Integer> {
  private static final long serialVersionUID = 1;

  private final List<Task> tasks;

  TaskSource(List<Task> tasks) {
    this.tasks = List.copyOf(tasks);
  }

  @Override
  public List<TaskSource> split(long desiredBundleBytes, PipelineOptions options) {
    return tasks.stream().map(task -> new TaskSource(List.of(task))).toList();
  }

  @Override
  public long getEstimatedSizeBytes(PipelineOptions options) {
    return 1_000L * tasks.size();
  }

  @Override
  public Coder<Integer> getOutputCoder() {
    return VarIntCoder.of();
  }

  @Override
  public BoundedReader<Integer> createReader(PipelineOptions options) {
    return new BoundedReader<>() {
      private int current = -1;

      @Override
      public boolean start() {
        return advance();
      }

      @Override
      public boolean advance() {
        if (++current >= tasks.size()) {
          return false;
        }
        Task task = tasks.get(current);
        Finale.run(task, task::run);
        return true;
      }

      @Override
      public Integer getCurrent() {
        if (current < 0 || current >= tasks.size()) {
          throw new NoSuchElementException();
        }
        return tasks.get(current).number();
      }

      @Override
      public BoundedSource<Integer> getCurrentSource() {
        return TaskSource.this;
      }

      @Override
      public void close() {}
    };
  }
}

package calder.engine.beam;

import calder.engine.task.Task;
import java.util.List;
import java.util.NoSuchElementException;
import org.apache.beam.sdk.coders.Coder;
import org.apache.beam.sdk.coders.SerializableCoder;
import org.apache.beam.sdk.io.BoundedSource;
import org.apache.beam.sdk.options.PipelineOptions;

/**
 * Tasks with a split each, so that a worker takes the next whenever it is free. {@code Create}
 * splits by size in bytes, which says nothing about how long a task takes.
 */
final class TaskSource extends BoundedSource<Task> {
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
  public Coder<Task> getOutputCoder() {
    return SerializableCoder.of(Task.class);
  }

  @Override
  public BoundedReader<Task> createReader(PipelineOptions options) {
    return new BoundedReader<>() {
      private int current = -1;

      @Override
      public boolean start() {
        return advance();
      }

      @Override
      public boolean advance() {
        return ++current < tasks.size();
      }

      @Override
      public Task getCurrent() {
        if (current < 0 || current >= tasks.size()) {
          throw new NoSuchElementException();
        }
        return tasks.get(current);
      }

      @Override
      public BoundedSource<Task> getCurrentSource() {
        return TaskSource.this;
      }

      @Override
      public void close() {}
    };
  }
}

package calder.engine.task;

import java.util.List;

/** Where heavy tasks run. */
public interface Backend {
  /** Returns once {@link Task#run} has returned for every task. */
  void run(List<Task> tasks);

  /** The threads that a worker may keep at work. On a cluster a task has one slot. */
  default int threadsPerWorker() {
    return 1;
  }

  /** Gives a backend on a cluster. It is found by {@link java.util.ServiceLoader}. */
  interface Cluster {
    /**
     * Fails at once if the cluster does not answer.
     *
     * @param master the cluster's {@code HOST:PORT}
     * @param maxParallelism the most tasks to run at once
     */
    Backend connect(String master, int maxParallelism);
  }
}

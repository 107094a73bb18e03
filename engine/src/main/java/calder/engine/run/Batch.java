package calder.engine.run;

import calder.cache.Cache;
import calder.cache.CacheException;
import calder.engine.pipeline.Catalog;
import calder.engine.task.Backend;
import calder.engine.task.Failure;
import calder.engine.task.Mailbox;
import calder.engine.task.Task;
import calder.engine.task.TaskReport;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;

/** Heavy jobs that run side by side: it splits them into tasks, follows those, and joins them. */
final class Batch {
  private static final Duration POLL = Duration.ofMillis(200);

  /** How long a network file system may take to show the last reports. */
  private static final Duration GRACE = Duration.ofSeconds(3);

  private final List<ClaimedJob> jobs;
  private final Cache cache;
  private final Catalog catalog;
  private final Listener listener;
  private final List<Task> tasks = new ArrayList<>();
  private final Map<Integer, TaskReport> reports = new TreeMap<>();
  private final Map<Integer, String> steps = new HashMap<>();

  Batch(List<ClaimedJob> jobs, Cache cache, Catalog catalog, Listener listener) {
    this.jobs = jobs;
    this.cache = cache;
    this.catalog = catalog;
    this.listener = listener;
  }

  /** Gives every job its outcome, and returns how many tasks each worker did. */
  Map<String, Integer> run(Backend backend) {
    Map<String, Integer> workers = new TreeMap<>();
    if (jobs.isEmpty()) {
      return workers;
    }
    try (Mailbox mailbox = Mailbox.open(cache, jobs.get(0).key())) {
      for (int job = 0; job < jobs.size(); job++) {
        split(job, mailbox, backend.threadsPerWorker());
      }
      if (!tasks.isEmpty()) {
        follow(backend, mailbox);
      }
    }
    Map<Integer, List<TaskReport>> byJob = new HashMap<>();
    reports.forEach(
        (task, report) -> {
          byJob.computeIfAbsent(tasks.get(task).job(), job -> new ArrayList<>()).add(report);
          workers.merge(report.worker(), 1, Integer::sum);
        });
    for (int job = 0; job < jobs.size(); job++) {
      finish(jobs.get(job), byJob.getOrDefault(job, List.of()));
    }
    return workers;
  }

  private void split(int index, Mailbox mailbox, int threads) {
    ClaimedJob job = jobs.get(index);
    Task.Order order = Task.Order.of(job.step(), job.recipe(), catalog, cache, mailbox, threads);
    int stepsDone = job.isSharded() ? 0 : job.stepsDone();
    int done = 0;
    for (int shard = 0; shard < job.shards(); shard++) {
      if (job.isSharded() && job.hasShard(shard)) {
        done++;
      } else {
        tasks.add(new Task(tasks.size(), index, job.isSharded() ? shard : Task.WHOLE, order));
      }
    }
    if (done > 0) {
      listener.notice(
          "%s: resuming, %s of %s shards are already done"
              .formatted(job.step().name(), done, job.shards()));
    } else if (stepsDone > 0) {
      listener.notice("%s: resuming after step %s".formatted(job.step().name(), stepsDone));
    }
  }

  private void follow(Backend backend, Mailbox mailbox) {
    String activity =
        jobs.stream().map(job -> job.step().name()).distinct().collect(Collectors.joining(", "));
    FutureTask<Boolean> work = new FutureTask<>(() -> backend.run(tasks), true);
    Thread thread = new Thread(work, "calder-tasks");
    thread.setDaemon(true);
    backend.notice().ifPresent(listener::notice);
    thread.start();
    listener.progress(activity, 0, tasks.size());
    boolean ended = false;
    while (!ended) {
      ended = hasEnded(work);
      mailbox.collect(reports);
      listener.progress(activity, reports.size(), tasks.size());
      showSteps(mailbox);
    }
    long deadline = System.nanoTime() + GRACE.toNanos();
    while (reports.size() < tasks.size()) {
      if (System.nanoTime() - deadline > 0) {
        throw new CacheException(
            ("The workers cannot see the cache %s: %s of %s tasks left no result in it. Name a"
                    + " directory with --cache that every worker has under the same path.")
                .formatted(cache.root(), tasks.size() - reports.size(), tasks.size()));
      }
      LockSupport.parkNanos(POLL.toNanos());
      mailbox.collect(reports);
    }
  }

  private void showSteps(Mailbox mailbox) {
    mailbox
        .steps(reports.keySet())
        .forEach(
            (task, words) -> {
              if (!words.equals(steps.put(task, words))) {
                listener.step(tasks.get(task).order().name(), words);
              }
            });
  }

  private static boolean hasEnded(FutureTask<Boolean> work) {
    try {
      return work.get(POLL.toMillis(), TimeUnit.MILLISECONDS);
    } catch (TimeoutException e) {
      return false;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      work.cancel(true);
      throw Failure.interrupted("The run");
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException failure
          ? failure
          : new IllegalStateException(e);
    }
  }

  private static void finish(ClaimedJob job, List<TaskReport> own) {
    own.stream().flatMap(report -> report.failure().stream()).findFirst().ifPresent(job::fail);
    long start = own.stream().mapToLong(TaskReport::startMillis).min().orElse(0);
    long end = own.stream().mapToLong(TaskReport::endMillis).max().orElse(0);
    job.finishAfterTasks((end - start) * 1e-3);
  }
}

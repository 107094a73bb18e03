package calder.engine.run;

import calder.cache.Cache;
import calder.cache.Entry;
import calder.cache.Lease;
import calder.cache.Recipe;
import calder.cache.State;
import calder.engine.pipeline.Step;
import calder.engine.pipeline.Study;
import calder.engine.task.Backend;
import calder.engine.task.Failure;
import calder.engine.task.MemoryCache;
import calder.schemas.InputException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.locks.LockSupport;

/**
 * Computes what an experiment lacks, each key once.
 *
 * <p>It works in passes over all points. A pass looks up every step whose inputs exist, computes
 * the light ones at once, and gathers the heavy ones into a {@link Batch}. It waits for another
 * process only when it has nothing to do and so holds no claim, which rules out deadlock.
 */
public final class Runner {
  private static final long WAIT_NANOS = 50_000_000;

  private final Cache cache;
  private final Set<String> force;
  private final Backend backend;
  private final Listener listener;
  private final Study experiment;
  private final List<StudyPoint> points;

  /** By key: the outcome that the next step with that key gets. */
  private final Map<String, Outcome> known = new HashMap<>();

  private final Set<String> computedKeys = new HashSet<>();
  private final Map<String, ClaimedJob> queued = new LinkedHashMap<>();
  private final Set<String> noticed = new HashSet<>();
  private final Map<String, Integer> workers = new TreeMap<>();
  private boolean waiting;

  /**
   * Prepares a run.
   *
   * @param force the names of the steps to compute even if they are cached
   */
  public Runner(
      Study experiment, Cache cache, Set<String> force, Backend backend, Listener listener) {
    this.experiment = experiment;
    this.cache = cache;
    this.force = force;
    this.backend = backend;
    this.listener = listener;
    this.points = experiment.points().stream().map(StudyPoint::new).toList();
    force.forEach(experiment::requireStage);
  }

  /** Runs. A stage's failure is an outcome; that of the cache or the cluster is thrown. */
  public Result run() {
    try {
      cache.attend(this::notice);
      for (StudyPoint point : points) {
        Foresight.refusal(point.pipeline()).ifPresent(failed -> settle(point, failed));
      }
      while (pass()) {
        if (Thread.currentThread().isInterrupted()) {
          throw Failure.interrupted("The run");
        } else if (queued.isEmpty()) {
          LockSupport.parkNanos(WAIT_NANOS);
        } else {
          checkLocks();
          runQueued();
        }
      }
      if (!computedKeys.isEmpty()) {
        checkLocks();
      }
    } finally {
      queued.values().forEach(ClaimedJob::release);
      MemoryCache.clearAll();
    }
    for (StudyPoint point : points) {
      for (Step<?> step : point.pipeline().steps()) {
        if (!point.isSettled(step)) {
          point.settle(new Outcome.Missing(step, Optional.empty(), "an earlier stage failed"));
        }
      }
    }
    return new Result(experiment, points, workers);
  }

  /** Returns whether there is more to do. */
  private boolean pass() {
    waiting = false;
    for (int index = 0; index < points.size(); index++) {
      StudyPoint point = points.get(index);
      int computedBefore = computedKeys.size();
      for (Step<?> step : point.pipeline().steps()) {
        if (!point.isSettled(step) && !hasWrongInput(point)) {
          point.recipe(step).ifPresent(recipe -> visit(point, step, recipe));
        }
      }
      if (points.size() > 1 && computedKeys.size() > computedBefore) {
        listener.progress("sweep points", index + 1, points.size());
      }
    }
    return waiting || !queued.isEmpty();
  }

  /** Wrong input stops its point at once. After other failures the independent steps go on. */
  private static boolean hasWrongInput(StudyPoint point) {
    for (Outcome.Failed failed : point.failures()) {
      if (failed.error() instanceof InputException) {
        return true;
      }
    }
    return false;
  }

  private void visit(StudyPoint point, Step<?> step, Recipe recipe) {
    String key = recipe.key();
    boolean forced = force.contains(step.name()) && !computedKeys.contains(key);
    if (!queued.containsKey(key) && (forced || !known.containsKey(key))) {
      obtain(point, step, recipe, forced);
    }
    ClaimedJob job = queued.get(key);
    Outcome outcome = known.get(key);
    if (job != null) {
      job.wantedBy().add(point);
    } else if (outcome instanceof Outcome.Done done) {
      known.put(key, new Outcome.Done(step, done.entry(), false));
      settle(point, new Outcome.Done(step, done.entry(), done.computed()));
    } else if (outcome instanceof Outcome.Failed failed) {
      settle(point, new Outcome.Failed(step, failed.error()));
    }
  }

  /** Makes a key known or queued, unless another process is computing it. */
  private void obtain(StudyPoint point, Step<?> step, Recipe recipe, boolean forced) {
    String key = recipe.key();
    known.remove(key);
    if (!forced && isCached(step, key)) {
      return;
    }
    Optional<Lease> claim = cache.tryClaim(key);
    if (claim.isEmpty()) {
      waiting = true;
      notice(step.name() + ": waiting for another process that is computing it");
      return;
    }
    ClaimedJob job =
        new ClaimedJob(point, step, recipe, forced, claim.get(), cache, backend.threadsPerWorker());
    queued.put(key, job);
    // Another process may have finished between the lookup and the claim.
    if (forced || !isCached(step, key)) {
      cache.requireWritable(key);
      if (points.size() == 1) {
        listener.progress(step.name(), 0, 1);
      }
      job.prepare();
      if (job.isHeavy()) {
        return;
      }
      job.computeHere();
      record(job);
    }
    queued.remove(key);
    job.release();
  }

  private boolean isCached(Step<?> step, String key) {
    State state = cache.lookup(step.type(), key);
    if (state instanceof State.Damaged damaged) {
      notice(
          step.name() + ": the cached result is damaged: " + damaged.problem() + ". Recomputing.");
    } else if (state instanceof State.Newer newer) {
      notice(step.name() + ": " + newer.notice() + " Computing a result beside it.");
    } else if (state instanceof State.Sound sound) {
      Entry entry = sound.entry();
      cache.touch(entry);
      known.put(key, new Outcome.Done(step, entry, false));
      return true;
    }
    return false;
  }

  private void runQueued() {
    List<ClaimedJob> jobs = new ArrayList<>(queued.values());
    jobs.removeIf(job -> job.wantedBy().stream().allMatch(Runner::hasWrongInput));
    new Batch(jobs, cache, experiment.catalog(), listener)
        .run(backend)
        .forEach((worker, tasks) -> workers.merge(worker, tasks, Integer::sum));
    checkLocks();
    jobs.forEach(this::record);
    queued.values().forEach(ClaimedJob::release);
    queued.clear();
    MemoryCache.clear();
  }

  private void checkLocks() {
    cache.lockFailure().ifPresent(this::notice);
  }

  private void record(ClaimedJob job) {
    computedKeys.add(job.key());
    known.put(job.key(), job.outcome());
  }

  private void settle(StudyPoint point, Outcome outcome) {
    point.settle(outcome);
    listener.settled(outcome);
  }

  private void notice(String message) {
    if (noticed.add(message)) {
      listener.notice(message);
    }
  }
}

package calder.engine.run;

import calder.cache.Cache;
import calder.cache.Entry;
import calder.cache.Lease;
import calder.cache.Recipe;
import calder.engine.parameter.Binder;
import calder.engine.pipeline.Step;
import calder.engine.stage.ParameterException;
import calder.engine.stage.StageException;
import calder.engine.task.Evaluation;
import calder.engine.task.Failure;
import calder.schemas.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A key that this process has claimed and is to compute. */
final class ClaimedJob {
  private final StudyPoint point;
  private final Step<?> step;
  private final Recipe recipe;
  private final boolean forced;
  private final Lease claim;
  private final Evaluation<?> evaluation;
  private final List<StudyPoint> wantedBy = new ArrayList<>();
  private int shards = 1;
  private double secondsSoFar;
  private @Nullable Outcome outcome;

  ClaimedJob(
      StudyPoint point,
      Step<?> step,
      Recipe recipe,
      boolean forced,
      Lease claim,
      Cache cache,
      int threads) {
    this.point = point;
    this.step = step;
    this.recipe = recipe;
    this.forced = forced;
    this.claim = claim;
    this.evaluation = Evaluation.of(step, point.inputs(step), cache, threads);
  }

  Step<?> step() {
    return step;
  }

  Recipe recipe() {
    return recipe;
  }

  String key() {
    return recipe.key();
  }

  List<StudyPoint> wantedBy() {
    return wantedBy;
  }

  /** Counts the shards, which is a stage's chance to refuse its input before any work. */
  void prepare() {
    long start = System.nanoTime();
    Failure.of(step, () -> shards = Math.max(1, evaluation.shards())).ifPresent(this::fail);
    secondsSoFar = (System.nanoTime() - start) * 1e-9;
    if (forced) {
      evaluation.discardShards(shards);
    }
  }

  boolean isHeavy() {
    return outcome == null && (isSharded() || step.isHeavy());
  }

  boolean isSharded() {
    return shards > 1;
  }

  int shards() {
    return shards;
  }

  boolean hasShard(int shard) {
    return evaluation.findShard(shard).isPresent();
  }

  int stepsDone() {
    return evaluation.stepsDone();
  }

  /** Computes the whole result in this thread. */
  void computeHere() {
    finish(() -> evaluation.compute(secondsSoFar));
  }

  /** Joins the shards, or finds the result that a task committed. */
  void finishAfterTasks(double taskSeconds) {
    finish(
        () ->
            isSharded()
                ? evaluation.merge(shards, secondsSoFar + taskSeconds)
                : evaluation.committed());
  }

  private void finish(Supplier<Entry> work) {
    if (outcome == null) {
      Failure.of(step, () -> outcome = new Outcome.Done(step, work.get(), true))
          .ifPresent(this::fail);
    }
  }

  void fail(Failure failure) {
    outcome = new Outcome.Failed(step, located(failure));
  }

  Outcome outcome() {
    return Objects.requireNonNull(outcome);
  }

  void release() {
    claim.close();
  }

  /** Adds what only the pipeline knows: the stage's name, and the place in the user's files. */
  private RuntimeException located(Failure failure) {
    String message = failure.message();
    return switch (failure.kind()) {
      case PARAMETER ->
          Binder.placed(
              new ParameterException(failure.subject(), message), step.yaml(), step.name());
      case ROW -> {
        String source = step.wiring().getOrDefault(failure.subject(), failure.subject());
        Optional<String> line = point.pipeline().step(source).locate(failure.row());
        yield line.isPresent()
            ? new InputException(line.get() + ": " + step.name() + ": " + message)
            : step.yaml()
                .place()
                .error(
                    "%s: row %s of %s: %s"
                        .formatted(step.name(), failure.row() + 1, source, message));
      }
      case INPUT -> step.yaml().place().error(step.name() + ": " + message);
      case STAGE -> new StageException(step.name() + " failed: " + message);
    };
  }
}

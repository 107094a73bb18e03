package calder.engine.run;

import calder.cache.Entry;
import calder.engine.pipeline.Step;
import java.util.Optional;

/** What a run or a plan found for one step at one point. */
public sealed interface Outcome {
  Step<?> step();

  /**
   * The result is in the cache.
   *
   * @param computed whether this run made it for this step, rather than found it
   */
  record Done(Step<?> step, Entry entry, boolean computed) implements Outcome {}

  /**
   * The stage refused its input or reached no result.
   *
   * @param error an InputException or a StageException, whose message names the stage
   */
  record Failed(Step<?> step, RuntimeException error) implements Outcome {}

  /**
   * There is no result yet.
   *
   * @param key known once all the inputs have been computed
   * @param reason why it has to be computed, or was not
   * @param damaged whether there was a result, which failed its checks
   */
  record Missing(Step<?> step, Optional<String> key, String reason, boolean damaged)
      implements Outcome {
    Missing(Step<?> step, Optional<String> key, String reason) {
      this(step, key, reason, false);
    }
  }

  /** The result, if there is one. */
  default Optional<Entry> result() {
    return this instanceof Done done ? Optional.of(done.entry()) : Optional.empty();
  }
}

package calder.engine.run;

import calder.cache.Cache;
import calder.cache.Recipe;
import calder.cache.Slot;
import calder.cache.State;
import calder.engine.pipeline.Experiment;
import calder.engine.pipeline.Pipeline;
import calder.engine.pipeline.Step;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Finds what the cache has of an experiment, and why it lacks the rest. It writes nothing. */
public final class Planner {
  private final Cache cache;
  private final Reasons reasons;
  private final Map<String, State> states = new HashMap<>();

  private Planner(Cache cache) {
    this.cache = cache;
    this.reasons = new Reasons(cache);
  }

  /** Every outcome is {@link Outcome.Done}, its checksums verified, or {@link Outcome.Missing}. */
  public static Result plan(Experiment experiment, Cache cache) {
    Planner planner = new Planner(cache);
    List<Point> points = new ArrayList<>();
    for (Pipeline pipeline : experiment.points()) {
      Point point = new Point(pipeline);
      for (Step<?> step : pipeline.steps()) {
        point.settle(planner.outcome(point, step));
      }
      points.add(point);
    }
    return new Result(experiment, points, Map.of());
  }

  /**
   * The keys that a run of an experiment would use, as far as the cache can tell. Where a result is
   * missing or damaged, the entries that were made from it still record its digest, and that gives
   * the keys after it.
   */
  public static Set<String> neededKeys(Experiment experiment, Cache cache) {
    Map<String, Recipe.Link> recorded = new HashMap<>();
    for (Slot slot : cache.slots()) {
      if (slot.readManifest() instanceof State.Sound sound) {
        recorded.put(slot.key(), sound.entry().link());
        sound
            .entry()
            .manifest()
            .recipe()
            .inputs()
            .values()
            .forEach(link -> recorded.putIfAbsent(link.key(), link));
      }
    }
    Set<String> keys = new HashSet<>();
    for (Pipeline pipeline : experiment.points()) {
      Map<String, Recipe.Link> byName = new HashMap<>();
      for (Step<?> step : pipeline.steps()) {
        if (byName.keySet().containsAll(step.wiring().values())) {
          Map<String, Recipe.Link> inputs = new HashMap<>();
          step.wiring().forEach((input, source) -> inputs.put(input, byName.get(source)));
          String key = step.recipe(inputs).key();
          keys.add(key);
          if (recorded.containsKey(key)) {
            byName.put(step.name(), recorded.get(key));
          }
        }
      }
    }
    return keys;
  }

  private Outcome outcome(Point point, Step<?> step) {
    Optional<String> key = point.recipe(step).map(Recipe::key);
    State state =
        key.isEmpty()
            ? new State.Absent()
            : states.computeIfAbsent(key.get(), known -> cache.lookup(step.type(), known));
    if (state instanceof State.Sound sound) {
      return new Outcome.Done(step, sound.entry(), false);
    }
    if (state instanceof State.Damaged damaged) {
      return new Outcome.Missing(
          step, key, "the cached result is damaged: " + damaged.problem(), true);
    }
    if (state instanceof State.Newer newer) {
      return new Outcome.Missing(step, key, newer.notice());
    }
    return new Outcome.Missing(step, key, reasons.explain(step, point.partialRecipe(step)));
  }
}

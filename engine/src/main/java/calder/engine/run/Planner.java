package calder.engine.run;

import calder.cache.Cache;
import calder.cache.Entry;
import calder.cache.Recipe;
import calder.cache.State;
import calder.engine.pipeline.Pipeline;
import calder.engine.pipeline.Step;
import calder.engine.pipeline.Study;
import calder.schemas.Sha256;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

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
  public static Result plan(Study experiment, Cache cache) {
    Planner planner = new Planner(cache);
    List<StudyPoint> points = new ArrayList<>();
    for (Pipeline pipeline : experiment.points()) {
      StudyPoint point = new StudyPoint(pipeline);
      for (Step<?> step : pipeline.steps()) {
        point.settle(planner.outcome(point, step));
      }
      points.add(point);
    }
    return new Result(experiment, points, Map.of());
  }

  /**
   * For each step of a planned point, by name: a text that two steps share if they will have the
   * same result. It is the key, or a stand-in for one that is unknown until the inputs exist.
   */
  public static Map<String, String> identities(StudyPoint point) {
    Map<String, String> identities = new HashMap<>();
    for (Outcome outcome : point.outcomes()) {
      identities.put(outcome.step().name(), identity(outcome, identities));
    }
    return identities;
  }

  private static String identity(Outcome outcome, Map<String, String> earlier) {
    if (outcome instanceof Outcome.Done done) {
      return done.entry().key();
    }
    if (outcome instanceof Outcome.Missing missing && missing.key().isPresent()) {
      return missing.key().get();
    }
    Step<?> step = outcome.step();
    Sha256 hash = new Sha256().add(step.recipe(Map.of()).key());
    new TreeMap<>(step.wiring()).values().forEach(name -> hash.add(earlier.getOrDefault(name, "")));
    return hash.hex();
  }

  /**
   * The keys that runs of some pipelines would use, as far as a cache's entries can tell. Where a
   * result is missing, the entries that were made from it still record its digest, and that gives
   * the keys after it. An earlier version of a result is needed until the current one exists.
   */
  public static Set<String> neededKeys(List<Pipeline> pipelines, List<Entry> entries) {
    Map<String, Recipe.Link> recorded = new HashMap<>();
    for (Entry entry : entries) {
      recorded.put(entry.key(), entry.link());
      for (Recipe.Link input : entry.manifest().recipe().inputs().values()) {
        recorded.putIfAbsent(input.key(), input);
      }
    }
    Map<String, List<Entry>> versions = EarlierResults.index(entries);
    Set<String> keys = new HashSet<>();
    for (Pipeline pipeline : pipelines) {
      Map<String, Recipe.Link> byName = new HashMap<>();
      for (Step<?> step : pipeline.steps()) {
        if (byName.keySet().containsAll(step.wiring().values())) {
          Map<String, Recipe.Link> inputs = new HashMap<>();
          step.wiring().forEach((input, source) -> inputs.put(input, byName.get(source)));
          Recipe recipe = step.recipe(inputs);
          String key =
              recorded.containsKey(recipe.key()) ? recipe.key() : earlierKey(recipe, versions);
          keys.add(recipe.key());
          keys.add(key);
          if (recorded.containsKey(key)) {
            byName.put(step.name(), recorded.get(key));
          }
        }
      }
    }
    return keys;
  }

  /** That of the newest earlier version of a result, or else the recipe's own. */
  private static String earlierKey(Recipe recipe, Map<String, List<Entry>> versions) {
    return versions.getOrDefault(EarlierResults.keyOfAnyVersion(recipe), List.of()).stream()
        .filter(entry -> entry.manifest().recipe().version() < recipe.version())
        .map(Entry::key)
        .findFirst()
        .orElse(recipe.key());
  }

  private Outcome outcome(StudyPoint point, Step<?> step) {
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

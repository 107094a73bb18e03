package calder.engine.run;

import calder.cache.Cache;
import calder.cache.Entry;
import calder.cache.Json;
import calder.cache.Recipe;
import calder.cache.Slot;
import calder.cache.State;
import calder.engine.pipeline.Step;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * Fills the gaps of a plan with what earlier versions of the stage types made from the same
 * parameters and inputs, so that a run stays auditable after an upgrade. No run ever uses them.
 *
 * <p>A point stays one history: each of its results was made from the very results that it shows
 * for the inputs, even where a newer one of those exists.
 */
public final class EarlierResults {
  /** How many histories of a step are followed. There is one for each upgrade that was run. */
  private static final int MAX_HISTORIES = 64;

  private final Cache cache;
  private final Map<String, Map<String, List<Entry>>> byType = new HashMap<>();
  private final Map<String, State> states = new HashMap<>();

  private EarlierResults(Cache cache) {
    this.cache = cache;
  }

  /**
   * The plan, with earlier results at each point that lacks a wanted one.
   *
   * @param wanted the names of the steps that are asked for; the later of them has the first say
   */
  public static Result fill(Result plan, Cache cache, Predicate<String> wanted) {
    EarlierResults earlier = new EarlierResults(cache);
    List<StudyPoint> points =
        plan.points().stream().map(point -> earlier.fill(point, wanted)).toList();
    return new Result(plan.experiment(), points, plan.workers());
  }

  /** What to tell the user of a result, if an earlier version of its type made it. */
  public static Optional<String> notice(Outcome outcome) {
    Step<?> step = outcome.step();
    return outcome
        .result()
        .map(Entry::manifest)
        .filter(manifest -> manifest.recipe().version() < step.stage().version())
        .map(
            manifest ->
                ("%s is an earlier result, made by version %s of %s in Calder %s. The type is now at"
                        + " version %s, so `calder run` would compute it again.")
                    .formatted(
                        step.name(),
                        manifest.recipe().version(),
                        step.type(),
                        manifest.calder(),
                        step.stage().version()));
  }

  /**
   * The key that a recipe shares with those of other versions. A plugin's jar changes with them,
   * and so may the files that a type finds.
   */
  static String keyOfAnyVersion(Recipe recipe) {
    Map<String, Json> parameters = new HashMap<>(recipe.parameters().members());
    parameters.remove(Step.FOUND);
    return new Recipe(recipe.type(), 0, "", new Json.Obj(parameters), recipe.inputs()).key();
  }

  private StudyPoint fill(StudyPoint planned, Predicate<String> wanted) {
    List<Step<?>> steps = new ArrayList<>(planned.pipeline().steps());
    if (planned.outcomes().stream()
        .allMatch(outcome -> outcome.result().isPresent() || !wanted.test(outcome.step().name()))) {
      return planned;
    }
    Map<String, List<Map<String, Entry>>> histories = new HashMap<>();
    steps.forEach(step -> histories.put(step.name(), histories(step, histories)));
    Collections.reverse(steps);
    steps.sort(Comparator.comparing(step -> !wanted.test(step.name())));
    Map<String, Entry> chosen = new HashMap<>();
    for (Step<?> step : steps) {
      histories.getOrDefault(step.name(), List.of()).stream()
          .filter(history -> agree(history, chosen))
          .findFirst()
          .ifPresent(chosen::putAll);
    }
    StudyPoint point = new StudyPoint(planned.pipeline());
    for (Outcome outcome : planned.outcomes()) {
      Entry entry = chosen.get(outcome.step().name());
      if (entry != null) {
        point.settle(new Outcome.Done(outcome.step(), entry, false));
      } else if (outcome instanceof Outcome.Missing) {
        point.settle(outcome);
      } else {
        point.settle(
            new Outcome.Missing(
                outcome.step(), Optional.empty(), "it was made from newer results"));
      }
    }
    return point;
  }

  /** Each result of a step together with all behind it, by step name, the newest first. */
  private List<Map<String, Entry>> histories(
      Step<?> step, Map<String, List<Map<String, Entry>>> known) {
    List<Map<String, Entry>> pasts = List.of(Map.of());
    for (String source : step.wiring().values()) {
      List<Map<String, Entry>> longer = new ArrayList<>();
      for (Map<String, Entry> past : pasts) {
        for (Map<String, Entry> more : known.getOrDefault(source, List.of())) {
          if (agree(past, more) && longer.size() < MAX_HISTORIES) {
            longer.add(joined(past, more));
          }
        }
      }
      pasts = longer;
    }
    List<Map<String, Entry>> histories = new ArrayList<>();
    for (Map<String, Entry> past : pasts) {
      Map<String, Recipe.Link> inputs = new HashMap<>();
      step.wiring()
          .forEach(
              (input, source) ->
                  inputs.put(input, Objects.requireNonNull(past.get(source)).link()));
      for (Entry entry : results(step.recipe(inputs))) {
        histories.add(joined(past, Map.of(step.name(), entry)));
      }
    }
    return histories;
  }

  /** The sound results of a recipe and of its earlier versions. Damage is not papered over. */
  private List<Entry> results(Recipe recipe) {
    List<Entry> results = new ArrayList<>();
    State current = state(recipe.type(), recipe.key());
    if (current instanceof State.Damaged) {
      return results;
    }
    if (current instanceof State.Sound sound) {
      results.add(sound.entry());
    }
    for (Entry entry :
        byType
            .computeIfAbsent(recipe.type(), this::index)
            .getOrDefault(keyOfAnyVersion(recipe), List.of())) {
      if (entry.manifest().recipe().version() < recipe.version()
          && state(recipe.type(), entry.key()) instanceof State.Sound sound) {
        results.add(sound.entry());
      }
    }
    return results;
  }

  private State state(String type, String key) {
    return states.computeIfAbsent(key, unused -> cache.lookup(type, key));
  }

  private Map<String, List<Entry>> index(String type) {
    List<Entry> entries = new ArrayList<>();
    for (Slot slot : cache.slots(type)) {
      if (slot.readManifest() instanceof State.Sound sound) {
        entries.add(sound.entry());
      }
    }
    return index(entries);
  }

  /** Entries by {@link #keyOfAnyVersion}, the newest first. */
  static Map<String, List<Entry>> index(List<Entry> entries) {
    return entries.stream()
        .sorted(
            Comparator.comparingInt((Entry entry) -> entry.manifest().recipe().version())
                .thenComparing(entry -> entry.manifest().created())
                .reversed())
        .collect(Collectors.groupingBy(entry -> keyOfAnyVersion(entry.manifest().recipe())));
  }

  private static boolean agree(Map<String, Entry> first, Map<String, Entry> second) {
    return first.entrySet().stream()
        .allMatch(
            one ->
                second
                    .getOrDefault(one.getKey(), one.getValue())
                    .key()
                    .equals(one.getValue().key()));
  }

  private static Map<String, Entry> joined(Map<String, Entry> first, Map<String, Entry> second) {
    Map<String, Entry> both = new HashMap<>(first);
    both.putAll(second);
    return both;
  }
}

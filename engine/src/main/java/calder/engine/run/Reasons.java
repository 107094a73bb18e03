package calder.engine.run;

import calder.cache.Cache;
import calder.cache.Manifest;
import calder.cache.Recipe;
import calder.cache.Slot;
import calder.cache.State;
import calder.engine.pipeline.Step;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Says why a step is not cached, by comparing it with the nearest result of its type that is. */
final class Reasons {
  /** How many of a type's results are compared, the most recently used first. */
  private static final int CANDIDATES = 300;

  private final Cache cache;
  private final Map<String, List<Manifest>> recent = new HashMap<>();

  Reasons(Cache cache) {
    this.cache = cache;
  }

  /** The recipe lacks the inputs that have yet to be computed. */
  String explain(Step<?> step, Recipe recipe) {
    List<Manifest> earlier = recent.computeIfAbsent(step.type(), this::recent);
    if (earlier.isEmpty()) {
      return "no " + step.type() + " result is in the cache";
    }
    List<String> reasons = new ArrayList<>(changes(step, recipe, earlier.get(0)));
    for (Manifest candidate : earlier) {
      List<String> changes = changes(step, recipe, candidate);
      if (changes.size() < reasons.size()) {
        reasons = changes;
      }
    }
    List<String> pending = new ArrayList<>();
    step.wiring()
        .forEach(
            (input, source) -> {
              if (!recipe.inputs().containsKey(input)) {
                pending.add(source);
              }
            });
    if (!pending.isEmpty()) {
      reasons.add("follows " + String.join(" and ", pending));
    }
    return reasons.isEmpty()
        ? "the nearest cached result had other inputs"
        : String.join("; ", reasons);
  }

  private static List<String> changes(Step<?> step, Recipe recipe, Manifest earlier) {
    Recipe old = earlier.recipe();
    List<String> changes = new ArrayList<>();
    for (Change change : Change.between(old, recipe)) {
      changes.add(change.toString());
    }
    recipe
        .inputs()
        .forEach(
            (input, link) -> {
              Recipe.Link before = old.inputs().get(input);
              if (before == null || !before.digest().equals(link.digest())) {
                changes.add("its input " + step.wiring().get(input) + " has changed");
              }
            });
    return changes;
  }

  private List<Manifest> recent(String type) {
    record Used(Slot slot, Instant when) {}
    List<Manifest> manifests = new ArrayList<>();
    cache.slots(type).stream()
        .map(slot -> new Used(slot, slot.lastUsed()))
        .sorted(Comparator.comparing(Used::when).reversed())
        .limit(CANDIDATES)
        .forEach(
            used -> {
              if (used.slot().readManifest() instanceof State.Sound sound) {
                manifests.add(sound.entry().manifest());
              }
            });
    return manifests;
  }
}

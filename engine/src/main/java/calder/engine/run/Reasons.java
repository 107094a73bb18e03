package calder.engine.run;

import calder.cache.Cache;
import calder.cache.Manifest;
import calder.cache.Recipe;
import calder.cache.Slot;
import calder.cache.State;
import calder.engine.pipeline.Step;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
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
    Difference nearest =
        Collections.min(
            earlier.stream().map(old -> Difference.of(step, old.recipe(), recipe)).toList(),
            Difference.SMALLEST_FIRST);
    List<String> reasons = new ArrayList<>(nearest.own());
    nearest.sources().forEach(source -> reasons.add("its input " + source + " has changed"));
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

  /** What differs in a step itself, and the stages whose results it reads that differ. */
  private record Difference(List<String> own, List<String> sources) {
    /** Of two results equally far, the one with other inputs is more likely another pipeline's. */
    static final Comparator<Difference> SMALLEST_FIRST =
        Comparator.comparingInt((Difference d) -> d.own.size() + d.sources.size())
            .thenComparingInt(d -> d.sources.size());

    static Difference of(Step<?> step, Recipe old, Recipe recipe) {
      List<String> sources = new ArrayList<>();
      recipe
          .inputs()
          .forEach(
              (input, link) -> {
                Recipe.Link before = old.inputs().get(input);
                if (before == null || !before.digest().equals(link.digest())) {
                  sources.add(step.wiring().getOrDefault(input, input));
                }
              });
      return new Difference(
          Change.between(old, recipe).stream().map(Change::toString).toList(), sources);
    }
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

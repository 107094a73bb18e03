package calder.engine.pipeline;

import calder.cache.Json;
import calder.engine.stage.Input;
import calder.schemas.InputException;
import calder.schemas.Schema;
import calder.schemas.Suggestion;
import calder.schemas.Variant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** One point of an experiment: a DAG of steps whose wiring has been checked. */
public final class Pipeline {
  private final Json.Obj overrides;
  private final Map<String, Step<?>> steps;

  private Pipeline(Json.Obj overrides, Map<String, Step<?>> steps) {
    this.overrides = overrides;
    this.steps = steps;
  }

  /** Checks that every input exists and fits, and that there is no cycle. */
  static Pipeline of(Json.Obj overrides, Map<String, Step<?>> declared) {
    Map<String, Step<?>> ordered = new LinkedHashMap<>();
    for (Step<?> step : declared.values()) {
      visit(step, declared, new ArrayList<>(), ordered);
    }
    Pipeline pipeline = new Pipeline(overrides, ordered);
    for (Step<?> step : ordered.values()) {
      for (Map.Entry<String, String> wire : step.wiring().entrySet()) {
        pipeline.requireFit(step, wire.getKey(), pipeline.step(wire.getValue()));
      }
      step.stage().optionalInputs().forEach(input -> pipeline.requireNoneUnread(step, input));
    }
    return pipeline;
  }

  /** Refuses to do without an optional input while a stage that could serve feeds nothing. */
  private void requireNoneUnread(Step<?> step, Input optional) {
    for (Step<?> source : steps.values()) {
      if (!step.wiring().containsKey(optional.name())
          && source.output().name().equals(optional.schema().name())
          && steps.values().stream().noneMatch(s -> s.wiring().containsValue(source.name()))) {
        throw source
            .yaml()
            .place()
            .error(
                ("no stage reads \"%1$s\", so %2$s would run without it. Name it \"%3$s\", or give"
                        + " `inputs: {%3$s: %1$s}` to each stage that needs it.")
                    .formatted(source.name(), step.name(), optional.name()));
      }
    }
  }

  /** The case of this point, if there are cases, and the values of the swept parameters. */
  public Json.Obj overrides() {
    return overrides;
  }

  /**
   * The value of a swept parameter as {@code --set} takes it: paths start at the working directory,
   * and text that looks like a number, such as the formula {@code 1.0}, keeps its spelling.
   */
  public Json override(String axis) {
    Json written = overrides.get(axis);
    for (Step<?> step : steps.values()) {
      if (written != Json.Null.VALUE && axis.startsWith(step.name() + ".")) {
        Json bound = step.resolved().get(axis.substring(step.name().length() + 1));
        if (bound instanceof Json.Text || bound instanceof Json.Array) {
          return bound;
        }
      }
    }
    return written;
  }

  /** The steps, each after those that feed it and otherwise as written. */
  public List<Step<?>> steps() {
    return List.copyOf(steps.values());
  }

  public boolean has(String name) {
    return steps.containsKey(name);
  }

  /** The step of this name, or an InputException with a suggestion. */
  public Step<?> step(String name) {
    Step<?> step = steps.get(name);
    if (step == null) {
      throw noStage(name, steps.keySet());
    }
    return step;
  }

  static InputException noStage(String name, Set<String> known) {
    String advice = " It has " + String.join(", ", known) + ".";
    return new InputException(
        "The pipeline has no stage \"%s\".%s".formatted(name, Suggestion.of(name, known, advice)));
  }

  /** The named steps and all that they depend on. */
  public Pipeline until(Collection<String> names) {
    Map<String, Step<?>> needed = new LinkedHashMap<>();
    for (String name : names) {
      visit(step(name), steps, new ArrayList<>(), needed);
    }
    Map<String, Step<?>> inOrder = new LinkedHashMap<>(steps);
    inOrder.keySet().retainAll(needed.keySet());
    return new Pipeline(overrides, inOrder);
  }

  private static void visit(
      Step<?> step, Map<String, Step<?>> declared, List<String> path, Map<String, Step<?>> done) {
    if (done.containsKey(step.name())) {
      return;
    }
    path.add(step.name());
    for (Map.Entry<String, String> wire : step.wiring().entrySet()) {
      Step<?> source = declared.get(wire.getValue());
      if (source == null) {
        throw step.placeOf(wire.getKey())
            .error(
                "%s needs the input \"%s\", but there is no stage \"%s\".%s"
                    .formatted(
                        step.name(),
                        wire.getKey(),
                        wire.getValue(),
                        advice(step, wire.getKey(), declared) + step.ways().choices()));
      }
      if (path.contains(source.name())) {
        List<String> cycle = path.subList(path.indexOf(source.name()), path.size());
        throw step.placeOf(wire.getKey())
            .error(
                "the stages form a cycle: %s needs %s. Rewire one of them with `inputs`."
                    .formatted(String.join(" needs ", cycle), source.name()));
      }
      visit(source, declared, path, done);
    }
    path.remove(path.size() - 1);
    done.put(step.name(), step);
  }

  private void requireFit(Step<?> step, String input, Step<?> source) {
    Schema needed = step.needs(input);
    Optional<String> mismatch = needed.mismatch(source.output());
    if (!Variant.fitsAny(needed, source.output())) {
      throw step.placeOf(input)
          .error(
              "%s needs %s data as its input \"%s\", but the stage \"%s\" cannot serve: %s.%s"
                  .formatted(
                      step.name(),
                      needed.name(),
                      input,
                      source.name(),
                      mismatch.orElseThrow(),
                      advice(step, input, steps) + step.ways().choices()));
    }
  }

  private static String advice(Step<?> step, String input, Map<String, Step<?>> declared) {
    Schema needed = step.needs(input);
    List<String> fitting =
        declared.values().stream()
            .filter(other -> !other.name().equals(step.name()))
            .filter(other -> Variant.fitsAny(needed, other.output()))
            .map(Step::name)
            .toList();
    String wanted = step.wiring().getOrDefault(input, input);
    String suggestion = Suggestion.of(wanted, fitting);
    if (!suggestion.isEmpty() && !wanted.equals(input)) {
      return suggestion;
    }
    return fitting.isEmpty()
        ? " Add a stage that gives " + needed.name() + " data; `calder stages` lists the types."
        : " Did you mean `inputs: {" + input + ": " + fitting.get(0) + "}`?";
  }
}

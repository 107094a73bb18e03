package calder.engine.run;

import calder.cache.Entry;
import calder.cache.Recipe;
import calder.engine.pipeline.Pipeline;
import calder.engine.pipeline.Step;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;

/** One point of an experiment, with the outcome of each of its steps. */
public final class StudyPoint {
  private final Pipeline pipeline;
  private final Map<String, Outcome> outcomes = new HashMap<>();

  StudyPoint(Pipeline pipeline) {
    this.pipeline = pipeline;
  }

  public Pipeline pipeline() {
    return pipeline;
  }

  /** The outcomes, in the order of the steps. */
  public List<Outcome> outcomes() {
    List<Outcome> ordered = new ArrayList<>();
    for (Step<?> step : pipeline.steps()) {
      ordered.add(outcome(step.name()));
    }
    return ordered;
  }

  /** The outcome of a step, or an InputException if there is no such step. */
  public Outcome outcome(String name) {
    return Objects.requireNonNull(outcomes.get(pipeline.step(name).name()));
  }

  /** The steps that failed. */
  public List<Outcome.Failed> failures() {
    List<Outcome.Failed> failures = new ArrayList<>();
    for (Step<?> step : pipeline.steps()) {
      if (outcomes.get(step.name()) instanceof Outcome.Failed failed) {
        failures.add(failed);
      }
    }
    return failures;
  }

  /** The results that feed a step, by input name. Those that do not exist are left out. */
  public Map<String, Entry> inputs(Step<?> step) {
    Map<String, Entry> inputs = new TreeMap<>();
    for (Map.Entry<String, String> wire : step.wiring().entrySet()) {
      if (outcomes.get(wire.getValue()) instanceof Outcome.Done done) {
        inputs.put(wire.getKey(), done.entry());
      }
    }
    return inputs;
  }

  /** What decides the result of a step, as far as its inputs exist. */
  Recipe partialRecipe(Step<?> step) {
    Map<String, Recipe.Link> links = new TreeMap<>();
    for (Map.Entry<String, Entry> input : inputs(step).entrySet()) {
      links.put(input.getKey(), input.getValue().link());
    }
    return step.recipe(links);
  }

  /** What decides the result of a step, once all its inputs exist. */
  Optional<Recipe> recipe(Step<?> step) {
    Recipe recipe = partialRecipe(step);
    return recipe.inputs().size() == step.wiring().size() ? Optional.of(recipe) : Optional.empty();
  }

  boolean isSettled(Step<?> step) {
    return outcomes.containsKey(step.name());
  }

  void settle(Outcome outcome) {
    outcomes.put(outcome.step().name(), outcome);
  }
}

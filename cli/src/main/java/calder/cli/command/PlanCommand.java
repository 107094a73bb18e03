package calder.cli.command;

import calder.cache.Cache;
import calder.cache.Json;
import calder.engine.pipeline.Study;
import calder.engine.run.Outcome;
import calder.engine.run.Planner;
import calder.engine.run.Result;
import calder.engine.run.StudyPoint;
import calder.views.terminal.Terminal;
import calder.views.terminal.Words;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import picocli.CommandLine.Command;

@Command(description = "Say what a run would compute, and why. Writes nothing.")
final class PlanCommand extends PipelineCommand {
  private static final int REASONS_SHOWN = 3;

  /**
   * A step at one point.
   *
   * @param reason why it would be computed; empty if it is cached
   * @param first whether no earlier point has the same result for this stage
   */
  private record Planned(Outcome outcome, Optional<String> reason, boolean first) {}

  @Override
  int run(Terminal terminal) {
    Study experiment = experiment();
    Result result;
    try (Cache store = Cache.openExisting(cacheDirectory())) {
      result = Planner.plan(experiment, store);
    }
    Set<String> seen = new HashSet<>();
    Map<String, List<Planned>> byStage = new LinkedHashMap<>();
    List<Json> runs = new ArrayList<>();
    for (StudyPoint point : result.points()) {
      List<Planned> steps = plan(point, seen);
      for (Planned step : steps) {
        byStage.computeIfAbsent(step.outcome().step().name(), name -> new ArrayList<>()).add(step);
      }
      runs.add(
          Json.Obj.EMPTY
              .with("overrides", point.pipeline().overrides())
              .with("stages", Json.array(steps, PlanCommand::toJson)));
    }
    if (json) {
      terminal.print(Json.Obj.EMPTY.with("runs", new Json.Array(runs)));
    } else {
      byStage.forEach((name, steps) -> terminal.print(line(name, steps)));
    }
    return 0;
  }

  private List<Planned> plan(StudyPoint point, Set<String> seen) {
    Map<String, String> identities = Planner.identities(point);
    List<Planned> steps = new ArrayList<>();
    for (Outcome outcome : point.outcomes()) {
      String name = outcome.step().name();
      Optional<String> reason =
          outcome instanceof Outcome.Missing missing
              ? Optional.of(missing.reason())
              : force.contains(name) ? Optional.of("--force") : Optional.empty();
      steps.add(new Planned(outcome, reason, seen.add(name + "/" + identities.get(name))));
    }
    return steps;
  }

  private static String line(String name, List<Planned> steps) {
    List<Planned> distinct = steps.stream().filter(Planned::first).toList();
    List<String> reasons = distinct.stream().flatMap(step -> step.reason().stream()).toList();
    if (reasons.isEmpty()) {
      return "cached   " + name + sources(steps);
    }
    List<String> different = reasons.stream().distinct().toList();
    String why =
        String.join(" | ", different.subList(0, Math.min(REASONS_SHOWN, different.size())))
            + (different.size() > REASONS_SHOWN ? " | …" : "");
    String share =
        " (" + reasons.size() + " of " + Words.count(distinct.size(), "result", "results") + ")";
    return "compute  " + name + ": " + why + (steps.size() == 1 ? "" : share) + sources(steps);
  }

  /** Says where a stage does not read the first of its type's sets of inputs. */
  private static String sources(List<Planned> steps) {
    return steps.stream()
        .map(planned -> planned.outcome().step())
        .filter(step -> !step.inputs().equals(step.stage().inputs()))
        .map(step -> " (reads " + String.join(", ", step.wiring().values()) + ")")
        .findFirst()
        .orElse("");
  }

  private static Json toJson(Planned step) {
    Json.Obj json = RunJson.head(step.outcome());
    if (step.outcome() instanceof Outcome.Done done) {
      json = RunJson.stage(done);
    } else if (step.outcome() instanceof Outcome.Missing missing) {
      json = json.with("key", missing.key().map(Json::of).orElse(Json.Null.VALUE));
    }
    json = json.with("inputs", Json.object(step.outcome().step().wiring(), Json::of));
    return step.reason().isEmpty()
        ? json
        : json.with("status", step.first() ? "compute" : "shared")
            .with("reason", step.reason().get());
  }
}

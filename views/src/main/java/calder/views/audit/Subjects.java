package calder.views.audit;

import calder.cache.CacheException;
import calder.cache.Entry;
import calder.cache.Json;
import calder.cache.Manifest;
import calder.engine.pipeline.Step;
import calder.engine.pipeline.Study;
import calder.engine.run.EarlierResults;
import calder.engine.run.Outcome;
import calder.engine.run.Planner;
import calder.engine.run.Result;
import calder.engine.run.StudyPoint;
import calder.engine.run.SweepTable;
import calder.engine.yaml.Home;
import calder.engine.yaml.YamlText;
import calder.schemas.Datasets;
import calder.schemas.InputException;
import calder.views.terminal.Terminal;
import calder.views.terminal.Words;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Finds the table that arguments name: {@code FILE STAGE}, {@code FILE STAGE.SIDE}, {@code FILE
 * sweep}, {@code FILE sweep.seeds}, a cache key, or a Parquet file.
 */
public final class Subjects {
  private static final String OVER_SEEDS = SweepTable.NAME + "." + SweepTable.SEEDS;

  private final Workspace workspace;
  private final Terminal terminal;
  private final StoredSubjects stored;
  private final String setOption;

  /** Messages advise {@code setOption} for picking a point of a sweep. */
  public Subjects(Workspace workspace, Terminal terminal, String setOption) {
    this.setOption = setOption;
    this.workspace = workspace;
    this.terminal = terminal;
    this.stored = new StoredSubjects(workspace);
  }

  /** Whether an argument names a result by itself, with no pipeline. */
  public static boolean isDirect(String argument) {
    return StoredSubjects.isKey(argument) || StoredSubjects.isParquet(argument);
  }

  /** The subject of one argument or of two. */
  public Subject find(List<String> arguments, List<String> sets) {
    String first = arguments.get(0);
    if (isDirect(first)) {
      return stored.find(first);
    }
    if (arguments.size() == 1) {
      throw new InputException(
          ("%s is neither a cache key nor a Parquet file. After a pipeline, name one of its stages"
                  + " too.")
              .formatted(first));
    }
    String name = arguments.get(1);
    Path file = Home.expand(first);
    Result result;
    try {
      result =
          workspace.audit(
              file, sets, stage -> isSweep(name) || (name + ".").startsWith(stage + "."));
    } catch (InputException e) {
      // A result stays auditable whatever has become of its pipeline.
      if (isDirect(name)) {
        return stored.find(name);
      }
      throw e;
    }
    return isDirect(name) && !has(result, name)
        ? stored.find(name)
        : inPipeline(result, name, file, sets);
  }

  /** A pipeline's whole sweep, under the name of one of its stages or of the sweep's table. */
  public Subject.Swept atEveryPoint(Path file, String name, List<String> sets) {
    Result result = workspace.audit(file, sets, stage -> isSweep(name) || name.equals(stage));
    if (!result.isSweep()) {
      throw new InputException(
          file + " has no cases and no sweep. --with sets images side by side.");
    }
    if (!isSweep(name)) {
      result.experiment().requireStage(name);
    }
    return sweep(
        result,
        name,
        file,
        sets,
        point ->
            point.pipeline().has(name)
                ? point.outcome(name).result().isEmpty()
                : isUnscored(point));
  }

  private static boolean isUnscored(StudyPoint point) {
    return SweepTable.figures(point).members().isEmpty();
  }

  private Subject inPipeline(Result result, String name, Path file, List<String> sets) {
    if (!has(result, name) && isSweep(name)) {
      return sweep(result, name, file, sets, Subjects::isUnscored);
    }
    int dot = name.lastIndexOf('.');
    boolean side = !has(result, name) && dot > 0 && has(result, name.substring(0, dot));
    String stage = side ? name.substring(0, dot) : name;
    result.experiment().requireStage(stage);
    List<StudyPoint> points =
        result.points().stream().filter(p -> p.pipeline().has(stage)).toList();
    StudyPoint point = points.get(0);
    List<String> open = openParameters(points, stage);
    if (!open.isEmpty()) {
      if (!side && point.outcome(stage).step().output().name().equals(Datasets.METRICS.name())) {
        return sweep(result, SweepTable.NAME, file, sets, Subjects::isUnscored);
      }
      throw ambiguous(point, stage, open);
    }
    Entry entry = entry(point, stage, file, sets);
    String table =
        side ? StoredSubjects.side(entry, stage, name.substring(dot + 1)) : Manifest.MAIN;
    noteEarlier(
        point.pipeline().until(List.of(stage)).steps().stream()
            .map(step -> point.outcome(step.name())),
        terminal);
    return new Subject.Staged(name, point, point.outcome(stage).step(), entry, table);
  }

  private static boolean isSweep(String name) {
    return name.equals(SweepTable.NAME) || name.equals(OVER_SEEDS);
  }

  /** Says once of each stage that an earlier version of its type made its result. */
  public static void noteEarlier(Result result, Terminal terminal) {
    noteEarlier(result.points().stream().flatMap(point -> point.outcomes().stream()), terminal);
  }

  private static void noteEarlier(Stream<Outcome> outcomes, Terminal terminal) {
    outcomes.flatMap(outcome -> EarlierResults.notice(outcome).stream()).forEach(terminal::notice);
  }

  private static boolean has(Result result, String stage) {
    return result.experiment().stages().contains(stage);
  }

  /** The axes that a stage depends on and that still have several values. */
  private static List<String> openParameters(List<StudyPoint> points, String stage) {
    Set<String> names = new HashSet<>();
    for (StudyPoint point : points) {
      point.pipeline().until(List.of(stage)).steps().forEach(step -> names.add(step.name()));
    }
    return points.get(0).pipeline().overrides().members().keySet().stream()
        .filter(axis -> points.stream().map(p -> value(p, axis)).distinct().count() > 1)
        .filter(
            axis ->
                axis.equals(Study.CASE)
                    ? differsByCase(points, stage)
                    : names.stream().anyMatch(name -> (axis + ".").startsWith(name + ".")))
        .toList();
  }

  private static boolean differsByCase(List<StudyPoint> points, String stage) {
    Map<Json, String> byPoint = new HashMap<>();
    for (StudyPoint point : points) {
      String identity = Planner.identities(point).getOrDefault(stage, "");
      Json anyCase = point.pipeline().overrides().with(Study.CASE, "");
      if (!byPoint.computeIfAbsent(anyCase, first -> identity).equals(identity)) {
        return true;
      }
    }
    return false;
  }

  private static Json value(StudyPoint point, String axis) {
    return point.pipeline().overrides().get(axis);
  }

  private InputException ambiguous(StudyPoint point, String stage, List<String> open) {
    StringBuilder example = new StringBuilder();
    for (String axis : open) {
      String value = YamlText.of(point.pipeline().override(axis));
      if (setOption.equals("--set")
          && axis.equals(Study.CASE)
          && value(point, axis) instanceof Json.Text name) {
        example.append(" --case ").append(Words.argument(name.value()));
      } else {
        example.append(" " + setOption + " ").append(Words.argument(axis + "=" + value));
      }
    }
    return new InputException(
        (open.equals(List.of(Study.CASE))
                ? "%s differs between the cases. Pick one, as with%s"
                : "%s differs between the points of the sweep. Pick one point, as with%s")
            .formatted(stage, example));
  }

  private Entry entry(StudyPoint point, String stage, Path file, List<String> sets) {
    Optional<Entry> entry = point.outcome(stage).result();
    if (entry.isPresent()) {
      return entry.get();
    }
    String command = workspace.runCommand(file, sets, "--until", stage);
    String reason = "";
    for (Step<?> step : point.pipeline().until(List.of(stage)).steps()) {
      if (point.outcome(step.name()) instanceof Outcome.Missing missing) {
        if (missing.damaged()) {
          throw new CacheException(
              "%s: %s. Recompute it with: %s".formatted(step.name(), missing.reason(), command));
        }
        reason = reason.isEmpty() ? step.name() + ": " + missing.reason() : reason;
      }
    }
    throw new InputException(
        "%s has not been computed (%s). Compute it with: %s".formatted(stage, reason, command));
  }

  private Subject.Swept sweep(
      Result result, String name, Path file, List<String> sets, Predicate<StudyPoint> lacking) {
    if (!result.isSweep()) {
      throw new InputException(file + " has no cases, no sweep and no stage \"" + name + "\".");
    }
    long missing = result.points().stream().filter(lacking).count();
    String command = workspace.runCommand(file, sets);
    if (missing == result.points().size()) {
      throw new InputException("The sweep has not been computed. Compute it with: " + command);
    }
    if (missing > 0) {
      terminal.note(
          "warning: %s of %s points have no result. Compute them with: %s"
              .formatted(missing, result.points().size(), command));
    }
    noteEarlier(result, terminal);
    SweepTable table = SweepTable.of(result);
    if (name.equals(OVER_SEEDS)) {
      table = table.overSeeds().orElseThrow(() -> new InputException("The sweep varies no seed."));
    }
    return new Subject.Swept(name, result, table);
  }
}

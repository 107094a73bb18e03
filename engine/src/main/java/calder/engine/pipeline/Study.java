package calder.engine.pipeline;

import calder.cache.Json;
import calder.engine.stage.InputFile;
import calder.engine.yaml.Node;
import calder.engine.yaml.YamlText;
import calder.schemas.InputException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * A pipeline file with its {@code --set}s, valid in every case and at every point of its sweep.
 *
 * @param file the file, as the user named it
 * @param sets the arguments of {@code --set} that it was read with
 * @param yamlFiles that file and those that it extends
 * @param catalog the stage types that it was read with
 * @param sweep the axes with their values, as written: {@link #CASE} if there are cases, and then
 *     the swept parameters
 * @param points one pipeline for each point; exactly one if there is no axis
 */
public record Study(
    Path file,
    List<String> sets,
    List<Path> yamlFiles,
    Catalog catalog,
    Json.Obj sweep,
    List<Pipeline> points) {
  /** The axis whose values are the names of the cases. */
  public static final String CASE = "case";

  static final int MAX_STAGES = 1_000;

  /**
   * Reads and validates a pipeline file. No stage runs.
   *
   * @param sets arguments of {@code --set}. One that names a swept parameter fixes it, {@code
   *     sweep.stage.parameter=[…]} sweeps one, and {@code sweep=null} drops the sweep. Likewise
   *     {@code case=NAME} picks a case, or a list of them, and {@code cases.NAME={…}} adds one.
   */
  public static Study load(Path file, List<String> sets, Catalog catalog) {
    Draft draft = Draft.read(file, sets);
    Document document = draft.document();
    Steps steps = new Steps(file, catalog);
    List<Pipeline> points = new ArrayList<>();
    for (SweepGrid.GridPoint point : SweepGrid.points(draft)) {
      try {
        Node.Mapping stages = Assignment.applyAll(point.assignments(), document.stages(), catalog);
        points.add(Pipeline.of(point.coordinates(), steps.of(stages)));
      } catch (InputException e) {
        throw point.coordinates().get(CASE) instanceof Json.Text name
            ? draft.cases().blame(name.value(), e)
            : e;
      }
    }
    Json.Obj axes =
        draft.cases().isEmpty()
            ? Json.Obj.EMPTY
            : Json.Obj.EMPTY.with(CASE, Json.array(List.copyOf(draft.cases().names()), Json::of));
    return new Study(
        file,
        List.copyOf(sets),
        document.files(),
        catalog,
        axes.withAll(draft.sweep().toJson().asObject()),
        List.copyOf(points));
  }

  /** The argument of {@code --set} that picks these cases. */
  public static String picking(List<String> cases) {
    return CASE
        + "="
        + (cases.size() == 1
            ? YamlText.of(cases.get(0))
            : YamlText.of(Json.array(cases, Json::of)));
  }

  public boolean hasCases() {
    return points.get(0).overrides().get(CASE) instanceof Json.Text;
  }

  /** The names of the stages that any point has. */
  public Set<String> stages() {
    Set<String> names = new LinkedHashSet<>();
    points.forEach(point -> point.steps().forEach(step -> names.add(step.name())));
    return names;
  }

  /** An InputException with a suggestion, unless some point has this stage. */
  public void requireStage(String name) {
    if (points.stream().noneMatch(point -> point.has(name))) {
      throw Pipeline.noStage(name, stages());
    }
  }

  /** Every file that it reads: YAML, inputs and plugins. */
  public List<Path> sources() {
    Set<Path> sources = new LinkedHashSet<>(yamlFiles);
    catalog.plugins().forEach(jar -> sources.add(jar.path()));
    for (Pipeline point : points) {
      point.steps().forEach(step -> step.files().forEach(input -> sources.add(input.path())));
    }
    return List.copyOf(sources);
  }

  /** The named stages and all that they depend on, at the points that have any of them. */
  public Study until(Collection<String> names) {
    names.forEach(this::requireStage);
    List<Pipeline> needed =
        points.stream()
            .map(point -> point.until(names.stream().filter(point::has).toList()))
            .filter(point -> !point.steps().isEmpty())
            .toList();
    return new Study(file, sets, yamlFiles, catalog, sweep, needed);
  }

  /**
   * A pipeline file that gives the same results, with nothing left to {@code extends} or {@code
   * --set}. Its paths start at the folder of {@link #file}, wherever that lies. Defaults are
   * written out too, unless there are cases: a default of one case's type would pass to another's.
   */
  public String portableYaml() {
    return hasCases()
        ? Standalone.yaml(this)
        : new ResolvedYaml(sweep, points, named -> named.from(file.resolveSibling(""))).text();
  }

  /** Binds stages, doing those that the points of a sweep share, and hashing each file, once. */
  private static final class Steps {
    private final Path file;
    private final Catalog catalog;
    private final IdentityHashMap<Node.Member, Step<?>> bound = new IdentityHashMap<>();
    private final Map<Path, InputFile> hashed = new HashMap<>();

    Steps(Path file, Catalog catalog) {
      this.file = file;
      this.catalog = catalog;
    }

    Map<String, Step<?>> of(Node.Mapping stages) {
      if (stages.members().isEmpty()) {
        throw new InputException(
            file + " has no stages. `calder init` writes a pipeline to start from.");
      }
      if (stages.members().size() > MAX_STAGES) {
        throw new InputException(file + " passes the limit of 1,000 stages.");
      }
      Map<String, Step<?>> steps = new LinkedHashMap<>();
      for (Node.Member stage : stages.members().values()) {
        steps.put(
            stage.name(),
            bound.computeIfAbsent(stage, this::bind).among(stages.members().keySet()));
      }
      return steps;
    }

    private Step<?> bind(Node.Member stage) {
      if (stage.name().isBlank() || stage.name().chars().anyMatch(Character::isISOControl)) {
        throw stage.place().error("a stage's name cannot be empty or hold control characters.");
      }
      return Step.of(
          stage.name(),
          (Node.Mapping) stage.value(),
          catalog,
          path -> hashed.computeIfAbsent(path, InputFile::of));
    }
  }
}

package calder.engine.pipeline;

import calder.cache.Json;
import calder.engine.stage.InputFile;
import calder.engine.yaml.Node;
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
 * A pipeline file with its {@code --set}s, valid at every point of its sweep.
 *
 * @param file the file, as the user named it
 * @param yamlFiles that file and those that it extends
 * @param catalog the stage types that it was read with
 * @param sweep the swept parameters with their values, as written; empty if there is no sweep
 * @param points one pipeline for each point; exactly one if there is no sweep
 */
public record Study(
    Path file, List<Path> yamlFiles, Catalog catalog, Json.Obj sweep, List<Pipeline> points) {
  static final int MAX_STAGES = 1_000;

  /**
   * Reads and validates a pipeline file. No stage runs.
   *
   * @param sets arguments of {@code --set}. One that names a swept parameter fixes it, {@code
   *     sweep.stage.parameter=[…]} sweeps one, and {@code sweep=null} drops the sweep.
   */
  public static Study load(Path file, List<String> sets, Catalog catalog) {
    Draft draft = Draft.read(file, sets);
    Document document = draft.document();
    Node.Mapping sweep = draft.sweep();
    Steps steps = new Steps(file, catalog);
    List<Pipeline> points = new ArrayList<>();
    for (List<Assignment> point : SweepGrid.points(sweep)) {
      List<Assignment> all = new ArrayList<>(draft.fixed());
      all.addAll(point);
      Map<String, Json> overrides = new LinkedHashMap<>();
      point.forEach(value -> overrides.put(value.target(), value.value().toJson()));
      points.add(
          Pipeline.of(
              new Json.Obj(overrides),
              steps.of(Assignment.applyAll(all, document.stages(), catalog))));
    }
    return new Study(
        file, document.files(), catalog, sweep.toJson().asObject(), List.copyOf(points));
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

  /** The named stages and all that they depend on. */
  public Study until(Collection<String> names) {
    return new Study(
        file, yamlFiles, catalog, sweep, points.stream().map(point -> point.until(names)).toList());
  }

  /**
   * A pipeline file that gives the same results, with nothing left to defaults, {@code extends} or
   * {@code --set}. Its paths start at the folder of {@link #file}, wherever that lies.
   */
  public String portableYaml() {
    return new ResolvedYaml(sweep, points, named -> named.from(file.resolveSibling(""))).text();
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

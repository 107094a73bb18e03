package calder.cli.pack;

import calder.cache.CacheException;
import calder.cache.Json;
import calder.engine.pipeline.Pipeline;
import calder.engine.pipeline.Standalone;
import calder.engine.pipeline.Step;
import calder.engine.pipeline.Study;
import calder.engine.stage.FoundFile;
import calder.engine.stage.InputFile;
import calder.schemas.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * The user's files of an experiment. They keep their places below the deepest folder that holds
 * them all, since pipelines name each other, and programs their files, by relative paths.
 */
final class Sources {
  private final Study experiment;
  private final Path pipeline;
  private final Set<String> warnings = new LinkedHashSet<>();

  /** By absolute path. */
  private final SortedMap<Path, Item> items = new TreeMap<>();

  private boolean leavesHelpers;
  private Path root;

  Sources(Study experiment) {
    this.experiment = experiment;
    this.pipeline = experiment.file().toAbsolutePath().normalize();
    this.root = Objects.requireNonNull(pipeline.getParent());
    experiment.yamlFiles().forEach(file -> add(InputFile.of(file)));
    Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    for (Pipeline point : experiment.points()) {
      point.steps().stream().filter(step -> seen.add(step.arguments())).forEach(this::addFilesOf);
    }
    steps(experiment).forEach(this::noteHelpersOf);
    if (!experiment.sets().isEmpty() || !loadsElsewhere()) {
      writeOut();
    }
  }

  /** By path in the archive. */
  SortedMap<Path, Item> items() {
    SortedMap<Path, Item> placed = new TreeMap<>();
    items.forEach((path, item) -> placed.put(root.relativize(path), item));
    placed.remove(Path.of(""));
    return placed;
  }

  /** The path in the archive of the file to run. */
  Path pipeline() {
    return root.relativize(pipeline);
  }

  List<String> warnings() {
    return List.copyOf(warnings);
  }

  private void addFilesOf(Step<?> step) {
    step.arguments().files().forEach(this::add);
    step.found().stream()
        .filter(found -> found.named() && isRelative(found.name()))
        .forEach(found -> add(found.file()));
    for (Path folder : Standalone.folders(step)) {
      place(folder.normalize(), new Item.Folder(Instant.now()), folder.normalize());
      // The key has the path of a file that is listed, and the text of any argument.
      step.arguments().canonical().members().values().stream()
          .flatMap(value -> value instanceof Json.Array list ? list.items().stream() : Stream.of())
          .filter(Json.Text.class::isInstance)
          .forEach(argument -> addArgument(step, folder, argument.asText()));
    }
  }

  private static boolean isRelative(String name) {
    return !name.startsWith("/") && !name.startsWith("~/");
  }

  /** A script that merely lies beside another may be private, so it is never packed unasked. */
  private void noteHelpersOf(Step<?> step) {
    List<FoundFile> helpers =
        step.found().stream()
            .filter(found -> isRelative(found.name()))
            .filter(found -> !items.containsKey(found.file().path().normalize()))
            .toList();
    if (!helpers.isEmpty()) {
      leavesHelpers = true;
      warnings.add(
          ("the archive leaves out %s, which the key of %s covers as possible helpers of its script,"
                  + " so that stage is computed again where it is unpacked. List under files any"
                  + " that the script needs.")
              .formatted(
                  String.join(", ", helpers.stream().map(FoundFile::name).toList()), step.name()));
    }
  }

  /** Whether every stage has the same key where the archive is unpacked. */
  boolean keepsKeys() {
    return !leavesHelpers;
  }

  private void addArgument(Step<?> step, Path folder, String argument) {
    Path named;
    try {
      named = Path.of(argument);
    } catch (InvalidPathException notAPath) {
      return;
    }
    Path file = folder.resolve(named);
    if (named.isAbsolute() && Files.exists(file)) {
      warnings.add(
          "%s names %s by its absolute path, which another machine may not have."
              .formatted(step.name(), argument));
    } else if (Files.isDirectory(file) && !argument.isEmpty()) {
      place(file.normalize(), new Item.Folder(Instant.now()), file.normalize());
      warnings.add(
          "%s names the folder %s. Only the files in it that are listed under files are packed."
              .formatted(step.name(), argument));
    }
  }

  private void add(InputFile file) {
    Path path = file.path().normalize();
    if (items.get(path) instanceof Item.Copy other
        && !other.file().digest().equals(file.digest())) {
      throw new InputException(
          "%s and %s are different files, but would have one place in the archive. Name them without \"..\" after a link."
              .formatted(other.file().name(), file.name()));
    }
    place(path, new Item.Copy(file), Objects.requireNonNull(path.getParent()));
  }

  private void place(Path path, Item item, Path folder) {
    items.put(path, item);
    while (!folder.startsWith(root)) {
      root = Objects.requireNonNull(root.getParent());
    }
  }

  /** Puts a file with {@code --set}s applied and relative paths in the place of the user's. */
  private void writeOut() {
    Path original = pipeline;
    while (items.containsKey(original)) {
      original = original.resolveSibling(original.getFileName() + ".orig");
    }
    String yaml =
        "# Written out by `calder pack`. The file that it was made from ends in .orig.\n"
            + Standalone.yaml(experiment);
    items.put(original, Objects.requireNonNull(items.put(pipeline, new Item.Text(yaml))));
    if (!loadsElsewhere()) {
      throw new InputException(
          experiment.file()
              + " cannot be packed so that it gives the same results elsewhere. Write its paths as"
              + " relative ones, and its --set values into the file.");
    }
  }

  /**
   * Tries the files in another folder: they must give the same parameters, and need none of these.
   */
  private boolean loadsElsewhere() {
    try {
      Path trial = Files.createTempDirectory("calder-pack").toAbsolutePath();
      try {
        layOut(trial);
        Study moved = Study.load(trial.resolve(pipeline()), List.of(), experiment.catalog());
        return declarations(moved).equals(declarations(experiment))
            && needs(moved).allMatch(path -> path.normalize().startsWith(trial));
      } catch (InputException broken) {
        return false;
      } finally {
        try (Stream<Path> made = Files.walk(trial)) {
          made.sorted(Comparator.reverseOrder()).forEach(path -> path.toFile().delete());
        }
      }
    } catch (IOException e) {
      throw new CacheException("Cannot try the archive out: " + CacheException.describe(e));
    }
  }

  private void layOut(Path trial) throws IOException {
    for (Map.Entry<Path, Item> item : items().entrySet()) {
      Path path = trial.resolve(item.getKey());
      Files.createDirectories(item.getValue() instanceof Item.Folder ? path : path.getParent());
      if (item.getValue() instanceof Item.Copy copy) {
        Files.createSymbolicLink(path, copy.file().path());
      } else if (item.getValue() instanceof Item.Text text) {
        Files.writeString(path, text.text());
      }
    }
  }

  private static List<List<Object>> declarations(Study experiment) {
    return steps(experiment)
        .map(
            step ->
                List.<Object>of(
                    step.name(), step.wiring(), step.type(), step.arguments().canonical()))
        .toList();
  }

  private static Stream<Path> needs(Study experiment) {
    return Stream.concat(
        experiment.yamlFiles().stream(),
        steps(experiment)
            .flatMap(
                step ->
                    Stream.concat(
                        step.arguments().files().stream().map(InputFile::path),
                        Standalone.folders(step).stream())));
  }

  private static Stream<Step<?>> steps(Study experiment) {
    return experiment.points().stream().flatMap(point -> point.steps().stream());
  }
}

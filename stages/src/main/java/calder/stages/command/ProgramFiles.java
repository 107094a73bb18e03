package calder.stages.command;

import calder.engine.stage.FoundFile;
import calder.engine.stage.InputFile;
import calder.engine.yaml.Home;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The files that a program may read beyond those under {@code files}: each that its arguments name,
 * and the scripts of the same ending beside a script, which that may import. Keying a file too many
 * costs a run, and one too few gives a stale result.
 */
final class ProgramFiles {
  private static final Set<String> SCRIPT_ENDINGS =
      Set.of(
          "awk", "bash", "cjs", "edp", "gp", "groovy", "ipynb", "java", "jl", "js", "lua", "m",
          "mjs", "php", "pl", "pm", "py", "r", "rb", "sage", "sh", "sql", "tcl", "ts", "wl", "wls",
          "zsh");

  /** What surrounds a name in {@code --in=a.csv}, {@code source('a.R')} or a line for a shell. */
  private static final Pattern PUNCTUATION = Pattern.compile("[\\s=,;'\"()\\[\\]<>|&@]+");

  private final Path directory;
  private final Function<Path, InputFile> hasher;
  private final Set<Path> seen = new HashSet<>();
  private final List<FoundFile> found = new ArrayList<>();

  private ProgramFiles(Path directory, Function<Path, InputFile> hasher) {
    this.directory = directory;
    this.hasher = hasher;
  }

  static List<FoundFile> of(CommandStage.Parameters parameters, Function<Path, InputFile> hasher) {
    ProgramFiles files = new ProgramFiles(parameters.directory().path(), hasher);
    parameters.files().forEach(listed -> files.seen.add(listed.path().normalize()));
    for (String written : parameters.writes()) {
      files.resolve(written).ifPresent(path -> files.seen.add(path.normalize()));
    }
    Set<String> words = new LinkedHashSet<>(parameters.run());
    parameters.run().forEach(argument -> PUNCTUATION.splitAsStream(argument).forEach(words::add));
    List<String> named =
        words.stream()
            .filter(word -> files.resolve(word).filter(ProgramFiles::isReadableFile).isPresent())
            .filter(word -> !word.equals(parameters.run().get(0)) || !files.isInstalled(word))
            .toList();
    named.forEach(name -> files.add(name, true));
    List<String> scripts = new ArrayList<>(named);
    // `python3 -m filter` and `octave --eval filter` name a script without its ending.
    files.scriptsBeside(".").filter(name -> words.contains(stem(name))).forEach(scripts::add);
    for (InputFile listed : parameters.files()) {
      scripts.add(files.directory.normalize().relativize(listed.path().normalize()).toString());
    }
    scripts.forEach(files::addHelpers);
    return List.copyOf(files.found);
  }

  /** An argument is text, so {@code ~/} is the home folder only where that leads to something. */
  static String atHome(String argument) {
    try {
      return argument.startsWith("~/") && Files.exists(Home.expand(argument))
          ? Home.expand(argument).toString()
          : argument;
    } catch (InvalidPathException notAPath) {
      return argument;
    }
  }

  static boolean isScript(Path file) {
    if (SCRIPT_ENDINGS.contains(ending(file))) {
      return true;
    }
    try (InputStream in = Files.newInputStream(file)) {
      return in.read() == '#' && in.read() == '!';
    } catch (IOException unreadable) {
      return false;
    }
  }

  /** A binary such as /usr/bin/python3 is no more part of the experiment than one on the PATH. */
  private boolean isInstalled(String program) {
    Path path = Path.of(atHome(program));
    return path.isAbsolute() && !isScript(path);
  }

  private void add(String name, boolean named) {
    Path file = resolve(name).orElseThrow();
    if (seen.add(file.normalize())) {
      found.add(new FoundFile(name, hasher.apply(file), named));
    }
  }

  /**
   * A script with no ending may import one of any. Those beside an absolute path such as
   * /usr/bin/tool are other programs.
   */
  private void addHelpers(String name) {
    Path script = resolve(name).orElseThrow();
    String ending = ending(script);
    if (isScript(script) && !(ending.isEmpty() && Path.of(atHome(name)).isAbsolute())) {
      scriptsBeside(name)
          .filter(helper -> ending.isEmpty() || ending(Path.of(helper)).equals(ending))
          .forEach(helper -> add(helper, false));
    }
  }

  private Stream<String> scriptsBeside(String name) {
    Path script = resolve(name).orElseThrow();
    String[] names = script.resolveSibling("").toFile().list();
    return Stream.of(names == null ? new String[0] : names)
        .filter(other -> !other.startsWith("."))
        .filter(other -> isReadableFile(script.resolveSibling(other)))
        .filter(other -> isScript(script.resolveSibling(other)))
        .sorted()
        .map(other -> Path.of(name).resolveSibling(other).toString());
  }

  private Optional<Path> resolve(String name) {
    try {
      return Optional.of(directory.resolve(atHome(name)));
    } catch (InvalidPathException notAPath) {
      return Optional.empty();
    }
  }

  private static boolean isReadableFile(Path path) {
    return Files.isRegularFile(path) && Files.isReadable(path);
  }

  private static String stem(String name) {
    return name.replaceFirst("\\.[^.]*$", "");
  }

  private static String ending(Path file) {
    String name = String.valueOf(file.getFileName());
    return name.substring(Math.min(stem(name).length() + 1, name.length()))
        .toLowerCase(Locale.ROOT);
  }
}

package calder.stages.command;

import calder.engine.stage.FoundFile;
import calder.engine.stage.InputFile;
import calder.engine.yaml.Home;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The files that a program may read beyond those under {@code files}: each that its arguments name,
 * and the scripts that those may import or start. Keying a file too many costs a run, and one too
 * few gives a stale result.
 *
 * <p>Files go by their names as the program would write them. The name of a folder is empty or ends
 * in a slash.
 */
final class ProgramFiles {
  /** A name in {@code --in=a.csv}, {@code source('a.R')} or a line for a shell. */
  private static final Pattern WORD = Pattern.compile("[^\\s=,:;'\"`()\\[\\]{}<>|&@]+");

  private static final Pattern MODULE_DOT = Pattern.compile("(?<=\\w)\\.(?=\\w)");

  /** A file's name in an argument may itself have spaces and brackets, up to so many words. */
  private static final int MOST_WORDS = 8;

  private final Path directory;
  private final Function<Path, InputFile> hasher;
  private final Set<Path> seen = new HashSet<>();
  private final Set<Path> followed = new HashSet<>();

  /** The look-ups that have been made. The scripts of a library share most of their words. */
  private final Set<List<String>> asked = new HashSet<>();

  private final Map<String, List<String>> listings = new HashMap<>();
  private final Map<String, Set<String>> stems = new HashMap<>();
  private final List<FoundFile> found = new ArrayList<>();

  private ProgramFiles(Path directory, Function<Path, InputFile> hasher) {
    this.directory = directory;
    this.hasher = hasher;
  }

  static List<FoundFile> of(CommandStage.Parameters parameters, Function<Path, InputFile> hasher) {
    ProgramFiles files = new ProgramFiles(parameters.directory().path(), hasher);
    for (String written : parameters.writes()) {
      files.resolve(written).ifPresent(path -> files.seen.add(path.normalize()));
    }
    Deque<String> suspects = new ArrayDeque<>();
    for (InputFile listed : parameters.files()) {
      files.seen.add(listed.path().normalize());
      suspects.add(files.directory.normalize().relativize(listed.path().normalize()).toString());
    }
    for (String name : names(parameters.run())) {
      if (files.resolve(name).filter(Scripts::isReadableFile).isPresent()
          && !(name.equals(parameters.run().get(0)) && files.isInstalled(name))) {
        files.add(name, true);
        suspects.add(name);
      }
      files.scriptsMeantBy(name, "", "").forEach(suspects::add);
    }
    while (!suspects.isEmpty()) {
      files.follow(suspects.remove()).forEach(suspects::add);
    }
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

  /**
   * The arguments, and each run of words in one, also after a short option as in {@code -fa.awk}.
   */
  private static Set<String> names(List<String> arguments) {
    Set<String> names = new LinkedHashSet<>(arguments);
    for (String argument : arguments) {
      String text = argument.replaceFirst("^-[A-Za-z]", "");
      List<MatchResult> words = WORD.matcher(text).results().toList();
      for (int first = 0; first < words.size(); first++) {
        for (MatchResult last : words.subList(first, Math.min(first + MOST_WORDS, words.size()))) {
          names.add(text.substring(words.get(first).start(), last.end()));
        }
      }
    }
    return names;
  }

  /** The system's /usr/bin/python3 is no more part of the experiment than one on the PATH. */
  private boolean isInstalled(String program) {
    Path path = Path.of(atHome(program));
    return path.isAbsolute()
        && !Scripts.isScript(path)
        && !path.normalize().startsWith(directory.normalize())
        && !path.startsWith(Home.expand("~/"));
  }

  private void add(String name, boolean named) {
    Path file = resolve(name).orElseThrow();
    if (seen.add(file.normalize())) {
      found.add(new FoundFile(name, hasher.apply(file), named));
    }
  }

  /**
   * Keys a file if it is a script, with the scripts of its ending beside it. Gives those to follow
   * next: the target of a link, and what its words mean from its own folder or the program's.
   * Beside an absolute path with no ending, such as /usr/bin/tool, are only other programs.
   */
  private Stream<String> follow(String name) {
    Path script = resolve(name).orElseThrow();
    String folder = folderOf(name);
    String ending = Scripts.ending(name.substring(folder.length()));
    if (!Scripts.isScript(script) || (ending.isEmpty() && Path.of(atHome(name)).isAbsolute())) {
      return Stream.of();
    }
    List<String> used = new ArrayList<>();
    try {
      if (!followed.add(script.resolveSibling("").toRealPath().resolve(script.getFileName()))) {
        return Stream.of();
      }
      if (Files.isSymbolicLink(script) && !ending.isEmpty()) {
        Path target = directory.toRealPath().relativize(script.toRealPath());
        // The link has its content.
        seen.add(directory.resolve(target).normalize());
        used.add(target.toString());
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    add(name, false);
    if (asked.add(List.of(folder, ending))) {
      scriptsIn(folder, ending).forEach(helper -> add(helper, false));
    }
    for (Matcher word = WORD.matcher(Scripts.code(script)); word.find(); ) {
      for (String from : List.of(folder, "")) {
        if (asked.add(List.of(from, ending, word.group()))) {
          scriptsMeantBy(word.group(), from, ending).forEach(used::add);
        }
      }
    }
    return used.stream();
  }

  /**
   * The script that a relative path names. With the given ending, also the module {@code a/b.py}
   * for {@code a/b} or {@code a.b}, and the scripts in a folder of that name.
   */
  private Stream<String> scriptsMeantBy(String word, String from, String ending) {
    String first = word.split("/", 2)[0].split("\\.", 2)[0];
    if (word.startsWith("/")
        || !(first.isEmpty() || first.equals("~") || stemsIn(from).contains(first))
        || word.chars().noneMatch(Character::isLetterOrDigit)) {
      return Stream.of();
    }
    String module = from + MODULE_DOT.matcher(word).replaceAll("/");
    String path = from + word;
    return Stream.of(
            scriptsIn(folderOf(path), "").filter(path::equals),
            scriptsIn(folderOf(module), ending).filter(each -> Scripts.stem(each).equals(module)),
            scriptsIn(module.endsWith("/") ? module : module + "/", ending))
        .flatMap(Function.identity());
  }

  /** An empty ending stands for any. */
  private Stream<String> scriptsIn(String folder, String ending) {
    return listings
        .computeIfAbsent(folder, name -> resolve(name).map(Scripts::in).orElse(List.of()))
        .stream()
        .filter(name -> ending.isEmpty() || Scripts.ending(name).equals(ending))
        .map(name -> folder + name);
  }

  /** The names in a folder up to their first dot. They rule out most words at once. */
  private Set<String> stemsIn(String folder) {
    return stems.computeIfAbsent(
        folder,
        name ->
            resolve(name).map(path -> path.toFile().list()).stream()
                .flatMap(Stream::of)
                .map(entry -> entry.split("\\.", 2)[0])
                .collect(Collectors.toSet()));
  }

  private static String folderOf(String name) {
    return name.substring(0, name.lastIndexOf('/') + 1);
  }

  private Optional<Path> resolve(String name) {
    try {
      return Optional.of(directory.resolve(atHome(name)));
    } catch (InvalidPathException notAPath) {
      return Optional.empty();
    }
  }
}

package calder.stages.command;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;

/** Tells the files that are programs in an interpreted language from all others. */
final class Scripts {
  private static final Set<String> ENDINGS =
      Set.of(
          "awk", "bash", "cjs", "edp", "gp", "groovy", "ipynb", "java", "jl", "js", "lua", "m",
          "mjs", "php", "pl", "pm", "py", "r", "rb", "sage", "sh", "sql", "tcl", "ts", "wl", "wls",
          "zsh");

  /** What lies beyond this in a script is data. */
  private static final int LONGEST_CODE = 1 << 20;

  private Scripts() {}

  static boolean isScript(Path file) {
    return isReadableFile(file)
        && (ENDINGS.contains(ending(String.valueOf(file.getFileName())))
            || start(file, 2).equals("#!"));
  }

  static boolean isReadableFile(Path path) {
    return Files.isRegularFile(path) && Files.isReadable(path);
  }

  /** The names of the scripts in a folder, sorted. What is no folder has none. */
  static List<String> in(Path folder) {
    String[] names = folder.toFile().list();
    return Stream.of(names == null ? new String[0] : names)
        .filter(name -> !name.startsWith(".") && isScript(folder.resolve(name)))
        .sorted()
        .toList();
  }

  static String code(Path script) {
    return start(script, LONGEST_CODE);
  }

  /** A file's name without its ending. */
  static String stem(String name) {
    int dot = name.lastIndexOf('.');
    return dot < 0 ? name : name.substring(0, dot);
  }

  /** In lower case, without the dot. */
  static String ending(String name) {
    return name.substring(Math.min(stem(name).length() + 1, name.length()))
        .toLowerCase(Locale.ROOT);
  }

  private static String start(Path file, int bytes) {
    try (InputStream in = Files.newInputStream(file)) {
      return new String(in.readNBytes(bytes), UTF_8);
    } catch (IOException unreadable) {
      return "";
    }
  }
}

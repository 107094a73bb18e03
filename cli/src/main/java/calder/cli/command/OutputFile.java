package calder.cli.command;

import calder.cache.CacheException;
import calder.schemas.InputException;
import calder.views.terminal.PipeOutput;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;

/** Writes a file for the user, whole or not at all. */
final class OutputFile {
  /** What goes into a file. */
  interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  private OutputFile() {}

  /**
   * Writes a file, making its folder if need be.
   *
   * @param spared files and folders that a slip of {@code -o} must not overwrite
   */
  static void write(Path file, List<Path> spared, Content content) {
    if (Files.isDirectory(file)) {
      throw new InputException(file + " is a directory. Name a file in it.");
    }
    try {
      if (Files.exists(file) && !Files.isRegularFile(file)) {
        writeTo(file, content);
        return;
      }
      Path target = Files.exists(file) ? file.toRealPath() : file.toAbsolutePath().normalize();
      for (Path other : spared) {
        if (Files.exists(other) && target.startsWith(other.toRealPath())) {
          throw new InputException(
              "Writing " + file + " would change " + other + ". Name another file.");
        }
      }
      Path draft = createDraft(file, target);
      try {
        writeTo(draft, content);
        Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(draft);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(new IOException(file + ": " + CacheException.describe(e), e));
    }
  }

  private static Path createDraft(Path file, Path target) {
    Path draft = target.resolveSibling(".calder-" + ProcessHandle.current().pid() + ".part");
    try {
      if (!Files.isDirectory(target.resolveSibling(""))) {
        Files.createDirectories(target.resolveSibling(""));
      }
      return Files.write(draft, new byte[0]);
    } catch (IOException e) {
      String cause = CacheException.describe(e).replace(draft + ": ", "");
      throw new InputException("Cannot write " + file + ": " + cause);
    }
  }

  private static void writeTo(Path file, Content content) throws IOException {
    try (OutputStream out =
        new BufferedOutputStream(new PipeOutput(Files.newOutputStream(file), file), 1 << 16)) {
      content.writeTo(out);
    }
  }
}

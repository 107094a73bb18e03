package calder.cli.command;

import calder.cache.CacheException;
import calder.cache.ProcessId;
import calder.engine.Exit;
import calder.schemas.InputException;
import calder.views.terminal.PipeOutput;
import java.io.BufferedOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Writes a file for the user, whole or not at all. */
final class OutputFile {
  /** What goes into a file. */
  interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  private static final Pattern DRAFT = Pattern.compile("\\.calder-(" + ProcessId.FORM + ")\\.part");

  /** How long a draft of another machine, or of an earlier boot, must lie still to be abandoned. */
  private static final Duration STILL = Duration.ofDays(1);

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
      Exit cleanUp = Exit.register(() -> draft.toFile().delete());
      try (cleanUp) {
        removeAbandonedDrafts(draft.resolveSibling(""));
        writeTo(draft, content);
        Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(new IOException(file + ": " + CacheException.describe(e), e));
    }
  }

  private static Path createDraft(Path file, Path target) {
    Path draft = target.resolveSibling(".calder-" + ProcessId.current() + ".part");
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

  /** A process that was killed outright could not remove its own. */
  private static void removeAbandonedDrafts(Path folder) {
    for (File file : Objects.requireNonNullElse(folder.toFile().listFiles(), new File[0])) {
      Matcher name = DRAFT.matcher(file.getName());
      if (name.matches()) {
        ProcessId writer = ProcessId.parse(name.group(1));
        boolean still = System.currentTimeMillis() - file.lastModified() > STILL.toMillis();
        if (writer.isOfThisSystem() ? !writer.isRunning() : still) {
          file.delete();
        }
      }
    }
  }

  private static void writeTo(Path file, Content content) throws IOException {
    try (OutputStream out =
        new BufferedOutputStream(new PipeOutput(Files.newOutputStream(file), file), 1 << 16)) {
      content.writeTo(out);
    }
  }
}

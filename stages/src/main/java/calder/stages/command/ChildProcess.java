package calder.stages.command;

import static java.nio.charset.StandardCharsets.UTF_8;

import calder.engine.Exit;
import calder.engine.stage.ParameterException;
import calder.engine.stage.StageException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A child process and its temporary folder. Neither outlives Calder, unless that is killed. */
final class ChildProcess implements AutoCloseable {
  private static final int ERROR_BYTES_SHOWN = 8_000;

  private final Path folder;
  private final Exit onExit;
  private volatile @Nullable Process process;

  ChildProcess() throws IOException {
    folder = Files.createTempDirectory("calder-command").toAbsolutePath();
    onExit = Exit.register(this::cleanUp);
  }

  Path folder() {
    return folder;
  }

  /** Runs the program to a good end, and returns the file that holds its standard output. */
  Path run(List<String> arguments, Map<String, String> environment, Path directory)
      throws IOException {
    Path out = folder.resolve("stdout");
    Path err = folder.resolve("stderr");
    ProcessBuilder builder =
        new ProcessBuilder(arguments)
            .directory(directory.toFile())
            .redirectOutput(out.toFile())
            .redirectError(err.toFile());
    builder.environment().putAll(environment);
    Process started = start(builder);
    process = started;
    started.getOutputStream().close();
    int status = started.onExit().join().exitValue();
    if (status != 0) {
      throw new StageException(
          "%s exited with status %s. Nothing was stored.%s"
              .formatted(arguments.get(0), status, tail(err)));
    }
    return out;
  }

  private static Process start(ProcessBuilder builder) {
    try {
      return builder.start();
    } catch (IOException e) {
      String program = builder.command().get(0);
      String cause = String.valueOf(e.getMessage()).replaceFirst("(?s).*error[=:] ?\\d+,? ", "");
      throw new ParameterException(
          "run",
          "\"%s\" cannot be started: %s.%s"
              .formatted(
                  program,
                  cause,
                  program.contains(" ") ? " Give each argument as an item of its own." : ""));
    }
  }

  private static String tail(Path err) throws IOException {
    long skipped = Math.max(0, Files.size(err) - ERROR_BYTES_SHOWN);
    try (InputStream in = Files.newInputStream(err)) {
      in.skipNBytes(skipped);
      String text =
          new String(in.readNBytes(ERROR_BYTES_SHOWN), UTF_8).replace("\r", "").stripTrailing();
      return text.isEmpty()
          ? ""
          : " Its standard error" + (skipped > 0 ? " ends:\n" : ":\n") + text;
    }
  }

  @Override
  public void close() {
    onExit.close();
  }

  private synchronized void cleanUp() {
    Process running = process;
    if (running != null && running.isAlive()) {
      running.descendants().forEach(ProcessHandle::destroy);
      running.destroy();
    }
    try (Stream<Path> files = Files.walk(folder)) {
      files.sorted(Comparator.reverseOrder()).forEach(file -> file.toFile().delete());
    } catch (IOException | UncheckedIOException e) {
      // What is left is in the system's temporary folder.
    }
  }
}

package calder.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** A process of the packaged program, or of any other, with its output in files. */
record Installed(Process process, Path out, Path err) {
  static final String NAME = "calder-" + System.getProperty("calder.version");
  static final Path BUILD = Path.of(System.getProperty("calder.build"));
  static final Path HOME = BUILD.resolve("install").resolve(NAME);
  static final String PROGRAM = HOME.resolve("bin/calder").toString();

  /** A pipeline whose forward stage has several shards, and takes a second or two. */
  static final String SHARDED =
      Calder.SMALL
          .replace("resolution: 8", "resolution: 16")
          .replace("polar-probes, radii: 4, angles: 6", "polar-probes, radii: 8, angles: 9")
          .replace("degree: 2, eps", "degree: 2, solver: newton, eps");

  /** Starts {@code calder} in a folder, where its cache then is. */
  static Installed calder(Path folder, String... arguments) {
    List<String> command = new ArrayList<>(List.of(PROGRAM));
    command.addAll(List.of(arguments));
    return start(folder, command.toArray(String[]::new));
  }

  static Installed start(Path folder, String... command) {
    try {
      Path out = Files.createTempFile(folder, "out", ".log");
      Path err = Files.createTempFile(folder, "err", ".log");
      ProcessBuilder builder =
          new ProcessBuilder(command)
              .directory(folder.toFile())
              .redirectOutput(out.toFile())
              .redirectError(err.toFile());
      builder.environment().remove("CALDER_CACHE");
      return new Installed(builder.start(), out, err);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  Calder.Reply end() {
    try {
      process.onExit().orTimeout(10, TimeUnit.MINUTES).join();
      Calder.Reply reply =
          new Calder.Reply(process.exitValue(), Files.readAllBytes(out), Files.readString(err));
      assertThat(reply.err()).doesNotContain("internal error", "\tat ", "WARNING", "SLF4J");
      return reply;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      process.destroyForcibly();
    }
  }

  Calder.Reply ok() {
    Calder.Reply reply = end();
    assertThat(reply.status()).as(reply.err()).isZero();
    return reply;
  }
}

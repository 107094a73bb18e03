package calder.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import calder.views.terminal.PipeOutput;
import calder.views.terminal.Terminal;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What users expect of any program in a shell: ~ for the home folder, and pipes into head. */
class ShellHabitsTest {
  @TempDir Path folder;
  private Calder calder;

  @BeforeEach
  void open() {
    calder = new Calder(folder);
  }

  /** A path that leads from the home folder to the test's own, so that nothing is written there. */
  private String fromHome(String name) throws IOException {
    Path home = Path.of(System.getenv().getOrDefault("HOME", System.getProperty("user.home")));
    return "~/" + home.toRealPath().relativize(folder.toRealPath().resolve(name));
  }

  @Test
  void aTildeIsTheHomeFolderInEveryPath() throws IOException {
    calder.write("data/q.csv", "xi_x,xi_y,re,im\n1,0,2,0\n");
    calder.write("data/make.sh", "echo a; echo 7");
    calder.write("data/base.yaml", "stages: {fourier: {type: fourier-file, path: absent.csv}}");
    calder.write(
        "p.yaml",
        "extends: %s\nstages: {own: {type: command, run: [sh, %2$s], files: [%2$s], directory: %3$s, schema: [a]}}"
            .formatted(fromHome("data/base.yaml"), fromHome("data/make.sh"), fromHome("data")));
    String file = fromHome("p.yaml");
    String set = "--set=fourier.path=" + fromHome("data/q.csv");
    String cache = "--cache=" + fromHome("elsewhere");

    assertThat(calder.ok("run", file, set, cache).err()).doesNotContain("not listed");
    calder.ok("export", file, "own", set, cache, "--output=" + fromHome("own.parquet"));

    assertThat(folder.resolve("elsewhere/entries/fourier-file")).isDirectory();
    assertThat(calder.ok("export", fromHome("own.parquet")).out()).isEqualTo("a\n7\n");
    assertThat(Path.of("~")).doesNotExist();
  }

  private int intoClosedPipe(String... arguments) throws IOException {
    Pipe pipe = Pipe.open();
    pipe.source().close();
    List<String> all = new ArrayList<>(List.of(arguments));
    all.add("--cache=" + calder.cache());
    try (OutputStream out = new PipeOutput(Channels.newOutputStream(pipe.sink()), folder)) {
      return Main.execute(all, new Terminal(out, new ByteArrayOutputStream(), false, false));
    }
  }

  @Test
  void aClosedPipeNeitherFailsNorCutsShortARun() throws IOException {
    String file = calder.write("p.yaml", Calder.SMALL);
    assertThat(intoClosedPipe("run", file, "--threads=1")).isZero();
    assertThat(calder.run(file).computed()).isEmpty();
    assertThat(intoClosedPipe("export", file, "forward")).isZero();
    assertThat(intoClosedPipe("run", file, "--json", "--set=probes.power=3")).isEqualTo(2);
  }

  @Test
  void anyOtherFailureToWriteIsPassedOn() throws IOException {
    Path file = folder.resolve("out");
    OutputStream closed = new PipeOutput(Files.newOutputStream(file), file);
    closed.close();
    assertThatThrownBy(() -> closed.write(1)).isInstanceOf(IOException.class);
  }
}

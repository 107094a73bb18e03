package calder.cli.release;

import static org.assertj.core.api.Assertions.assertThat;

import calder.cli.Calder;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The examples of the last release compile and run unchanged, on a smaller experiment. */
class ReleasedExamplesTest {
  private static final Path EXAMPLES = Promise.FOLDER.resolve("examples");
  private static final String CLASS_PATH = System.getProperty("java.class.path");

  @TempDir Path folder;

  private static void tool(String name, List<String> arguments) {
    String[] words = arguments.toArray(String[]::new);
    assertThat(ToolProvider.findFirst(name).orElseThrow().run(System.out, System.err, words))
        .isZero();
  }

  private String compile(String example) throws IOException {
    String classes = folder.resolve("classes").toString();
    List<String> arguments =
        new ArrayList<>(
            List.of("-proc:none", "-encoding", "UTF-8", "-cp", CLASS_PATH, "-d", classes));
    try (Stream<Path> files = Files.walk(EXAMPLES.resolve(example))) {
      files.map(Path::toString).filter(name -> name.endsWith(".java")).forEach(arguments::add);
    }
    tool("javac", arguments);
    return classes;
  }

  private String plugin(String example) throws IOException {
    String jar = folder.resolve("plugin.jar").toString();
    String sources = EXAMPLES.resolve(example).toString();
    tool(
        "jar",
        List.of("-c", "-f", jar, "-C", compile(example), ".", "-C", sources, "META-INF/services"));
    return "--plugin=" + jar;
  }

  private Calder.Reply call(String command, String example, String... more) {
    List<String> words =
        new ArrayList<>(
            List.of(
                command,
                EXAMPLES.resolve(example).resolve("pipeline.yaml").toString(),
                "--set=mesh.resolution=10",
                "--set=probes.radii=6",
                "--set=probes.angles=8",
                "--set=grid.cells=20"));
    words.addAll(List.of(more));
    return new Calder(folder).ok(words.toArray(String[]::new));
  }

  @Test
  void theScriptDropsTheHighFrequencies() {
    Calder.Reply run = call("run", "command", "--json");
    assertThat(run.stage("fourier").get("rows").asLong()).isEqualTo(6 * 8);
    assertThat(run.stage("low-pass").get("rows").asLong()).isBetween(3 * 8L, 4 * 8L);
    assertThat(run.computed()).contains("metrics");
  }

  @Test
  void thePluginAddsAStageType() throws IOException {
    Calder.Reply run = call("run", "plugin", "--json", plugin("plugin"));
    assertThat(run.stage("cleaned").get("summary").asObject().members()).containsKey("threshold");
    assertThat(run.computed()).contains("metrics");
  }

  @Test
  void thePluginDrawsItsOwnKindOfTable() throws IOException {
    String plugin = plugin("figure");
    call("run", "figure", plugin);
    assertThat(call("export", "figure", "profile", "--format=svg", plugin).out())
        .contains(">peak<");
    assertThat(call("report", "figure", "-o", "-", plugin).out()).contains(">Profile<");
  }

  @Test
  void theLibraryRecoversAGaussian() throws IOException, InterruptedException {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    Process process =
        new ProcessBuilder(
                java, "-cp", compile("library") + ":" + CLASS_PATH, "example.Reconstruct")
            .redirectErrorStream(true)
            .start();
    assertThat(new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
        .contains("height 1.0");
    assertThat(process.waitFor()).isZero();
  }
}

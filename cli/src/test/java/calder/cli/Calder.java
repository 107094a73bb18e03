package calder.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import calder.cache.Json;
import calder.cache.JsonText;
import calder.views.terminal.Terminal;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The command line, run in this process with a folder and a cache of its own. */
public final class Calder {
  /** The root of the project. */
  public static final Path ROOT = Path.of(System.getProperty("calder.root")).normalize();

  /** The paper's experiment at a size that takes a fraction of a second. */
  public static final String SMALL =
      """
      stages:
        mesh:         {type: disk-mesh, resolution: 8}
        potential:    {type: formula, real: "bump(x, y, 0.4)"}
        probes:       {type: polar-probes, radii: 4, angles: 6, max_radius: 4}
        forward:      {type: forward, degree: 2, eps: {min: -2, max: 2, count: 16}}
        measurements: {type: noise, level: 0.01, seed: 1}
        derivatives:  {type: savitzky-golay, window: 13, degree: 2}
        fourier:      {type: fourier}
        grid:         {type: pixel-grid, cells: 16}
        inversion:    {type: tikhonov, lambda: 1e-6}
        metrics:      {type: metrics}
      """;

  /** What a command printed, and its exit status. */
  public record Reply(int status, byte[] bytes, String err) {
    public String out() {
      return new String(bytes, UTF_8);
    }

    public Json.Obj json() {
      return JsonText.parse(out()).asObject();
    }

    /** The stages of all points of {@code run --json} or {@code plan --json}. */
    public List<Json.Obj> stages() {
      return json().get("runs").asList().stream()
          .flatMap(run -> run.asObject().get("stages").asList().stream())
          .map(Json::asObject)
          .toList();
    }

    /** The first stage of this name. */
    public Json.Obj stage(String name) {
      return stages().stream()
          .filter(s -> s.get("name").asText().equals(name))
          .findFirst()
          .orElseThrow();
    }

    /** The names of the stages that were computed, once for each time. */
    public List<String> computed() {
      return stages().stream()
          .filter(stage -> stage.get("status").asText().startsWith("compute"))
          .map(stage -> stage.get("name").asText())
          .toList();
    }
  }

  private final Path folder;

  public Calder(Path folder) {
    this.folder = folder;
  }

  public Path cache() {
    return folder.resolve("cache");
  }

  /** Writes a file in the folder, and returns its path. */
  public String write(String name, String content) {
    try {
      Files.createDirectories(folder.resolve(name).getParent());
      return Files.writeString(folder.resolve(name), content).toString();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Runs a command, whatever comes of it. A later {@code --cache} overrides the folder's own. */
  public Reply call(String... arguments) {
    List<String> all = new ArrayList<>(List.of("--cache", cache().toString()));
    all.addAll(List.of(arguments));
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int status = Main.execute(all, new Terminal(out, err, false, false));
    Reply reply = new Reply(status, out.toByteArray(), err.toString(UTF_8));
    assertThat(reply.err()).doesNotContain("internal error", "\tat ");
    return reply;
  }

  /** Runs a command that must succeed. */
  public Reply ok(String... arguments) {
    Reply reply = call(arguments);
    assertThat(reply.status()).as(reply.err()).isZero();
    return reply;
  }

  /** Runs a pipeline on one thread with {@code --json}; it must succeed. */
  public Reply run(String file, String... more) {
    List<String> all = new ArrayList<>(List.of("run", file, "--json", "--threads", "1"));
    all.addAll(List.of(more));
    return ok(all.toArray(String[]::new));
  }

  /** Runs a command that must exit 2, and returns its message. */
  public String refused(String... arguments) {
    Reply reply = call(arguments);
    assertThat(reply.status()).as(reply.err()).isEqualTo(2);
    return reply.err();
  }
}

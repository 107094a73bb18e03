package calder.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ArchiveIT {
  private static final String ARCHIVE =
      Installed.BUILD.resolve(Installed.NAME + ".tar.gz").toString();

  /** A line {@code (licence) name (group:artifact:version - address)}. */
  private static final Pattern NOTICE =
      Pattern.compile("(?m)^ *\\((?!Unknown).+\\([\\w.-]+:([\\w.-]+):([\\w.-]+) - .*\\)$");

  @TempDir Path folder;

  /** The names are in a script, since this JVM's own locale may not allow them. */
  @Test
  void theArchiveRunsFromAPathWithSpacesAndAccentsInAnAsciiLocale() throws IOException {
    Files.writeString(folder.resolve("small.yaml"), Calder.SMALL);
    Files.writeString(
        folder.resolve("script"),
        """
        set -e
        export LC_ALL=C
        mkdir 'mes données'
        trap "rm -rf 'mes données'" EXIT
        tar -xzf "$1" -C 'mes données'
        ln -s "$PWD/mes données/$2/bin/calder" link
        cp small.yaml 'mes données/é ß.yaml'
        ./link --version
        test -s "mes données/$2"/lib/classes/*.jsa
        ./link run 'mes données/é ß.yaml' --cache 'mes données/mémoire'
        ./link plan "mes données/$2/pipelines/measured.yaml"
        """);

    Calder.Reply reply = Installed.start(folder, "sh", "script", ARCHIVE, Installed.NAME).ok();

    assertThat(reply.out())
        .startsWith(Installed.NAME.replaceFirst("-", " ") + "\n")
        .contains("l2_error");
    assertThat(reply.err()).isEmpty();
  }

  @Test
  void theNoticesGiveALicenceForEveryLibraryAndForNothingElse() throws IOException {
    String notices = Installed.NAME + "/THIRD-PARTY.txt";
    List<String> listed =
        NOTICE
            .matcher(Installed.start(folder, "tar", "-xzf", ARCHIVE, "-O", notices).ok().out())
            .results()
            .map(notice -> notice.group(1) + "-" + notice.group(2) + ".jar")
            .toList();
    assertThat(Installed.start(folder, "tar", "-tzf", ARCHIVE).ok().out().lines())
        .map(path -> path.substring(path.lastIndexOf('/') + 1))
        .filteredOn(name -> name.endsWith(".jar") && !name.startsWith("calder"))
        .isNotEmpty()
        .containsExactlyInAnyOrderElementsOf(listed);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "grid.cells=100000",
        "mesh.resolution=100000",
        "probes={type: polar-probes, radii: 30000, angles: 30000, max_radius: 5}",
        "forward.eps={min: -1, max: 1, count: 100000000}",
        "mesh.resolution=900"
      })
  void whatASmallHeapCannotHoldIsRefusedWithTheLimit(String set) throws IOException {
    Calder.Reply reply = runInHeap("512", set).end();
    assertThat(reply.status()).as(reply.err()).isEqualTo(2);
    assertThat(reply.err()).containsPattern("limit|Java heap");
  }

  @Test
  void theHeapThatARefusalAsksForIsEnough() throws IOException {
    String set = "mesh.resolution=64";
    String refusal = runInHeap("64", set).end().err();
    Matcher need = Pattern.compile("needs about (\\d+) MB").matcher(refusal);
    assertThat(need.find()).as(refusal).isTrue();

    assertThat(runInHeap(need.group(1), set).ok().out()).contains("l2_error");
  }

  @Test
  void javasOwnVariablesOverrideTheLauncher() {
    assertThat(flags("JAVA_TOOL_OPTIONS=-XX:MaxRAMPercentage=12 -XX:+UsePerfData"))
        .contains("-XX:MaxRAMPercentage=12", "-XX:+UsePerfData");
    assertThat(flags("JDK_JAVA_OPTIONS=-XX:MaxRAMPercentage=13"))
        .contains("-XX:MaxRAMPercentage=13");
  }

  @Test
  void aLimitForOpenMpIsNotTheNumberOfCores() {
    assertThat(flags("OMP_NUM_THREADS=1")).isEqualTo(flags("OMP_NUM_THREADS=64"));
  }

  private String flags(String variable) {
    String print = "CALDER_JAVA_OPTS=-XX:+PrintCommandLineFlags";
    return Installed.start(folder, "env", variable, print, Installed.PROGRAM, "--version")
        .ok()
        .out();
  }

  private Installed runInHeap(String megabytes, String set) throws IOException {
    Files.writeString(folder.resolve("small.yaml"), Calder.SMALL);
    String heap = "CALDER_JAVA_OPTS=-Xmx" + megabytes + "m";
    return Installed.start(
        folder, "env", heap, Installed.PROGRAM, "run", "small.yaml", "--set", set);
  }
}

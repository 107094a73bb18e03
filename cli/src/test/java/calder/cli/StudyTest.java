package calder.cli;

import static org.assertj.core.api.Assertions.assertThat;

import calder.cache.Json;
import calder.engine.pipeline.Catalog;
import calder.engine.pipeline.Pipeline;
import calder.engine.pipeline.Step;
import calder.engine.pipeline.Study;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Two cases, two methods and three seeds, through the commands. */
class StudyTest {
  private static final String ODD = "=<b>&_";

  @TempDir static Path folder;
  private static Calder calder;
  private static String file;
  private static Calder.Reply first;

  @BeforeAll
  static void compute() {
    calder = new Calder(folder);
    calder.write("small.yaml", Calder.SMALL);
    file =
        calder.write(
            "study.yaml",
            """
            extends: small.yaml
            stages:
              metrics: null
              other: {type: tikhonov, lambda: 1e-4}
              sharp-metrics: {type: metrics}
              smooth-metrics: {type: metrics, inputs: {inversion: other}}
            cases:
              bump: {}
              "=<b>&_":
                potential.real: "ring(x, y, 0.3, 0.5)"
                measurements.level: 1e-4
                inversion.type: total-variation
                spectrum: {type: singular-values}
            sweep:
              measurements.seed: [1, 2, 3]
            """);
    first = calder.run(file);
  }

  private static String export(String... more) {
    return calder
        .ok(Stream.concat(Stream.of("export", file), Stream.of(more)).toArray(String[]::new))
        .out();
  }

  private static List<String> texts(String svg) {
    return Pattern.compile(">([^<]+)</text>")
        .matcher(svg)
        .results()
        .map(text -> text.group(1))
        .toList();
  }

  @Test
  void aCaseHasTheResultsOfItsSets() {
    assertThat(first.computed()).containsOnlyOnce("mesh", "probes", "grid");
    Calder.Reply alone =
        calder.run(
            folder.resolve("small.yaml").toString(),
            "--set=potential.real=ring(x, y, 0.3, 0.5)",
            "--set=measurements.level=1e-4",
            "--set=inversion.type=total-variation");
    assertThat(alone.computed()).isEmpty();
    assertThat(
            calder
                .ok("path", file, "inversion", "--case", ODD, "--set", "measurements.seed=1")
                .out())
        .isEqualToIgnoringNewLines(alone.stage("inversion").get("path").asText());
  }

  @Test
  void onlyAStageThatDiffersNeedsItsCaseNamed() {
    calder.ok("show", file, "mesh");
    calder.ok("lineage", file, "spectrum", "--set", "measurements.seed=1");
    assertThat(calder.refused("show", file, "potential")).contains("--case bump");
    assertThat(
            calder.ok("diff", file, "potential", "--set-first", "case=bump", "--case", ODD).out())
        .contains("bump(", "ring(");
    assertThat(calder.ok("diff", file, "sweep", "--set-first", "case=bump", "--case", ODD).out())
        .startsWith("Parameters are not compared");
    assertThat(
            calder
                .run(
                    file,
                    "--until",
                    "spectrum",
                    "--force",
                    "spectrum",
                    "--set",
                    "measurements.seed=1")
                .computed())
        .containsExactly("spectrum");
  }

  @Test
  void theTypesetTableHasARowForEachCaseAndAColumnForEachMethod() {
    double[] errors =
        first.json().get("sweep").asList().stream()
            .limit(3)
            .mapToDouble(row -> row.asObject().get("smooth-metrics.max_error").asDouble())
            .sorted()
            .toArray();
    List<String> lines =
        export("sweep", "--format", "markdown", "--metric", "max_error").lines().toList();
    assertThat(lines).hasSize(4).startsWith("| case | sharp | smooth |");
    assertThat(lines.get(2))
        .startsWith("| bump |")
        .endsWith(
            String.format(Locale.ROOT, "| %.3f (%.3f–%.3f) |", errors[1], errors[0], errors[2]));
    assertThat(export("sweep.seeds", "--format", "latex", "--columns", "smooth=a\\, b,case,seeds"))
        .contains("a, b & case & seeds", "& =\\textless{}b\\textgreater{}\\&\\_ & $3$");
    assertThat(
            export("sweep", "--format", "markdown", "--columns", "case,measurements.seed").lines())
        .hasSize(8);
  }

  @Test
  void aTypesetTableTakesTheShortNamesAndTheLabelsOfTheFigure() {
    String longNames = "case,smooth-metrics.max_error=A,smooth-metrics.l2_error_iqr=B";
    assertThat(
            export(
                "sweep",
                "--format=markdown",
                "--columns=case,smooth.max_error=A,smooth.l2_error_iqr=B"))
        .isEqualTo(export("sweep", "--format=markdown", "--columns=" + longNames));
    assertThat(export("sweep", "--format=markdown", "--columns=measurements.seed,smooth").lines())
        .hasSize(8);
    assertThat(export("sweep", "--format=latex", "--label=smooth=Broad", "--label=bump=Hill"))
        .contains("{lll}", "case & sharp & Broad", "\nHill & ");
    assertThat(calder.refused("export", file, "sweep", "--format=latex", "--label=smoth=B"))
        .contains("Did you mean \"smooth\"?");
  }

  @Test
  void theReportOpensWithTheWholeStudy() {
    assertThat(calder.ok("report", file, "-o", "-").out())
        .containsSubsequence(
            "6 points: case bump or =&lt;b&gt;&amp;_; measurements.seed 1, 2 or 3.",
            "has the least median l2_error in",
            "<dt>Equation");
  }

  @Test
  void columnsAreChosenOrderedAndRenamedInAnyTable() {
    assertThat(export("sweep", "--columns", "measurements.seed=Seed, case").lines())
        .containsExactly(
            "Seed,case", "1,bump", "2,bump", "3,bump", "1,'" + ODD, "2,'" + ODD, "3,'" + ODD);
    String copy = folder.resolve("grid.parquet").toString();
    export("grid", "--columns", "y=up,x", "-o", copy);
    assertThat(calder.ok("export", copy).out()).startsWith("up,x\n");
    assertThat(calder.refused("export", file, "grid", "--columns", "x,yy")).contains("\"yy\"");
    assertThat(calder.refused("export", file, "grid", "--columns", "x,y=x"))
        .contains("two columns");
    assertThat(calder.refused("export", file, "grid", "--columns", "x,"))
        .contains("between commas");
    assertThat(calder.refused("export", file, "grid", "--columns", "x", "--format", "svg"))
        .contains("no effect");
    assertThat(calder.refused("export", file, "sweep", "--metric", "max_error"))
        .contains("no effect");
    assertThat(calder.refused("export", file, "sweep", "--metric", "l2_eror", "--format", "svg"))
        .contains("Did you mean \"l2_error\"?");
  }

  @Test
  void aGalleryShowsEachCaseOrEveryPointBesideItsPotential() {
    assertThat(texts(export("sweep", "--format", "svg", "--gallery", "cases")))
        .filteredOn(text -> !text.matches("[−\\d.]+"))
        .containsExactly(
            "bump", "Exact", "sharp", "smooth", "=&lt;b&gt;&amp;_", "Exact", "sharp", "smooth");
    assertThat(texts(export("other", "--format", "svg", "--case", "bump", "--gallery")))
        .filteredOn(text -> !text.matches("[−\\d.]+"))
        .containsExactly("Exact", "seed = 1", "seed = 2", "seed = 3");
    assertThat(calder.refused("export", file, "mesh", "--format", "svg", "--gallery"))
        .contains("not an image");
    assertThat(calder.ok("report", file, "-o", "-").out())
        .contains("The images of the sweep", ">smooth</text>", "=&lt;b&gt;&amp;_")
        .doesNotContain("<b>", "cannot be drawn");
  }

  @Test
  void aWarningNamesThePointsThatRaisedIt() {
    calder.write("good.csv", "xi_x,xi_y,re,im\n0,0,1,0\n");
    calder.write("odd.csv", "xi_x,xi_y,re,im,sigm\n0,0,1,0,1\n");
    String warned =
        calder.write(
            "warned.yaml",
            """
            stages: {f: {type: fourier-file, path: good.csv}, m: {type: disk-mesh}}
            cases: {a: {}, b: {f.path: odd.csv}, c: {f.path: odd.csv}}
            sweep: {m.resolution: [2, 3]}
            """);
    String cache = "--cache=" + folder.resolve("other");
    assertThat(calder.run(warned, cache).err())
        .containsOnlyOnce("is ignored")
        .contains("(at case b or c)");
    assertThat(calder.run(warned, cache, "--case", "b").err()).contains("(at every point)");
  }

  @Test
  void cleaningKeepsWhatAnyCaseNeeds() {
    assertThat(calder.ok("cache", "gc", file, "--dry-run", "--json").json().get("removed").asList())
        .noneMatch(
            entry ->
                List.of("forward", "total-variation", "singular-values")
                    .contains(entry.asObject().get("type").asText()));
    assertThat(calder.ok("cache", "gc", file, "--case", "bump", "--dry-run").out())
        .contains("total-variation");
  }

  @Test
  void aPackedStudyKeepsItsCasesAndItsSets() throws IOException {
    Path archive = folder.resolve("study.zip");
    calder.ok(
        "pack", file, "--case", ODD, "--set", "measurements.seed=2", "-o", archive.toString());
    Path unpacked = Files.createDirectory(folder.resolve("unpacked")).resolve("study.yaml");
    try (ZipFile zip = new ZipFile(archive.toFile())) {
      Files.copy(
          zip.getInputStream(
              zip.stream()
                  .filter(e -> e.getName().endsWith("study.yaml"))
                  .findFirst()
                  .orElseThrow()),
          unpacked);
    }
    Calder.Reply again = calder.run(unpacked.toString());
    assertThat(again.computed()).isEmpty();
    assertThat(again.json().get("sweep").asList())
        .containsExactly(first.json().get("sweep").asList().get(4));
  }

  @Test
  void theShippedStudiesHaveTheKeysOfTheSingleExamples() {
    Map<String, String> folders =
        Map.of("paper", "", "best", "best/", "gauss-newton", "gauss-newton/");
    List<Pipeline> cases = points("paper.yaml");
    assertThat(cases).hasSize(5);
    for (Pipeline point : cases) {
      folders.forEach((method, place) -> assertSame(point, method, place));
    }
    assertThat(points("waves/examples.yaml"))
        .hasSize(3)
        .allSatisfy(point -> assertSame(point, "metrics", "waves/"));
  }

  private static void assertSame(Pipeline point, String method, String place) {
    String single = place + point.overrides().get(Study.CASE).asText() + ".yaml";
    assertThat(history(point, method))
        .as(single)
        .isEqualTo(history(points(single).get(0), "metrics"));
  }

  private static List<Pipeline> points(String name) {
    return Study.load(
            Calder.ROOT.resolve("pipelines/" + name),
            List.of("sweep=null"),
            Catalog.load(List.of()))
        .points();
  }

  /** All that enters the key of a stage, and so on for its inputs. */
  private static Json history(Pipeline point, String stage) {
    Step<?> step = point.step(stage);
    return Json.object(new TreeMap<>(step.wiring()), source -> history(point, source))
        .with("own key", step.recipe(Map.of()).key());
  }
}

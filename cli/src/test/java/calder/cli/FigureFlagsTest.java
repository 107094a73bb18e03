package calder.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The flags of {@code export} and {@code report}. What the figures show is tested in views. */
class FigureFlagsTest {
  private static final String PIPELINE =
      """
      stages:
        slope: {type: command, run: [cat, slope.csv], files: [slope.csv], schema: inversion}
        twice: {type: command, run: [cat, twice.csv], schema: inversion}
        q: {type: formula, real: "x + 2 * y"}
        probes: {type: polar-probes, radii: 2, angles: 2}
        readings: {type: command, run: [cat, readings.csv], schema: readings}
        scores: {type: command, run: [cat, scores.csv], schema: metrics}
        nothing: {type: command, run: [echo, a], schema: [a]}
      """;

  @TempDir static Path folder;
  private static Calder calder;
  private static String file;

  @BeforeAll
  static void compute() {
    calder = new Calder(folder);
    calder.write("slope.csv", "x,y,re,im\n0,0,0,0\n4,0,4,0\n0,4,8,0\n4,4,12,0\n");
    calder.write("twice.csv", "x,y,re,im\n0,0,0,0\n4,0,8,0\n0,4,16,0\n4,4,24,0\n");
    calder.write("readings.csv", "drive,sensor,eps,re,im\n0,0,1,1,0\n1,0,1,2,0\n1,2,1,3,0\n");
    calder.write("scores.csv", "name,value\nerror,1\n");
    file = calder.write("images.yaml", PIPELINE);
    calder.run(file);
    calder.run(file, "--set", "q.real=x");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "slope --size 17cm | width=\"170mm\"",
        "slope --title Slope | >Slope<",
        "slope --range 500,900 | >700<",
        "slope --column im | >Recovered Im q<",
        "slope --with twice --cut 1,0:4,3 | >distance from (1, 0)<",
        "slope --with FILE:twice --label a<b --label B | >a&lt;b<",
        "q --with q.real=x | >q.real=x<",
        "readings --drive 1 --sensor 2 | >Drive 1, sensor 2<",
        "slope --format vtu | Name=\"exact_re\"",
        "slope --format pdf | %PDF-1.4"
      })
  void eachFlagReachesTheFigure(String arguments, String mark) {
    assertThat(calder.ok(export("svg", arguments)).out()).contains(mark);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "slope --size 17 | in cm, mm, in, pt or px",
        "slope --size 900cm | from 2 to 60 cm",
        "slope --range 1,0 | the least value and then the greatest",
        "slope --range 0,NaN | the least value and then the greatest",
        "probes --range 0,1 | this figure has none",
        "slope --cut 1,1:1,1 | two different points",
        "slope --cut 0,0,0:1,1,1 | needs 2 coordinates",
        "slope --cut 9,9:9,8 | misses slope",
        "slope --with probes | probes is not an image",
        "slope --with no.yaml:slope | there is no file no.yaml",
        "slope --with twice --label A | one --label for each image",
        "slope --column noise | The image has re, im",
        "slope --slice z=0 | It is for slices of a solid",
        "slope --slice w=0 | write each plane once",
        "slope --drive 1 | It is for a survey",
        "slope --title T --format csv | no effect on csv"
      })
  void aChoiceThatCannotBeMetIsRefused(String arguments, String cause) {
    assertThat(calder.refused(export("pdf", arguments))).contains(cause);
  }

  @Test
  void aSliceMovesInAFigureAndInTheReport() {
    String solid =
        calder.write(
            "solid.yaml", "stages: {mesh: {type: box-mesh, box: [0, 1, 0, 1, 0, 1], size: 1}}");
    calder.run(solid);
    assertThat(
            calder.ok("export", solid, "mesh", "--format", "svg", "--slice", "z=0.1,y=0.2").out())
        .contains(">Mesh, z = 0.1<", ">Mesh, y = 0.2<");
    assertThat(calder.ok("report", solid, "-o", "-", "--slice", "x=0.25").out())
        .contains(">Mesh, x = 0.25<");
  }

  @Test
  void aTableWithNoFigureLeavesNoFile() {
    Path png = folder.resolve("scores.png");
    assertThat(calder.refused("export", file, "scores", "-o", png.toString()))
        .contains("scores has no figure");
    assertThat(calder.refused("export", file, "nothing", "-o", png.toString()))
        .contains("nothing has no rows");
    assertThat(png).doesNotExist();
  }

  @Test
  void aReportGoesToItsFileAndNeverOverAnInput() {
    Path output = folder.resolve("out/report.html");
    calder.ok("report", file, "-o", output.toString());
    assertThat(output).content(UTF_8).contains("Reconstruction</h2>");
    assertThat(calder.refused("report", file, "-o", folder.resolve("slope.csv").toString()))
        .contains("would change");
  }

  @Test
  void aReportSaysHowToComputeWhatItLacks() {
    Calder fresh = new Calder(folder.resolve("fresh"));
    assertThat(fresh.refused("report", file, "-o", "-")).contains("calder run");
    fresh.run(file, "--until", "probes");
    assertThat(fresh.ok("report", file, "-o", "-").err()).contains("the report lacks stages");
  }

  @Test
  void aPngNeedsNeitherADisplayNorTheSystemsFontsNorThePdfLibrary()
      throws IOException, InterruptedException {
    Path log = folder.resolve("classes.log");
    Path png = folder.resolve("bare.png");
    ProcessBuilder java =
        new ProcessBuilder(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-Xlog:class+load:file=" + log,
            "--add-opens=java.base/java.nio=ALL-UNNAMED",
            "-cp",
            System.getProperty("java.class.path"),
            Main.class.getName(),
            "export",
            file,
            "slope",
            "--cache",
            calder.cache().toString(),
            "-o",
            png.toString());
    java.environment().put("DISPLAY", "not a display");
    assertThat(
            java.redirectError(ProcessBuilder.Redirect.INHERIT)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start()
                .waitFor())
        .isZero();
    assertThat(png).hasBinaryContent(calder.ok("export", file, "slope", "--format", "png").bytes());
    assertThat(Files.readAllLines(log))
        .anyMatch(line -> line.contains("SunGraphics2D"))
        .noneMatch(line -> line.contains("FontManager") || line.contains("FontConfig"))
        .noneMatch(line -> line.contains("pdfbox.pdmodel"));
  }

  private static String[] export(String format, String arguments) {
    return Stream.of(("export FILE --format " + format + " " + arguments).split(" "))
        .map(word -> word.replace("FILE", file))
        .toArray(String[]::new);
  }
}

package calder.views.figure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import calder.cache.Entry;
import calder.cache.Manifest;
import calder.cli.figure.Illustrator;
import calder.engine.run.StudyPoint;
import calder.schemas.Datasets;
import calder.schemas.InputException;
import calder.schemas.Schema;
import calder.views.Bench;
import calder.views.Drawing;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.ServiceLoader;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class KindsOfFigureTest {
  /** No stage has its usual name, and those that sound usual are of another kind. */
  private static final String RENAMED =
      """
      stages:
        potential: {type: polygon-mesh, vertices: [[0, 0], [2, 0], [2, 1], [0, 1]], size: 0.25}
        mesh:  {type: formula, real: "x + 2*y", imag: "0.5"}
        other: {type: formula, real: "7"}
        p: {type: polar-probes, radii: 8, angles: 8, max_radius: 3}
        f: {type: forward, degree: 1, eps: {min: -0.1, max: 0.1, count: 12},
            inputs: {mesh: potential, potential: mesh, probes: p}}
        n: {type: noise, level: 0.001, inputs: {forward: f}}
        d: {type: series-fit, inputs: {measurements: n}}
        hat: {type: fourier, inputs: {derivatives: d}}
        e: {type: exact-fourier, inputs: {mesh: potential, potential: other, probes: p}}
        g: {type: pixel-grid, cells: 12, inputs: {mesh: potential}}
        s: {type: singular-values, inputs: {fourier: hat, grid: g}}
        i: {type: tikhonov, lambda: auto, complex: true, inputs: {fourier: hat, grid: g}}
        m: {type: metrics, inputs: {inversion: i, potential: mesh}}
      """;

  @TempDir static Path folder;
  private static Bench bench;
  private static String file;
  private static StudyPoint run;

  @BeforeAll
  static void compute() {
    bench = new Bench(folder);
    file = bench.write("renamed.yaml", RENAMED);
    run = bench.run(file);
  }

  @ParameterizedTest
  @CsvSource({
    "potential, y",
    "mesh, Im q",
    "p, Frequencies of 64 probes",
    "f, branch 1",
    "n, fit",
    "d, 'ξ = (0, 0)'",
    "d.fit, fit",
    "hat, Exact Im ℱ(q)",
    "e, Re ℱ(q)",
    "g, Grid of 72 pixels",
    "s, Singular values of E",
    "i, Recovered Im q",
    "i.curve, Misfit to the data"
  })
  void everyKindOfStageHasAFigureInBothFormats(String stage, String text) {
    Drawing svg = bench.svg(file, stage);
    assertThat(svg.texts()).contains(text);
    BufferedImage png = Drawing.png(bench.figure(file, stage).png());
    assertThat(png.getWidth() / 2).hasToString(svg.elements("svg").get(0).getAttribute("width"));
    int[] pixels = png.getRGB(0, 0, png.getWidth(), png.getHeight(), null, 0, png.getWidth());
    assertThat(Arrays.stream(pixels).filter(rgb -> rgb != -1).count())
        .isGreaterThan(pixels.length / 100);
  }

  @Test
  void everyDatasetButTheMetricsHasAFigure() {
    List<String> drawn =
        ServiceLoader.load(Illustrator.class).stream()
            .flatMap(each -> ((Exhibit) each.get()).kinds().stream())
            .map(Schema::name)
            .toList();
    assertThat(Datasets.ALL)
        .map(Schema::name)
        .filteredOn(name -> !drawn.contains(name))
        .containsExactly("metrics");
  }

  @Test
  void theExactFourierDataAreThoseOfTheSimulatedPotential() {
    List<BufferedImage> maps = bench.svg(file, "hat").maps();
    // At ξ = 0 the real part is greatest, in the exact data and in the recovered.
    for (BufferedImage map : maps.subList(0, 2)) {
      int centre = map.getRGB(map.getWidth() / 2, map.getHeight() / 2);
      // It changes its sign further out, so the scale ends in dark red.
      assertThat((centre >> 16) & 0xFF).isBetween(0x82, 0x90);
      assertThat(centre & 0xFF).isLessThan(0x30);
    }
  }

  @Test
  void aResultNamedByItsKeyOrACopyOfItsFileIsStillDrawn() throws IOException {
    String key = entry("i").key();
    assertThat(bench.svg(key).texts()).contains("Exact Re q");
    Path copy = Files.copy(entry("i").path(Manifest.MAIN), folder.resolve("copy.parquet"));
    Bench elsewhere = new Bench(folder.resolve("elsewhere"));
    assertThat(elsewhere.figure(copy.toString()).svg())
        .contains("Recovered Re q")
        .doesNotContain("Exact");
  }

  @Test
  void theVtuOfAnImageHasEachPixelAsASquareWithItsExactValue() {
    Drawing vtu = bench.vtu(file, "i");
    double[][] columns =
        Stream.of("x", "y", "re", "im")
            .map(bench.table(file, "i")::doubles)
            .toArray(double[][]::new);
    double[] points = vtu.array("Points");
    double[] corners = vtu.array("connectivity");
    assertThat(points).hasSize(3 * 13 * 7);
    assertThat(vtu.array("types")).hasSize(72).containsOnly(9);
    for (int cell = 0; cell < 72; cell++) {
      double[] row = {columns[0][cell], columns[1][cell], columns[2][cell], columns[3][cell]};
      for (int corner = 0; corner < 4; corner++) {
        int at = 3 * (int) corners[4 * cell + corner];
        assertThat(12 * (points[at] - row[0])).isCloseTo(corner % 3 == 0 ? -1 : 1, within(1e-9));
        assertThat(12 * (points[at + 1] - row[1])).isCloseTo(corner < 2 ? -1 : 1, within(1e-9));
      }
      assertThat(vtu.array("re")[cell]).isEqualTo(row[2]);
      assertThat(vtu.array("exact_re")[cell]).isEqualTo(row[0] + 2 * row[1]);
      assertThat(vtu.array("difference_im")[cell]).isEqualTo(row[3] - 0.5);
    }
  }

  @Test
  void theVtuOfAPotentialHasItsValuesAtTheCentresOfTheTriangles() {
    Drawing vtu = bench.vtu(file, "mesh");
    double[] points = vtu.array("Points");
    double[] re = vtu.array("re");
    double[] corners = vtu.array("connectivity");
    for (int cell = 0; cell < corners.length / 3; cell++) {
      double mean =
          Arrays.stream(corners, 3 * cell, 3 * cell + 3)
                  .map(v -> points[3 * (int) v] + 2 * points[3 * (int) v + 1])
                  .sum()
              / 3;
      assertThat(re[cell]).isCloseTo(mean, within(1e-12));
    }
    assertThat(vtu.array("types")).hasSize(bench.table(file, "potential").rows()).containsOnly(5);
    assertThat(bench.vtu(file, "hat").array("sigma")).hasSize(64);
  }

  @Test
  void aCopyOfASideTableIsNotTakenForItsMainTable() throws IOException {
    String copy = Files.copy(entry("i").path("curve"), folder.resolve("curve.parquet")).toString();
    assertThat(bench.svg(copy).texts()).contains("Misfit to the data");
    assertThatThrownBy(() -> bench.vtu(copy))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("no geometry");
  }

  @Test
  void aTableWithNoFigureOrGeometryIsRefused() {
    assertThatThrownBy(() -> bench.figure(file, "m"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("m has no figure");
    assertThatThrownBy(() -> bench.vtu(file, "n"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("no geometry");
  }

  @Test
  void theReportHasEachSectionOnceAndInOrder() {
    assertThat(Pattern.compile("<h2[^>]*>(.*)</h2>").matcher(bench.report(file)).results())
        .map(match -> match.group(1))
        .containsExactly(
            "Reconstruction",
            "Quality of the data",
            "Fourier data",
            "Measurements",
            "Regularization",
            "Set-up",
            "Stages",
            "Pipeline");
  }

  private static Entry entry(String stage) {
    return run.outcome(stage).result().orElseThrow();
  }
}

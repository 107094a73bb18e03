package calder.views.figure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import calder.cli.figure.Figure;
import calder.cli.figure.Selection;
import calder.schemas.InputException;
import calder.views.Bench;
import calder.views.Drawing;
import java.awt.image.BufferedImage;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.w3c.dom.Element;

class SurveyFiguresTest {
  /** With q = 0, the solution for the drive x + 2y is that function. */
  private static final String PIPELINE =
      """
      stages:
        mesh: {type: polygon-mesh, vertices: [[0, 0], [1, 0], [1, 1], [0, 1]], size: 0.12}
        potential: {type: formula, real: "0"}
        patches: {type: patch-survey, centres: [[1, 0.5], [0.5, 1]], width: 0.5}
        survey: {type: formula-survey, drives: [y - 0.5, x + 2 * y], sensors: ["1", x]}
        field: {type: field, drive: 1, eps: 3, degree: 2}
        readings: {type: command, run: [cat, readings.csv], schema: readings}
        unfitted: {type: command, run: [cat, readings.csv], schema: readings}
        responses: {type: response-fit, terms: 1}
      """;

  private static final double[] EPS = {-3, -2, -1, 1, 2, 3};

  @TempDir static Path folder;
  private static Bench bench;
  private static String file;

  @BeforeAll
  static void compute() {
    bench = new Bench(folder);
    StringBuilder readings = new StringBuilder("drive,sensor,eps,re,im\n");
    // Drive 1 is not read by sensor 1. The linear term is a thousand times the response.
    for (int pair = 0; pair < 3; pair++) {
      for (double eps : EPS) {
        double reading = 1000 * eps + (pair - 1) * eps * eps;
        readings.append("%s,%s,%s,%s,0\n".formatted(pair / 2, pair % 2, eps, reading));
      }
    }
    bench.write("readings.csv", readings.toString());
    file = bench.write("survey.yaml", PIPELINE);
    bench.run(file);
  }

  @ParameterizedTest
  @ValueSource(strings = {"readings", "unfitted", "responses.fit"})
  void readingsAreDrawnWithoutTheirLinearTerm(String stage) {
    Drawing drawing = Drawing.of(ofDrive(stage, 1).svg());
    assertThat(drawing.texts()).contains("Drive 1, sensor 0", "reading − Lε");
    assertThat(drawing.texts().contains("fit")).isEqualTo(!stage.equals("unfitted"));
    // Each dot is two points of the path.
    double[] dots = drawing.heights("#0072b2");
    for (int i = 0; i < EPS.length; i++) {
      assertThat(1 + 8 * (dots[2 * i] - dots[4]) / (dots[0] - dots[4]))
          .isCloseTo(EPS[i] * EPS[i], within(0.01));
    }
  }

  @Test
  void responsesAreAMatrixOfDrivesAndSensorsWithAGapForAMissingPair() {
    Drawing drawing = bench.svg(file, "responses");
    assertThat(Drawing.colours(drawing.maps().get(0)))
        .containsExactly(0xFFF5F5F5, 0, 0xFF124391, 0xFF821923);
    assertThat(drawing.elements("path")).map(path -> path.getAttribute("fill")).contains("#8c959f");
  }

  @Test
  void patchesAreNumberedBesideTheirPlacesInsideTheDomain() {
    List<Element> texts = bench.svg(file, "patches").elements("text");
    assertThat(texts.subList(0, 2)).map(Element::getTextContent).containsExactly("0", "1");
    double right = number(texts.get(0), "x") - number(texts.get(1), "x");
    double down = number(texts.get(0), "y") - number(texts.get(1), "y");
    // Half the square is 154 long on the canvas.
    assertThat(right).isBetween(125.0, 150.0).isCloseTo(down, within(0.1));
  }

  @Test
  void aDriveIsRedWhereItIsPositive() {
    List<Element> rim =
        bench.svg(file, "survey").elements("path").stream()
            .filter(path -> path.getAttribute("stroke-width").equals("7"))
            .toList();
    Comparator<Element> downwards =
        Comparator.comparingDouble(
            path -> Double.parseDouble(path.getAttribute("d").split("[ L]", -1)[1]));
    List<Element> drive = rim.subList(rim.size() / 2, rim.size());
    assertThat(drive.stream().sorted(downwards).map(path -> path.getAttribute("stroke")).toList())
        .satisfies(colours -> assertThat(colours.get(10)).isEqualTo("#821923"))
        .satisfies(colours -> assertThat(colours.get(colours.size() - 10)).isEqualTo("#124391"));
    assertThatThrownBy(() -> ofDrive("survey", 2))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("drives are numbered from 0 to 1");
  }

  @Test
  void aFieldIsDrawnAndWrittenWithItsValuesAtTheNodes() {
    Drawing vtu = bench.vtu(file, "field");
    double[] points = vtu.array("Points");
    double[] u = vtu.array("re");
    assertThat(u).hasSize(points.length / 3);
    for (int node = 0; node < u.length; node++) {
      assertThat(u[node])
          .isCloseTo(3 * (points[3 * node] + 2 * points[3 * node + 1]), within(1e-9));
    }
    BufferedImage map = Drawing.of(bench.figure(file, "field").ranged(2, 4).svg()).maps().get(0);
    // u is 3 halfway up the left side.
    assertThat(map.getRGB(0, 200) >> 8 & 0xFF)
        .isCloseTo(Drawing.VIRIDIS_MIDDLE >> 8 & 0xFF, within(1));
    assertThat(map.getRGB(0, 399)).isEqualTo(Drawing.VIRIDIS_LOW);
  }

  @Test
  void theReportHasASectionOnEachPart() {
    assertThat(bench.report(file))
        .containsSubsequence(
            "Responses</h2>",
            "Readings</h2>",
            ">fit<",
            "Survey</h2>",
            ">Patches<",
            "Solutions</h2>")
        .doesNotContain("cannot be drawn");
  }

  private static double number(Element element, String attribute) {
    return Double.parseDouble(element.getAttribute(attribute));
  }

  private static Figure ofDrive(String stage, int drive) {
    return bench.figure(
        List.of(file, stage),
        new Selection(Map.of(), Optional.empty(), OptionalInt.of(drive), OptionalInt.empty()));
  }
}

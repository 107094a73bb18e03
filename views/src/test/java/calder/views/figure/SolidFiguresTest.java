package calder.views.figure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import calder.cli.figure.Selection;
import calder.schemas.InputException;
import calder.views.Bench;
import calder.views.Drawing;
import calder.views.canvas.Canvas;
import calder.views.map.CutLine;
import java.awt.image.BufferedImage;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SolidFiguresTest {
  /** The image is 4 × 3 × 2 unit voxels of 1, with a void in the one at (2.5, 0.5, 1.5). */
  private static final String PIPELINE =
      """
      stages:
        mesh: {type: box-mesh, box: [0, 4, 0, 3, 0, 2], size: 1}
        potential: {type: formula, real: "bump(x - 1, y - 2, z - 0.5, 0.5)"}
        flat: {type: command, run: [cat, flat.csv], schema: inversion}
        image: {type: command, run: [cat, image.csv], schema: inversion}
        probes: {type: listed-probes, frequencies: [[0, 0, 1], [0.5, 0, 0.25]]}
        fourier: {type: command, run: [cat, fourier.csv], schema: fourier}
        survey: {type: patch-survey, centres: [[2, 1.5, 2], [0, 1.5, 1]], width: 2.9}
      """;

  @TempDir static Path folder;
  private static Bench bench;
  private static String file;

  @BeforeAll
  static void compute() {
    bench = new Bench(folder);
    bench.write(
        "image.csv",
        IntStream.range(0, 24)
            .mapToObj(
                i -> "%s.5,%s.5,%s.5,%s,0\n".formatted(i % 4, i / 4 % 3, i / 12, i == 14 ? 0 : 1))
            .collect(Collectors.joining("", "x,y,z,re,im\n", "")));
    bench.write("flat.csv", "x,y,re,im\n0,0,1,0\n1,0,2,0\n0,1,3,0\n");
    bench.write("fourier.csv", "probe,xi_x,xi_y,xi_z,re,im\n0,0,0,1,1,0\n1,0,0,2,0.5,0.1\n");
    file = bench.write("solid.yaml", PIPELINE);
    bench.run(file);
  }

  @Test
  void theThreeSlicesMeetInTheStrongestFeatureEvenIfItIsAVoid() {
    Drawing drawing = sliced(Map.of());
    assertThat(drawing.texts())
        .contains("Recovered q, z = 1.5", "Recovered q, y = 0.5", "Recovered q, x = 2.5");
    // An image's lines run downwards.
    assertThat(drawing.maps().stream().map(SolidFiguresTest::voids))
        .containsExactly("..../..../..o.", "..o./....", "o../...");
  }

  @Test
  void aChosenPlaneMovesOneSliceAndOneThatMissesIsRefused() {
    Drawing drawing = sliced(Map.of(2, 0.0));
    assertThat(drawing.maps().stream().map(SolidFiguresTest::voids))
        .containsExactly("..../..../....", "..o./....", "o../...");
    assertThatThrownBy(() -> sliced(Map.of(1, 3.5)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("y=3.5 misses the solid, which reaches from 0 to 3");
    assertThat(bench.report(file, Map.of(0, 0.25)))
        .contains(">Exact q, x = 0.25<", ">Recovered q, x = 0.25<", ">Mesh, x = 0.25<")
        .doesNotContain("cannot be drawn");
  }

  @Test
  void aFormulaIsSlicedAtItsPeak() {
    List<Double> levels =
        bench.svg(file, "potential").texts().stream()
            .filter(text -> text.startsWith("q, "))
            .map(text -> Double.valueOf(text.substring("q, x = ".length())))
            .toList();
    assertThat(levels.stream().mapToDouble(level -> level).toArray())
        .containsExactly(new double[] {0.5, 2, 1}, within(0.05));
  }

  @Test
  void eachPatchIsSeenOnlyFromTheSideThatItIsOn() {
    Drawing drawing = bench.svg(file, "survey");
    List<String> sides =
        drawing.texts().stream().filter(text -> text.startsWith("Patches")).toList();
    List<BufferedImage> maps = drawing.maps();
    assertThat(
            IntStream.range(0, 6)
                .filter(i -> (maps.get(i).getRGB(100, 100) & 0xFFFFFF) != Canvas.GRID))
        .map(sides::get)
        .containsExactly("Patches, +z side", "Patches, −x side");
  }

  @Test
  void noFigureOrGridDropsTheThirdAxis() {
    assertThat(bench.svg(file, "probes").texts()).contains("ξ₃");
    assertThat(bench.svg(file, "fourier").texts()).contains("|ξ|");
    assertThat(bench.vtu(file, "probes").array("Points")).containsExactly(0, 0, 1, 0.5, 0, 0.25);
    CutLine planar = new CutLine(new double[3], new double[] {1, 1, 0}, 2);
    assertThatThrownBy(() -> bench.images(file, "image").cut(planar))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("needs 3 coordinates");
    assertThatThrownBy(() -> bench.images(file, "image", "flat"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("one is a solid and the other a plane");
    assertThat(bench.svg(file, "flat").texts()).doesNotContain("Exact q");
  }

  @Test
  void theTetrahedraOfAVtuFileAreRightHandedAndFillTheBox() {
    Drawing vtu = bench.vtu(file, "mesh");
    assertThat(vtu.array("types")).containsOnly(10);
    double[] points = vtu.array("Points");
    double[] corners = vtu.array("connectivity");
    double total = 0;
    for (int first = 0; first < corners.length; first += 4) {
      double[][] edge = new double[3][3];
      for (int i = 0; i < 9; i++) {
        edge[i / 3][i % 3] =
            points[3 * (int) corners[first + 1 + i / 3] + i % 3]
                - points[3 * (int) corners[first] + i % 3];
      }
      double volume = 0;
      for (int i = 0; i < 3; i++) {
        volume +=
            edge[0][i]
                * (edge[1][(i + 1) % 3] * edge[2][(i + 2) % 3]
                    - edge[1][(i + 2) % 3] * edge[2][(i + 1) % 3])
                / 6;
      }
      assertThat(volume).isPositive();
      total += volume;
    }
    assertThat(total).isCloseTo(24, within(1e-9));
  }

  @Test
  void aVoxelIsAHexahedronWithItsCornersInVtksOrder() {
    Drawing vtu = bench.vtu(file, "image");
    double[] points = vtu.array("Points");
    assertThat(points).hasSize(3 * 5 * 4 * 3);
    assertThat(vtu.array("types")).hasSize(24).containsOnly(12);
    assertThat(vtu.array("re")[14]).isZero();
    assertThat(
            Arrays.stream(vtu.array("connectivity"), 8 * 14, 8 * 15)
                .flatMap(v -> Arrays.stream(points, 3 * (int) v, 3 * (int) v + 3))
                .toArray())
        .containsExactly(2, 0, 1, 3, 0, 1, 3, 1, 1, 2, 1, 1, 2, 0, 2, 3, 0, 2, 3, 1, 2, 2, 1, 2);
  }

  private static String voids(BufferedImage map) {
    return IntStream.range(0, map.getHeight())
        .mapToObj(
            y ->
                IntStream.range(0, map.getWidth())
                    .mapToObj(x -> map.getRGB(x, y) == Drawing.VIRIDIS_LOW ? "o" : ".")
                    .collect(Collectors.joining()))
        .collect(Collectors.joining("/"));
  }

  private static Drawing sliced(Map<Integer, Double> planes) {
    Selection selection =
        new Selection(planes, Optional.of("re"), OptionalInt.empty(), OptionalInt.empty());
    return Drawing.of(bench.figure(List.of(file, "image"), selection).svg());
  }
}

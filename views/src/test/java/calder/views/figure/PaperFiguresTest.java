package calder.views.figure;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import calder.cli.figure.Figure;
import calder.views.Bench;
import calder.views.Drawing;
import calder.views.map.CutLine;
import calder.views.plot.Size;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDResources;
import org.apache.pdfbox.rendering.PDFRenderer;
import org.apache.pdfbox.text.PDFTextStripper;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.w3c.dom.Element;

/** The images are written out here, so that what a figure must show is known. */
class PaperFiguresTest {
  private static final String PIPELINE =
      """
      stages:
        slope: {type: command, run: [cat, slope.csv], files: [slope.csv], schema: inversion}
        twice: {type: command, run: [cat, twice.csv], files: [twice.csv], schema: inversion}
        q: {type: formula, real: "x + 2 * y"}
      """;

  @TempDir static Path folder;
  private static Bench bench;
  private static String file;

  @BeforeAll
  static void compute() {
    bench = new Bench(folder);
    bench.write("slope.csv", image(1));
    bench.write("twice.csv", image(2));
    file = bench.write("images.yaml", PIPELINE);
    bench.run(file);
  }

  /** A multiple of x + 2y at the whole numbers from 0 to 4, which for 1 reaches 12. */
  private static String image(int factor) {
    return IntStream.range(0, 25)
        .mapToObj(i -> "%s,%s,%s,0\n".formatted(i % 5, i / 5, factor * (i % 5 + 2 * (i / 5))))
        .collect(Collectors.joining("", "x,y,re,im\n", ""));
  }

  @Test
  void aPdfHasTheChosenSizeAnEmbeddedFontAndItsTextAsText() throws IOException {
    String title = "λ (50 %) \\ <b> 漢";
    byte[] bytes = figure("slope").titled(title).sized(Size.parse("6x2in")).pdf();
    try (PDDocument pdf = Loader.loadPDF(bytes)) {
      assertThat(pdf.getPage(0).getMediaBox().getWidth()).isCloseTo(432, within(0.01f));
      assertThat(pdf.getPage(0).getMediaBox().getHeight()).isCloseTo(144, within(0.01f));
      PDResources resources = pdf.getPage(0).getResources();
      assertThat(resources.getFontNames()).hasSize(1);
      for (COSName font : resources.getFontNames()) {
        assertThat(resources.getFont(font).isEmbedded()).isTrue();
      }
      assertThat(new PDFTextStripper().getText(pdf)).contains("λ (50 %) \\ <b> �", "Recovered q");
    }
    assertThat(new String(bytes, ISO_8859_1)).startsWith("%PDF-1.4").doesNotContain("SMask");
    assertThat(figure("slope").titled(title).sized(Size.parse("6x2in")).pdf()).isEqualTo(bytes);
  }

  @Test
  void aPdfLooksLikeThePng() throws IOException {
    BufferedImage png = Drawing.png(figure("twice").png());
    try (PDDocument pdf = Loader.loadPDF(figure("twice").pdf())) {
      BufferedImage page = new PDFRenderer(pdf).renderImageWithDPI(0, 192.01f);
      int different = 0;
      for (int y = 0; y < png.getHeight(); y++) {
        for (int x = 0; x < png.getWidth(); x++) {
          int green = (png.getRGB(x, y) & 0xFF00) - (page.getRGB(x, y) & 0xFF00);
          different += Math.abs(green) > 40 << 8 ? 1 : 0;
        }
      }
      assertThat(different).isLessThan(png.getWidth() * png.getHeight() / 50);
    }
  }

  @ParameterizedTest
  @CsvSource({"900x400px, 900, 400", "5.08x2.54cm, 600, 300", "144pt x 254mm, 600, 3000"})
  void aPngHasTheChosenPixelsOr300ToTheInch(String size, int width, int height) {
    BufferedImage png = Drawing.png(figure("slope").sized(Size.parse(size)).png());
    assertThat(List.of(png.getWidth(), png.getHeight())).containsExactly(width, height);
  }

  @Test
  void atAPagesWidthTheTextIsAtLeastSixPoints() {
    Drawing drawing = Drawing.of(figure("slope").sized(Size.parse("17cm")).svg());
    Element root = drawing.elements("svg").get(0);
    assertThat(root.getAttribute("width")).isEqualTo("170mm");
    double points =
        170 / 25.4 * 72 / Double.parseDouble(root.getAttribute("viewBox").split(" ", -1)[2]);
    assertThat(drawing.elements("text"))
        .allMatch(text -> points * Double.parseDouble(text.getAttribute("font-size")) > 5.99);
  }

  @Test
  void aChosenRangeColoursTheImageAndLeavesTheDifferenceAlone() {
    List<BufferedImage> maps = maps(figure("twice").ranged(-12, 12));
    // The corner at the origin is 0 in all three, and the opposite one 12, 24 and 12.
    assertThat(maps.get(1).getRGB(0, 4)).isEqualTo(Drawing.VIRIDIS_MIDDLE);
    assertThat(maps.get(1).getRGB(4, 0)).isEqualTo(Drawing.VIRIDIS_HIGH);
    assertThat(Drawing.colours(maps(figure("twice").ranged(0, 1)).get(2)))
        .isEqualTo(Drawing.colours(maps(figure("twice")).get(2)));
  }

  @Test
  void methodsSideBySideShareOneScaleAndOneBar() {
    Drawing drawing =
        Drawing.of(bench.images(file, "slope", "twice").sideBySide(Bench.whole()).svg());
    assertThat(drawing.texts()).contains("Exact", "slope", "twice");
    // Both are 12 at these pixels.
    assertThat(drawing.maps().get(1).getRGB(4, 0)).isEqualTo(drawing.maps().get(2).getRGB(2, 2));
    // The exact q is negative in a corner of the box, so the scale diverges and ends in dark red.
    assertThat(drawing.maps().get(2).getRGB(4, 0)).isEqualTo(0xFF821923);
    assertThat(drawing.elements("image")).hasSize(4);
  }

  @Test
  void aCutFollowsItsLineThroughEveryImage() {
    CutLine line = new CutLine(new double[] {1, 0, 0}, new double[] {4, 3, 0}, 2);
    Drawing drawing = Drawing.of(bench.images(file, "slope", "twice").cut(line).svg());
    assertThat(drawing.texts()).contains("slope", "twice", "Exact", "distance from (1, 0)");
    // Along the line the first rises evenly from 1 to 10, and the second from 2 to 20.
    double[] slope = drawing.heights("#0072b2");
    double[] twice = drawing.heights("#d55e00");
    double unit = twice[0] - slope[0];
    for (int i = 0; i < slope.length; i++) {
      double value = 1 + 9.0 * i / (slope.length - 1);
      assertThat((twice[i] - slope[i]) / unit).isCloseTo(value, within(0.02));
    }
  }

  @Test
  void aVtuFileHasNoSubnormalNumber() {
    String tiny =
        bench.write(
            "tiny.yaml",
            "stages: {f: {type: command, run: [cat, tiny.csv], schema: [{name: probe, type: integer}, xi_x, xi_y, re, im]}}");
    bench.write("tiny.csv", "probe,xi_x,xi_y,re,im\n0,1e-310,1,-4.9e-324,2.3e-308\n");
    bench.run(tiny);
    Drawing vtu = bench.vtu(tiny, "f");
    assertThat(vtu.array("Points")).containsExactly(0, 1, 0);
    assertThat(vtu.array("re")).containsExactly(0);
    assertThat(vtu.array("im")).containsExactly(2.3e-308);
  }

  private static Figure figure(String stage) {
    return bench.figure(file, stage);
  }

  private static List<BufferedImage> maps(Figure figure) {
    return Drawing.of(figure.svg()).maps();
  }

  @Test
  void anImageWithRoundedCentresIsDrawn() {
    bench.write("thirds.csv", "x,y,re,im\n0,0,0,0\n0.333,0,1,0\n0.668,0,2,0\n1,1,0,0\n");
    String thirds =
        bench.write(
            "thirds.yaml",
            "stages: {q: {type: command, run: [cat, thirds.csv], schema: inversion}}");
    bench.run(thirds);
    assertThat(bench.svg(thirds, "q").maps().get(0).getRGB(2, 1)).isEqualTo(Drawing.VIRIDIS_HIGH);
  }
}

package calder.views.figure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import calder.views.Bench;
import calder.views.Drawing;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class UncertaintyFiguresTest {
  private static final String PIPELINE =
      """
      stages:
        banded: {type: command, run: [cat, q.csv], schema: [x, y, re, im, noise, resolution, low, high]}
        bare: {type: command, run: [cat, q.csv], schema: [x, y, re, im, noise, resolution]}
      """;

  @TempDir static Path folder;
  private static Bench bench;
  private static String file;

  /** The image peaks at (1, 2), and its band reaches from 1 below it to 3 above. */
  @BeforeAll
  static void compute() {
    bench = new Bench(folder);
    StringBuilder image = new StringBuilder("x,y,re,im,noise,resolution,low,high\n");
    for (int i = 0; i < 9; i++) {
      int q = i == 7 ? 5 : 1;
      image.append(
          "%s,%s,%s,0,%s,%s,%s,%s\n".formatted(i % 3, i / 3, q, i % 3, i / 3, q - 1, q + 3));
    }
    bench.write("q.csv", image.toString());
    file = bench.write("uncertain.yaml", PIPELINE);
    bench.run(file);
  }

  @Test
  void noiseAndResolutionAreMappedOnScalesOfTheirOwn() {
    Drawing drawing = Drawing.of(bench.figure(file, "banded").ranged(0, 100).svg());
    assertThat(drawing.texts()).containsSubsequence("Recovered q", "Noise", "Resolution");
    assertThat(drawing.maps().get(1).getRGB(2, 2)).isEqualTo(Drawing.VIRIDIS_HIGH);
    assertThat(drawing.maps().get(2).getRGB(2, 1)).isEqualTo(Drawing.VIRIDIS_MIDDLE);
  }

  @Test
  void theCutPassesThroughThePeakWithinItsBand() {
    Drawing drawing = bench.svg(file, "banded");
    assertThat(drawing.texts()).contains("Cut along y = 2", "90 % band");
    double[] line = drawing.heights("#0072b2");
    double[] band = drawing.heights("#c7e0ee");
    double unit = (line[line.length / 2] - line[0]) / 4;
    for (int i = 0; i < line.length; i++) {
      assertThat((band[i] - line[i]) / unit).isCloseTo(-1, within(0.01));
      assertThat((band[band.length - 1 - i] - line[i]) / unit).isCloseTo(3, within(0.01));
    }
  }

  @Test
  void theReportSaysWhatEachMeasureCoversAndWhichImageHasNoBand() {
    assertThat(bench.svg(file, "bare").texts()).contains("Noise").doesNotContain("90 % band");
    assertThat(bench.report(file))
        .containsSubsequence(
            "Uncertainty</h2>", ">Noise<", "Does not cover", "<td>Band<", "bare has no band")
        .containsOnlyOnce(">90 % band<");
  }
}

package calder.views.figure;

import static calder.views.Drawing.VIRIDIS_HIGH;
import static calder.views.Drawing.VIRIDIS_LOW;
import static calder.views.Drawing.VIRIDIS_MIDDLE;
import static calder.views.Drawing.colours;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import calder.cli.figure.Figure;
import calder.numerics.inversion.PixelGrid;
import calder.views.Drawing;
import calder.views.geometry.ComplexColumn;
import calder.views.map.CellPicture;
import calder.views.map.Frequencies;
import calder.views.map.Maps;
import calder.views.map.Section;
import calder.views.plot.Colours;
import calder.views.plot.Plane;
import calder.views.plot.Subplot;
import java.awt.image.BufferedImage;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class DrawingTest {
  @Test
  void truthAndReconstructionShareOneScaleAndTheDifferenceIsCentredOnZero() {
    PixelGrid cells =
        PixelGrid.ofCentres(new double[][] {{0, 1, 0}, {0, 0, 1}}, new double[] {1, 1});
    ComplexColumn exact = new ComplexColumn(new double[] {0, 1, 1}, new double[3]);
    ComplexColumn recovered = new ComplexColumn(new double[] {0, 2, 0}, new double[3]);
    Maps image = new CellPicture(cells, recovered, Optional.empty()).on(List.of(Section.PLANE));
    List<BufferedImage> maps = Drawing.of(new Figure("", image.triptych("q", exact)).svg()).maps();

    // Image rows run downwards, so the pixel at y = 1 comes first. No pixel is at (1, 1).
    assertThat(colours(maps.get(0)))
        .containsExactly(VIRIDIS_MIDDLE, 0, VIRIDIS_LOW, VIRIDIS_MIDDLE);
    assertThat(colours(maps.get(1))).containsExactly(VIRIDIS_LOW, 0, VIRIDIS_LOW, VIRIDIS_HIGH);
    assertThat(colours(maps.get(2))).containsExactly(0xFF124391, 0, 0xFFF5F5F5, 0xFF821923);
  }

  @Test
  void lightnessChangesEvenlyAlongBothColourMaps() {
    Colours sequential = Colours.covering(new double[] {0, 1});
    Colours diverging = Colours.diverging(new double[] {1});
    for (int step = 0; step < 8; step++) {
      double from = step / 8.0;
      double to = from + 1 / 8.0;
      assertThat(lightness(sequential.of(to)) - lightness(sequential.of(from)))
          .isBetween(8.0, 11.0);
      assertThat(lightness(diverging.of(from)) - lightness(diverging.of(to))).isBetween(7.0, 10.0);
      assertThat(lightness(diverging.of(-to))).isCloseTo(lightness(diverging.of(to)), within(2.0));
    }
  }

  @Test
  void eachPointOfTheFrequencyPlaneShowsItsNearestFrequency() {
    Random random = new Random(1);
    double[] x = random.ints(80, 0, 20).mapToDouble(i -> i / 19.0).toArray();
    double[] y = random.doubles(80).toArray();
    System.arraycopy(new double[] {0, 1, 0, 1}, 0, x, 0, 4);
    System.arraycopy(new double[] {0, 0, 1, 1}, 0, y, 0, 4);
    Frequencies plane = new Frequencies(x, y);
    Subplot panel = new Plane("", plane.view(200), (c, frame) -> plane.paint(c, frame, row -> row));
    BufferedImage map = Drawing.of(new Figure("", panel).svg()).maps().get(0);
    for (int i = 0; i < 2_000; i++) {
      int column = random.nextInt(map.getWidth());
      int line = random.nextInt(map.getHeight());
      double atX = (column + 0.5) / map.getWidth();
      double atY = 1 - (line + 0.5) / map.getHeight();
      int nearest =
          IntStream.range(0, 80)
              .boxed()
              .min(Comparator.comparingDouble(row -> Math.hypot(x[row] - atX, y[row] - atY)))
              .orElseThrow();
      assertThat(map.getRGB(column, line) & 0xFFFFFF).isEqualTo(nearest);
    }
  }

  /** CIE L* of an sRGB colour. */
  private static double lightness(int colour) {
    double[] weights = {0.0722, 0.7152, 0.2126};
    double luminance = 0;
    for (int i = 0; i < 3; i++) {
      double c = ((colour >> (8 * i)) & 0xFF) / 255.0;
      luminance += weights[i] * (c <= 0.04045 ? c / 12.92 : Math.pow((c + 0.055) / 1.055, 2.4));
    }
    return 116 * Math.cbrt(luminance) - 16;
  }
}

package calder.numerics.inversion;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import calder.numerics.inversion.transfer.Smoothed;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PixelGridTest {
  @Test
  void aSmoothedImageReproducesAPlane() {
    PixelGrid grid = Problems.disk(10);
    double[] image =
        IntStream.range(0, grid.size())
            .mapToDouble(i -> 4 + grid.centre(i, 0) - 2 * grid.centre(i, 1))
            .toArray();
    assertEquals(4 + 0.13 + 2 * 0.29, Smoothed.of(grid, image).at(0.13, -0.29), 1e-12);
    assertEquals(0, Smoothed.of(grid, image).at(3, 0));
  }

  @Test
  void roundedCentresWithGapsHaveTheirSpacingAndNoOther() {
    double[] thirds = {2.33, 0.33, 0.67, 0.33, 1.67};
    assertTrue(CellSpacing.fits(thirds, 1.0 / 3));
    assertFalse(CellSpacing.fits(thirds, 1.0 / 6));
    assertFalse(CellSpacing.fits(thirds, 2.0 / 3));
    assertTrue(CellSpacing.fits(new double[] {5, 5}, 0.1));
  }
}

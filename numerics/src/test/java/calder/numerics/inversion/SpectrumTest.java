package calder.numerics.inversion;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SpectrumTest {
  @Test
  void matchesTheReferenceAtThePapersSize() throws IOException {
    double[] values = Spectrum.of(Problems.disk(150), Problems.reference("fourier-ring.csv"));
    int[] indices = {1, 2, 3, 10, 20, 50};
    double[] expected = {0.588640, 0.374502, 0.374502, 0.142744, 0.0178727, 6.96201e-5};
    for (int i = 0; i < indices.length; i++) {
      assertEquals(expected[i], values[indices[i] - 1], 2e-6 * expected[i]);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 7, 150})
  void matchesADenseDecomposition(int frequencies) {
    PixelGrid grid = Problems.lopsided();
    FourierData data = Problems.random(frequencies, 7);
    double[] twice = Problems.matrix(grid, data, 2).svd(true).getSingularValues();
    Arrays.sort(twice);
    double[] values = Spectrum.of(grid, data);
    assertEquals(Math.min(frequencies, grid.size()), values.length);
    for (int i = 0; i < values.length; i++) {
      assertEquals(twice[twice.length - 1 - 2 * i], values[i], 1e-5 * values[i]);
    }
  }
}

package calder.numerics.inversion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import calder.numerics.dense.Vectors;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LineTransformTest {
  private static final int WIDTH = 5;

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 8, 9, 21, 22})
  void givesThePlainSumsWhicheverCellsAreLeftOut(int cells) {
    Random random = new Random(cells);
    double[][] values = new double[cells][cells];
    for (int k = 0; k < cells * cells; k++) {
      int degree = k / cells;
      values[degree][k % cells] = Math.cos(Math.PI * degree * (k % cells + 0.5) / cells);
    }
    LineTransform transform = new LineTransform(values);
    for (int trial = 0; trial < 20; trial++) {
      int count = 1 + random.nextInt(cells);
      double kept = random.nextDouble();
      double[][] line = new double[cells][];
      Arrays.setAll(line, c -> random.doubles(random.nextDouble() < kept ? WIDTH : 0).toArray());
      double[][] moments = new double[count][WIDTH];
      for (int k = 0; k < count * cells; k++) {
        double[] row = line[k % cells];
        Vectors.add(moments[k / cells], values[k / cells][k % cells], row, 0, row.length);
      }

      assertThat(Vectors.joined(Arrays.asList(transform.analyse(line, count, WIDTH))))
          .containsExactly(Vectors.joined(Arrays.asList(moments)), within(1e-12));

      transform.synthesize(moments, line);
      for (int cell = 0; cell < cells; cell++) {
        double[] sum = new double[line[cell].length];
        for (int k = 0; k < count; k++) {
          Vectors.add(sum, values[k][cell], moments[k]);
        }
        assertThat(line[cell]).containsExactly(sum, within(1e-11));
      }
    }
  }
}

package calder.numerics.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertEquals;

import calder.numerics.InvalidProblemException;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class PanelTest {
  private static final int ROWS = 20;
  private static final int LENGTH = 93;
  private static final int[] FIRST_FOUR = {0, 1, 2, 3};

  private final Random random = new Random(3);
  private final double[][] rows = new double[ROWS][];

  private void fillRows() {
    Arrays.setAll(rows, i -> random.doubles(LENGTH, -1, 1).toArray());
  }

  /** The definition, one sum at a time. The targets are the first rows. */
  private double[][] expected(
      int height, boolean overwrite, int[] sources, double[] factors, int width) {
    double[][] expected = Arrays.stream(rows).map(double[]::clone).toArray(double[][]::new);
    for (int t = 0; t < height; t++) {
      for (int c = 0; c < width; c++) {
        double sum = overwrite ? 0 : rows[t][c];
        for (int k = 0; k < sources.length; k++) {
          sum = Math.fma(factors[Panel.HEIGHT * k + t], rows[sources[k]][c], sum);
        }
        expected[t][c] = sum;
      }
    }
    return expected;
  }

  @Test
  void anyHeightDepthAndWidthGiveTheBitsOfTheDefinition() {
    for (int trial = 0; trial < 200; trial++) {
      fillRows();
      int height = 1 + random.nextInt(Panel.HEIGHT);
      int width = random.nextInt(LENGTH + 1);
      int[] sources = random.ints(random.nextInt(120), Panel.HEIGHT, ROWS).toArray();
      double[] factors = random.doubles((long) Panel.HEIGHT * sources.length).toArray();
      boolean overwrite = random.nextBoolean();
      for (int k = 0; overwrite && k < Math.min(height, sources.length); k++) {
        sources[k] = k;
      }
      assertBits(Kernels.fastest(0), height, overwrite, sources, factors, width);
    }
  }

  /** With the rows in arrays of their own, and flat. */
  private void assertBits(
      Kernel kernel, int height, boolean overwrite, int[] sources, double[] factors, int width) {
    double[][] expected = expected(height, overwrite, sources, factors, width);
    FlatRows flat = new FlatRows(joined(rows), LENGTH);
    Panel panel = new Panel().aim(flat, FIRST_FOUR, 0, height).read(flat);
    panel.run(kernel, overwrite, sources, factors, 0, sources.length, width);
    panel.aim(rows, 0, height).read(rows);
    panel.run(kernel, overwrite, sources, factors, 0, sources.length, width);
    assertThat(Arrays.deepEquals(rows, expected)).as("width %s", width).isTrue();
    assertThat(Arrays.equals(flat.values(), joined(expected))).as("flat, %s", width).isTrue();
  }

  private static double[] joined(double[][] parts) {
    return Arrays.stream(parts).flatMapToDouble(Arrays::stream).toArray();
  }

  @Test
  void theVectorKernelLoadsWithoutItsFlagAndGivesTheSameBits() {
    assertSameBits(Kernels.vector().orElseThrow());
  }

  @Test
  void theVectorKernelRefusesARowThatIsTooShort() {
    Kernel vector = Kernels.vector().orElseThrow();
    for (int shortRow : new int[] {1, 5}) {
      for (int width : new int[] {8, 16, 32}) {
        fillRows();
        rows[shortRow] = new double[width - 1];
        assertRefused(vector, new Panel().aim(rows, 0, Panel.HEIGHT).read(rows), 5, width);
      }
    }
  }

  @Test
  void theVectorKernelRefusesARowOutsideFlatRows() {
    Kernel vector = Kernels.vector().orElseThrow();
    for (int width : new int[] {8, 16, 32}) {
      FlatRows flat = FlatRows.zeros(ROWS, width);
      for (int outside : new int[] {-1, ROWS}) {
        Panel panel = new Panel().read(flat);
        assertRefused(vector, panel.aim(flat, FIRST_FOUR, 0, Panel.HEIGHT), outside, width);
        assertRefused(vector, panel.aim(flat, new int[] {0, outside}, 0, 2), 5, width);
      }
    }
  }

  private static void assertRefused(Kernel kernel, Panel panel, int source, int width) {
    assertThatThrownBy(
            () -> panel.run(kernel, true, new int[] {source}, new double[4], 0, 1, width))
        .isInstanceOf(IndexOutOfBoundsException.class);
  }

  @Test
  void flatRowsPastTheKernelsReachAreRefused() {
    assertThatThrownBy(() -> FlatRows.zeros(1 << 24, 64))
        .isInstanceOf(InvalidProblemException.class)
        .hasMessageContaining("16,777,216 unknowns");
  }

  @Test
  void theEmulationGivesTheSameBits() {
    assertSameBits(new EmulatedKernel());
    double[] special = {
      0, -0.0, 1, Double.MIN_VALUE, Double.MAX_VALUE, 1 / 0.0, Double.NaN, 1e-160
    };
    for (int trial = 0; trial < 300_000; trial++) {
      double a = trial % 50 == 0 ? special[random.nextInt(special.length)] : nearTies(trial);
      double b = trial % 70 == 0 ? special[random.nextInt(special.length)] : nearTies(trial);
      double c =
          switch (trial % 7) {
            case 0 -> special[random.nextInt(special.length)];
            case 1 -> -a * b;
            case 2 -> Math.scalb(a * b, random.nextInt(130) - 65);
            default -> nearTies(trial);
          };
      assertEquals(Math.fma(a, b, c), EmulatedKernel.fma(a, b, c), () -> a + " " + b + " " + c);
    }
  }

  /** Numbers with few bits set, whose sums often fall midway between two doubles. */
  private double nearTies(int trial) {
    double value =
        trial % 3 == 0
            ? 1 + random.nextDouble()
            : 1 + Math.scalb(random.nextInt(7) - 3.0, -random.nextInt(54));
    int reach = trial % 11 == 0 ? 1000 : 40;
    return Math.scalb(random.nextBoolean() ? value : -value, random.nextInt(2 * reach) - reach);
  }

  private void assertSameBits(Kernel vector) {
    for (int width = 0; width <= LENGTH; width++) {
      fillRows();
      boolean overwrite = width % 2 == 0;
      int[] sources = random.ints(9, overwrite ? 0 : Panel.HEIGHT, ROWS).toArray();
      double[] factors = random.doubles((long) Panel.HEIGHT * sources.length).toArray();
      assertBits(vector, Panel.HEIGHT, overwrite, sources, factors, width);
    }
  }
}

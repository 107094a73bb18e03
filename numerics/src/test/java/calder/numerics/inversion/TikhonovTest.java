package calder.numerics.inversion;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TikhonovTest {
  private static final PixelGrid GRID = Problems.lopsided();

  private static SimpleMatrix form(Penalty penalty, int channels) {
    SimpleMatrix form = SimpleMatrix.identity(channels * GRID.size());
    SimpleMatrix slopes = Problems.differences(GRID, channels, 1 / 0.2, 1 / 0.15);
    double halfLongestSide = 9 * 0.2 / 2;
    return penalty == Penalty.L2
        ? form
        : form.divide(halfLongestSide * halfLongestSide).plus(slopes.transpose().mult(slopes));
  }

  @Test
  void matchesTheReferenceAtThePapersSize() throws IOException {
    FourierData data = Problems.reference("fourier-two-bumps.csv");
    Prior prior = new Prior(Penalty.H1, Bounds.NONE, false);
    Fit fit = Inversion.of(Problems.disk(150), data, prior).solve(1e-8, Stopping.DEFAULT).fit();
    assertEquals(1.68542823e-2, fit.misfit(), 1e-10);
    assertEquals(2.99021485e4, fit.penalty(), 1e-3);
    assertEquals(1.71533038e-2, fit.objective(), 1e-10);
  }

  @ParameterizedTest
  @CsvSource({"H1, 1, 200", "L2, 1, 5", "H1, 2, 2500", "L2, 2, 200"})
  void solvesTheDenseNormalEquations(Penalty penalty, int channels, int frequencies) {
    FourierData data = Problems.random(frequencies, 1);
    SimpleMatrix matrix = Problems.matrix(GRID, data, channels);
    SimpleMatrix gram = matrix.transpose().mult(matrix);
    SimpleMatrix normal = gram.plus(form(penalty, channels).scale(1e-3));
    SimpleMatrix expected = normal.solve(matrix.transpose().mult(Problems.target(data)));

    Prior prior = new Prior(penalty, Bounds.NONE, channels == 2);
    Solution solution = Inversion.of(GRID, data, prior).solve(1e-3, Stopping.DEFAULT);

    assertArrayEquals(expected.getDDRM().data, solution.image(), 1e-6);
    double residual = matrix.mult(expected).minus(Problems.target(data)).normF();
    assertEquals(residual * residual, solution.fit().misfit(), 1e-7 * residual * residual);
    assertEquals(normal.solve(gram).trace(), solution.fit().degreesOfFreedom(), 1e-6);
  }

  @ParameterizedTest
  @CsvSource({"H1, 1, 0, Infinity", "L2, 1, -Infinity, 0.2", "H1, 2, -0.1, 0.3", "L2, 1, 0.1, 0.5"})
  void withinBoundsIsAFixedPointOfProjectedDescent(
      Penalty penalty, int channels, double min, double max) {
    FourierData data = Problems.random(60, 2);
    Prior prior = new Prior(penalty, new Bounds(min, max), channels == 2);
    Solution solution = Inversion.of(GRID, data, prior).solve(1e-3, new Stopping(1e-11, 100));
    assertTrue(solution.converged());

    SimpleMatrix matrix = Problems.matrix(GRID, data, channels);
    SimpleMatrix image = new SimpleMatrix(solution.image());
    SimpleMatrix gradient =
        matrix
            .transpose()
            .mult(matrix.mult(image).minus(Problems.target(data)))
            .plus(form(penalty, channels).mult(image).scale(1e-3));
    int bound = 0;
    for (int i = 0; i < image.getNumRows(); i++) {
      double moved = image.get(i) - gradient.get(i);
      double projected = i < GRID.size() ? Math.max(min, Math.min(max, moved)) : moved;
      assertEquals(projected, image.get(i), 1e-6);
      bound += projected == moved ? 0 : 1;
    }
    assertTrue(bound > 0, "no bound is active");
  }

  @Test
  void highFrequenciesAloneSeeALargerLambda() {
    FourierData data = Problems.random(40, 3);
    Prior prior = new Prior(Penalty.H1, Bounds.NONE, false);
    Inversion plain = Inversion.of(GRID, data, prior);
    assertArrayEquals(
        plain.solve(0.1, Stopping.DEFAULT).re(),
        Inversion.of(GRID, data.regularizedAbove(0, 100), prior).solve(1e-3, Stopping.DEFAULT).re(),
        1e-8);
    FourierData two =
        FourierData.of(new double[] {3, 3}, new double[] {4, 4.1}, new double[2], new double[2]);
    assertArrayEquals(new double[] {1, 0.1}, two.regularizedAbove(5, 100).weight(), 1e-15);
  }
}

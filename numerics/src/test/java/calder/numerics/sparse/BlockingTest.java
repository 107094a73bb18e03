package calder.numerics.sparse;

import static calder.numerics.kernel.Panel.HEIGHT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import calder.numerics.sparse.SweepPacker.PanelStep;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BlockingTest {
  private static final int ROWS = 1_400;

  @Test
  void thePiecesGiveWhatTheWholeStepsGive() {
    Random random = new Random(5);
    Blocking blocking = new Blocking(ROWS);
    for (int trial = 0; trial < 10; trial++) {
      List<PanelStep> steps = lastSteps(random);
      List<PanelStep> pieces = blocking.of(steps);
      double[] start = random.doubles(ROWS).toArray();
      assertThat(pieces).hasSizeGreaterThan(steps.size());
      assertThat(after(pieces, start)).containsExactly(after(steps, start), within(1e-12));
    }
  }

  /** The end of a triangular solve, with steps of every height, most of them long. */
  private static List<PanelStep> lastSteps(Random random) {
    List<PanelStep> steps = new ArrayList<>();
    for (int row = ROWS - 200, height; row + HEIGHT <= ROWS; row += height) {
      height = 1 + random.nextInt(HEIGHT);
      double share = random.nextInt(12) == 0 ? 0.1 : 0.4 + random.nextDouble();
      int[] sources =
          IntStream.concat(
                  IntStream.range(row, row + height),
                  IntStream.range(0, row).filter(earlier -> random.nextDouble() < share))
              .toArray();
      double[] factors = random.doubles((long) HEIGHT * sources.length, -0.02, 0.02).toArray();
      steps.add(new PanelStep(height, sources, factors));
    }
    return steps;
  }

  private static double[] after(List<PanelStep> steps, double[] start) {
    double[] x = start.clone();
    for (PanelStep step : steps) {
      double[] sums = new double[HEIGHT];
      for (int i = 0; i < step.factors().length; i++) {
        sums[i % HEIGHT] += step.factors()[i] * x[step.sources()[i / HEIGHT]];
      }
      for (int t = 0; t < step.height(); t++) {
        x[step.sources()[t]] = sums[t];
      }
    }
    return x;
  }
}

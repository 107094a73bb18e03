package calder.cli.quality;

import static calder.cli.Images.figure;
import static org.assertj.core.api.Assertions.assertThat;

import calder.cli.Calder;
import calder.cli.Calder.Reply;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Bounds on regions against the true integrals, on seeded problems. The long form is {@code
 * -Dcalder.problems=200}, and prints a line for each.
 */
class RegionCoverageTest {
  private static final int PROBLEMS = Integer.getInteger("calder.problems", 5);
  private static final int FIRST = Integer.getInteger("calder.seed", 0);

  /** The error of the quadrature, which matters where a bound is exactly the truth. */
  private static final double ROUNDING = 1e-9;

  @Test
  void allIntervalsOfAProblemHoldInNineOfTen(@TempDir Path folder) {
    Calder calder = new Calder(folder);
    List<String> failed = new ArrayList<>();
    for (int seed = FIRST; seed < FIRST + PROBLEMS; seed++) {
      RegionProblem problem = new RegionProblem(seed);
      Reply run = calder.call("run", problem.write(calder), "--json", "--threads", "1");
      StringBuilder line = new StringBuilder(run.status() == 0 ? "" : run.err().strip());
      boolean held = run.status() == 0;
      for (String region : held ? problem.regions.keySet() : List.<String>of()) {
        double low = figure(run, "bounds", region + "_low");
        double high = figure(run, "bounds", region + "_high");
        double truth = problem.truth(region);
        held &= low - ROUNDING <= truth && truth <= high + ROUNDING;
        line.append(String.format(Locale.ROOT, "%.4g ≤ %.4g ≤ %.4g; ", low, truth, high));
      }
      line.insert(0, held ? "held " : run.status() == 0 ? "missed " : "refused ").append(problem);
      if (!held) {
        failed.add(line.toString());
      }
      if (Integer.getInteger("calder.problems") != null) {
        System.out.println(line);
      }
    }
    assertThat(failed).hasSizeLessThanOrEqualTo(PROBLEMS / 10);
  }
}

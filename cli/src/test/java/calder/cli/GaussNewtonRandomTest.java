package calder.cli;

import static calder.cli.Images.error;
import static calder.cli.Images.run;
import static org.assertj.core.api.Assertions.assertThat;

import calder.cli.Calder.Reply;
import java.nio.file.Path;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * {@code -Dcalder.problems=100} is the long form, and {@code -Dcalder.seed} sets its first seed.
 */
class GaussNewtonRandomTest {
  private static final int PROBLEMS = Integer.getInteger("calder.problems", 6);
  private static final int FIRST = Integer.getInteger("calder.seed", 0);

  static LongStream seeds() {
    // These need the cells' error, the terms that stand in for samples that are left out, and the
    // smaller κ of weak data.
    LongStream telling = LongStream.of(19, 36, 37, 297);
    return LongStream.concat(LongStream.range(FIRST, FIRST + PROBLEMS), telling).distinct();
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void convergesAndIsHardlyWorseThanTheLinearMethod(long seed, @TempDir Path folder) {
    Calder calder = new Calder(folder);
    Reply run = calder.ok(run(belowItsFolds(new RandomExperiment(seed), calder)));
    assertThat(error(run, "metrics")).isLessThan(1.2 * error(run, "of_linear"));
  }

  @Test
  void aLinearImageThatFoldsOnEveryRangeIsKept(@TempDir Path folder) {
    Calder calder = new Calder(folder);
    Reply run = calder.ok(run(belowItsFolds(new RandomExperiment(939), calder)));
    assertThat(run.err()).contains("no sample was fitted");
    assertThat(error(run, "metrics")).isLessThan(1.2 * error(run, "of_linear"));
  }

  @Test
  void shortStepsThatRestAboveTheNoiseNarrowTheRange(@TempDir Path folder) {
    Calder calder = new Calder(folder);
    Reply run = calder.ok(run(belowItsFolds(new RandomExperiment(65), calder)));
    assertThat(Images.figure(run, "inversion", "reduced_misfit")).isLessThan(1.5);
  }

  /** The file of an experiment, with as much of its range of ε as has a solution. */
  private static String belowItsFolds(RandomExperiment experiment, Calder calder) {
    for (double share = 1; share > 0.01; share *= 0.7) {
      String file = calder.write("p.yaml", experiment.pipeline(share));
      if (calder.call("run", file, "--until", "forward").status() == 0) {
        return file;
      }
    }
    throw new AssertionError(experiment + " has no solution at any ε");
  }
}

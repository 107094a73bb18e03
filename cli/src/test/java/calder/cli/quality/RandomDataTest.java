package calder.cli.quality;

import static calder.cli.Images.error;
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
 * Seeded problems, clean and with flaws. The long form is {@code -Dcalder.problems=200}, and prints
 * a line for each.
 */
class RandomDataTest {
  private static final int PROBLEMS = Integer.getInteger("calder.problems", 4);
  private static final int FIRST = Integer.getInteger("calder.seed", 0);

  /** Shared, so that both tests find the clean images in one cache. */
  @TempDir static Path folder;

  private static void note(String pattern, Object... values) {
    if (Integer.getInteger("calder.problems") != null) {
      System.out.println(String.format(Locale.ROOT, pattern, values));
    }
  }

  @Test
  void cleanDataRaiseNoFalseAlarm() {
    Calder calder = new Calder(folder);
    List<String> refused = new ArrayList<>();
    double logarithms = 0;
    double leftOut = 0;
    double readings = 0;
    for (int seed = FIRST; seed < FIRST + PROBLEMS; seed++) {
      RandomProblem problem = new RandomProblem(seed);
      String file = problem.write(calder, false);
      Reply checked = calder.call("run", file, "--json", "--threads", "1");
      if (checked.status() != 0) {
        refused.add(problem + " " + checked.err());
        continue;
      }
      Reply trusting =
          calder.run(
              file,
              "--set",
              problem.fit + ".reject=false",
              "--set",
              "inversion.reject=false",
              "--set",
              "inversion.calibrate=false",
              "--set",
              "inversion.keep_unexplained=true");
      double ratio = error(checked, "metrics") / error(trusting, "metrics");
      double lost =
          figure(checked, problem.fit, "rejected")
              + figure(checked, "inversion", "rejected") * problem.amplitudes();
      note(
          "clean %.3f × %.2f, %.0f left out, %s", error(trusting, "metrics"), ratio, lost, problem);
      logarithms += Math.log(ratio);
      leftOut += lost;
      readings += problem.readings();
    }
    note(
        "clean: %d refused, %.4f %% left out, errors × %.3f",
        refused.size(), 100 * leftOut / readings, Math.exp(logarithms / PROBLEMS));
    assertThat(refused).isEmpty();
    assertThat(leftOut / readings).isLessThan(1e-3);
    assertThat(Math.exp(logarithms / PROBLEMS)).isLessThan(1.05);
  }

  /**
   * The likelihood of these data has one peak for a faint q in loud noise, and one for the truth.
   */
  @Test
  void fineDetailIsTakenNeitherForCurvatureNorForNoise() {
    Calder calder = new Calder(folder);
    String file = new RandomProblem(172).write(calder, false);
    Reply uncalibrated = calder.run(file, "--set", "inversion.calibrate=false");
    assertThat(error(calder.run(file), "metrics"))
        .isLessThan(1.05 * error(uncalibrated, "metrics"));
  }

  @Test
  void flawedDataGiveTheRightImageOrNone() {
    Calder calder = new Calder(folder);
    List<String> ruined = new ArrayList<>();
    int imaged = 0;
    for (int seed = FIRST; seed < FIRST + PROBLEMS; seed++) {
      double clean = error(calder.run(new RandomProblem(seed).write(calder, false)), "metrics");
      RandomProblem problem = new RandomProblem(seed);
      Reply run = calder.call("run", problem.write(calder, true), "--json", "--threads", "1");
      if (run.status() != 0) {
        note("flawed refused, %s%n%s", problem, run.err());
        assertThat(run.status()).as(run.err()).isEqualTo(1);
        continue;
      }
      imaged++;
      double ratio = error(run, "metrics") / clean;
      note("flawed %.3f × %.2f, %s", clean, ratio, problem);
      if (ratio > 2) {
        ruined.add(ratio + " times the error, " + problem);
      }
    }
    note("flawed: %d of %d imaged, %d ruined", imaged, PROBLEMS, ruined.size());
    assertThat(ruined).isEmpty();
    assertThat(imaged).isGreaterThanOrEqualTo((int) Math.ceil(0.9 * PROBLEMS));
  }
}

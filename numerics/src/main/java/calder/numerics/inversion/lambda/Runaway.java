package calder.numerics.inversion.lambda;

import calder.numerics.inversion.Fit;
import calder.numerics.inversion.Inversion;
import calder.numerics.inversion.Solution;
import calder.numerics.inversion.Stopping;
import calder.numerics.inversion.lambda.Choice.Trial;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * Takes back a λ that has run away. A {@link Balance} takes a misfit above the noise for a bias of
 * the data, which calls for a larger λ, which raises the misfit. That can go on for decades, with
 * data that have no bias at all.
 */
public final class Runaway {
  /** The reduced misfit below which an image is near to explaining the data. */
  public static final double EXPLAINED = 5;

  /**
   * A smaller λ must cut the misfit by this factor, or to the noise. It lowers that of a wrong
   * model too, which must still show.
   */
  private static final double GAIN = 10;

  /** A λ that a bias raised by less than this factor has not run away. */
  private static final double RAISED = 10;

  private static final int CORRECTIONS = 2;

  private final Inversion inversion;
  private final Balance balance;

  /** For data that are weighted by one over their standard deviations. */
  public Runaway(Inversion inversion, Balance balance) {
    this.inversion = inversion;
    this.balance = balance;
  }

  /** What a right model may leave, with its own error and three standard deviations of chance. */
  public static double highestReducedMisfit(int rank) {
    return 1.5 + 3 * Math.sqrt(2.0 / rank);
  }

  /**
   * The choice, unless it alone is why the data are not explained. Then the λ that the rule gives
   * for the noise and no bias.
   */
  public Choice undone(Choice choice, Stopping stopping) {
    double left = reducedMisfit(choice.solution());
    if (!(left > highestReducedMisfit(inversion.rank()))) {
      return choice;
    }
    Fit nearest =
        choice.curve().stream()
            .map(Trial::fit)
            .min(Comparator.comparingDouble(fit -> Math.abs(unbiasedScore(fit))))
            .orElseThrow();
    double lambda = nearest.lambda() * StrictMath.exp(-unbiasedScore(nearest));
    if (!(RAISED * lambda < choice.solution().fit().lambda())) {
      return choice;
    }
    Solution other = inversion.solve(lambda, stopping);
    for (int more = 0; more < CORRECTIONS && unbiasedScore(other.fit()) > 1; more++) {
      // The score rises at about half the rate of log λ.
      lambda *= StrictMath.exp(-2 * unbiasedScore(other.fit()));
      other = inversion.solve(lambda, stopping, other.image());
    }
    double noise = 1 + Math.sqrt(2.0 / inversion.rank());
    double enough = Math.min(EXPLAINED, Math.max(noise, left / GAIN));
    if (!other.converged() || reducedMisfit(other) > enough) {
      return choice;
    }
    List<Trial> curve =
        Stream.concat(
                choice.curve().stream(),
                Stream.of(new Trial(other.fit(), balance.score(other.fit()))))
            .sorted(Comparator.comparingDouble(trial -> trial.fit().lambda()))
            .toList();
    return new Choice(other, curve, List.of());
  }

  private double reducedMisfit(Solution solution) {
    return (solution.fit().misfit() - inversion.leastMisfit()) / inversion.rank();
  }

  private double unbiasedScore(Fit fit) {
    return balance.score(
        new Fit(fit.lambda(), inversion.leastMisfit(), fit.penalty(), fit.degreesOfFreedom()));
  }
}

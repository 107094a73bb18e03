package calder.stages.gaussnewton;

import calder.numerics.gaussnewton.GaussNewton.Ending;
import calder.numerics.gaussnewton.GaussNewton.GaussNewtonResult;
import calder.numerics.gaussnewton.GaussNewton.Problem;
import calder.numerics.gaussnewton.LargerDomain;
import calder.numerics.gaussnewton.StepReport;
import calder.numerics.inversion.Inversion;
import calder.numerics.parallel.Crew;
import java.util.Locale;
import java.util.Optional;

/** Whether the model of the whole response explains the data, at the end of an iteration. */
record ModelCheck(Problem problem, GaussNewtonResult result) {
  /** The χ² a sample that is well above the noise. */
  private static final double HIGH_MISFIT = 1.5;

  /** The share of λ at which the penalty leaves next to nothing of the data. */
  private static final double FAR_SMALLER = 0.03;

  /**
   * A reason to doubt the model.
   *
   * @param text sentences for the user
   * @param ofHigherTerms whether those may be wrong, and not merely the sigma or the given λ
   */
  record ModelDoubt(String text, boolean ofHigherTerms) {}

  /** Whether the image leaves more of the data than their noise. */
  boolean missesData() {
    return scatters() || result.last().leavesSignal();
  }

  private boolean scatters() {
    return each() > HIGH_MISFIT + 5 * Math.sqrt(2.0 / result.samples());
  }

  private double each() {
    return result.last().misfit() / result.samples();
  }

  Optional<ModelDoubt> doubt(Crew crew) {
    boolean chosen = problem.lambda() == null;
    boolean finished = result.ending() != Ending.OUT_OF_STEPS;
    StepReport last = result.last();
    if ((chosen && last.leavesSignal()) ? noImageExplains() : missesData()) {
      // A sigma that is too small raises the misfit of the other components as much.
      double others =
          (last.misfit() - last.rank() * last.reducedMisfit()) / (result.samples() - last.rank());
      boolean signal = last.reducedMisfit() > others * last.mostNoise();
      return Optional.of(new ModelDoubt(misfit(), chosen && finished && signal));
    }
    return finished
        ? LargerDomain.excessPenalty(problem, result, crew).stream()
            .mapToObj(excess -> new ModelDoubt(roughImage(excess), chosen))
            .findAny()
        : Optional.empty();
  }

  /**
   * Whether the misfit is more than the elements' own error, even at a far smaller λ. The automatic
   * one leaves a part of weak data by itself.
   */
  private boolean noImageExplains() {
    StepReport last = result.last();
    Inversion inversion = result.inversion();
    double allowed = last.mostNoise() + result.modelError() * result.modelError();
    return last.reducedMisfit() > allowed
        && inversion.fit(FAR_SMALLER * last.lambda()).misfit() - inversion.leastMisfit()
            > allowed * inversion.rank();
  }

  private String misfit() {
    return String.format(
        Locale.ROOT,
        "the misfit is %.3g times the noise, so the model does not explain the data. Check the"
            + " power, the domain and the units, and then sigma, the bounds, %swhether q is"
            + " complex, and linear or offset.",
        Math.sqrt(Math.max(each(), result.last().reducedMisfit())),
        problem.lambda() == null ? "" : "lambda, ");
  }

  private static String roughImage(double excess) {
    return String.format(
        Locale.ROOT,
        "the model does not explain the data without a rough image, whose detail may be false. On a"
            + " domain %.0f %% wider, the penalty is %.1f times smaller. Either the domain is too"
            + " small, or q has finer detail than the probes resolve. Check the domain and the"
            + " units, and set min: 0 if it holds.",
        100 * (LargerDomain.FACTOR - 1),
        excess);
  }
}

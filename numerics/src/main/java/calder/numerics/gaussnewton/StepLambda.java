package calder.numerics.gaussnewton;

import calder.numerics.inversion.Inversion;
import calder.numerics.inversion.Solution;
import calder.numerics.inversion.Stopping;
import calder.numerics.inversion.lambda.Choice;
import calder.numerics.inversion.lambda.Choice.Trial;
import calder.numerics.inversion.lambda.LambdaChoice;
import calder.numerics.inversion.lambda.StatedErrors;
import java.util.List;

/** The automatic λ of one step. */
final class StepLambda {

  /**
   * λ falls by the first of these factors if the misfit is then predicted to fall by the second.
   */
  private static final double DESCENT = 10;

  private static final double GAIN = 1.5;

  private StepLambda() {}

  /**
   * Searches from the λ of the step before, once that came near the data. Until then the rule takes
   * the error of the linearization for noise, and could hold a poor image for ever. So λ does not
   * rise, and it falls for as long as that promises a much better fit. A wrong model ends this by a
   * step that has to be cut short.
   */
  static Choice after(Inversion inversion, Checkpoint state, double growth, Stopping stopping) {
    StepReport before = state.step();
    double last = before.lambda() / growth;
    if (before.reducedMisfit() <= StepReport.EXPLAINED) {
      return LambdaChoice.near(inversion, StatedErrors.UNIT_NOISE, last, stopping);
    }
    Choice choice = first(inversion, stopping);
    if (!state.bold()) {
      return choice;
    }
    double lambda = choice.solution().fit().lambda();
    if (before.length() == 1 && lambda > last / DESCENT) {
      Solution bolder = inversion.solve(last / DESCENT, stopping);
      double left = (bolder.fit().misfit() - inversion.leastMisfit()) / inversion.rank();
      if (bolder.converged() && left < before.reducedMisfit() / GAIN) {
        return only(bolder);
      }
    }
    return lambda > last ? only(inversion.solve(last, stopping)) : choice;
  }

  private static Choice only(Solution solution) {
    return new Choice(solution, List.of(new Trial(solution.fit(), 0)), List.of());
  }

  static Choice first(Inversion inversion, Stopping stopping) {
    double guess = LambdaChoice.firstGuess(inversion, StatedErrors.UNIT_NOISE);
    return LambdaChoice.near(inversion, StatedErrors.UNIT_NOISE, guess, stopping);
  }
}

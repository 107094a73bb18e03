package calder.stages.gaussnewton;

import calder.engine.stage.Output;
import calder.engine.stage.StageException;
import calder.numerics.gaussnewton.GaussNewton.Ending;
import calder.numerics.gaussnewton.GaussNewton.GaussNewtonResult;
import calder.numerics.gaussnewton.GaussNewton.Problem;
import calder.numerics.gaussnewton.StepReport;
import calder.numerics.inversion.uncertainty.DataNoise;
import calder.stages.gaussnewton.GaussNewtonStage.Parameters;
import calder.stages.inversion.Inversions;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/**
 * Turns the end of an iteration into an output with its warnings, or into a failure.
 *
 * @param doubts about the data and the model, as sentences for the user
 */
record Verdict(
    Problem problem, GaussNewtonResult result, Parameters parameters, List<String> doubts) {
  /** The model's error, in σ a component, that deserves a warning. */
  private static final double HIGH_MODEL_ERROR = 2;

  Output output() {
    List<String> warnings = warnings();
    try {
      Output output = image();
      warnings.forEach(output::warn);
      result.doubts().forEach(output::warn);
      return output;
    } catch (StageException failure) {
      // What is doubtful about the data or the model is the likelier cause.
      throw new StageException(
          failure.getMessage()
              + warnings.stream().map(text -> " Also, " + text).collect(Collectors.joining()));
    }
  }

  private Output image() {
    boolean converged = result.ending() == Ending.CONVERGED;
    if (!converged && !parameters.options().keepUnconverged()) {
      throw new StageException(failure() + " To see the image anyway, set keep_unconverged: true.");
    }
    Output output =
        Inversions.output(
                result.inversion(),
                result.solution(),
                parameters.options(),
                result.norm(),
                () -> DataNoise.UNIT)
            .summary("converged", converged && result.solution().converged())
            .summary("steps", result.steps().size())
            .summary("reduced_misfit", result.last().reducedMisfit())
            .summary("model_error", result.modelError())
            .summary("degree", result.last().degree())
            .side("steps", StepTables.table(result.steps()));
    if (!converged) {
      output.warn(failure());
    }
    return output;
  }

  private String failure() {
    return result.ending() == Ending.STALLED
        ? format(
            "Gauss-Newton did not converge: no share of step %d both has a solution and lowers the"
                + " objective.",
            result.steps().size())
        : format(
            "Gauss-Newton did not converge in %d steps: the last changed the image by %.2g %%. Raise"
                + " max_steps.",
            result.steps().size(), 100 * result.last().change());
  }

  private List<String> warnings() {
    StepReport last = result.last();
    List<String> warnings = new ArrayList<>(doubts);
    if (last.fitsSamples()
        && (last.min() > problem.data().min() || last.max() < problem.data().max())) {
      warnings.add(
          format(
              "the images were too nonlinear at the ends of the range of ε, so of the strongest"
                  + " drives only the samples from %.4g to %.4g were fitted.",
              last.min(), last.max()));
    }
    if (Double.isInfinite(result.modelError())) {
      warnings.add("the image is too near a fold for the model's own error to be measured.");
    } else if (result.modelError() > HIGH_MODEL_ERROR) {
      warnings.add(
          format(
              "the model's own error is %.3g times the noise. Give gauss-newton a finer mesh.",
              result.modelError()));
    }
    return warnings;
  }

  private static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }
}

package calder.stages.measurement;

import calder.engine.stage.Context;
import calder.engine.stage.Output;
import calder.engine.stage.Param;
import calder.engine.stage.ParameterException;
import calder.numerics.derivative.FiniteDifference;
import calder.schemas.Datasets;
import calder.schemas.Variant;
import calder.stages.BuiltInStage;
import calder.stages.Declaration;
import org.jspecify.annotations.Nullable;

/** The stage {@code finite-difference}. */
public final class FiniteDifferenceStage extends BuiltInStage<FiniteDifferenceStage.Parameters> {
  /** The parameters. */
  public record Parameters(
      @Param(
              value = "Spacing of the stencil in ε; from the data if absent",
              positive = true,
              max = 1e50)
          @Nullable Double step,
      @Param(value = "Order of the error in the step, an even number", or = "2", min = 2, max = 8)
          int accuracy,
      @Param(value = Rejections.REJECT, or = "true", added = true) boolean reject) {
    public Parameters {
      if (accuracy % 2 != 0) {
        throw new ParameterException(
            "accuracy", "a central difference has an even accuracy, not " + accuracy + ".");
      }
    }
  }

  public FiniteDifferenceStage() {
    super(
        Declaration.of(
                "finite-difference",
                3,
                Parameters.class,
                Datasets.DERIVATIVES,
                "Takes a central difference at ε = 0 from the measurements nearest to a stencil. It uses"
                    + " few of them, so it suits data with little noise.")
            .reads(Datasets.MEASUREMENTS)
            .accepts(Variant.SOLID));
  }

  @Override
  public Output compute(Parameters parameters, Context context) {
    Sweeps input = Sweeps.read(context.input("measurements"), "measurements");
    FiniteDifference method = new FiniteDifference(parameters.step, parameters.accuracy);
    var fit = SweepFit.of(input, false, parameters.reject, method::fit);
    FiniteDifference.ChosenStep result = fit.result();
    Output output =
        fit.derivatives(result.derivatives(), "Lower step, raise accuracy, or use series-fit.");
    fit.warnOfAmplitudes(output, result.derivatives());
    if (parameters.step == null) {
      fit.warnOfChoice(output, result.derivatives(), "step");
    }
    return output.summary("step", result.step());
  }
}

package calder.stages.measurement;

import calder.engine.stage.Context;
import calder.engine.stage.Output;
import calder.engine.stage.Param;
import calder.engine.stage.ParameterException;
import calder.numerics.derivative.FiniteDifference;
import org.jspecify.annotations.Nullable;

/** The stage {@code finite-difference}. */
public final class FiniteDifferenceStage
    implements DerivativeStage<FiniteDifferenceStage.Parameters> {
  /** The parameters. */
  public record Parameters(
      @Param(
              value = "Spacing of the stencil in ε; from the data if absent",
              positive = true,
              max = 1e50)
          @Nullable Double step,
      @Param(value = "Order of the error in the step, an even number", or = "2", min = 2, max = 8)
          int accuracy) {
    public Parameters {
      if (accuracy % 2 != 0) {
        throw new ParameterException(
            "accuracy", "a central difference has an even accuracy, not " + accuracy + ".");
      }
    }
  }

  @Override
  public String type() {
    return "finite-difference";
  }

  @Override
  public int version() {
    return 2;
  }

  @Override
  public String description() {
    return "Takes a central difference at ε = 0 from the measurements nearest to a stencil. It uses"
        + " few of them, so it suits data with little noise.";
  }

  @Override
  public Class<Parameters> parameters() {
    return Parameters.class;
  }

  @Override
  public Output compute(Parameters parameters, Context context) {
    Measurements measurements = new Measurements(context);
    FiniteDifference method = new FiniteDifference(parameters.step, parameters.accuracy);
    FiniteDifference.Result result = measurements.fit(all -> method.fit(all, measurements.power()));
    Output output =
        measurements.output(result.derivatives(), "Lower step, raise accuracy, or use series-fit.");
    if (parameters.step == null) {
      measurements.warnOfChoice(output, result.derivatives(), "step");
    }
    return output.summary("step", result.step());
  }
}

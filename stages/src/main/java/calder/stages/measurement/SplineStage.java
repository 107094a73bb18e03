package calder.stages.measurement;

import calder.engine.stage.Context;
import calder.engine.stage.Output;
import calder.engine.stage.Param;
import calder.numerics.derivative.Spline;
import org.jspecify.annotations.Nullable;

/** The stage {@code spline}. */
public final class SplineStage implements DerivativeStage<SplineStage.Parameters> {
  /** The parameters. */
  public record Parameters(
      @Param(
              value = "Width to smooth over, as a share of the range of ε; from the data if absent",
              positive = true,
              max = 1)
          @Nullable Double smoothing) {}

  @Override
  public String type() {
    return "spline";
  }

  @Override
  public int version() {
    return 2;
  }

  @Override
  public String description() {
    return "Fits a smoothing spline to the measurements and differentiates it at ε = 0.";
  }

  @Override
  public Class<Parameters> parameters() {
    return Parameters.class;
  }

  @Override
  public Output compute(Parameters parameters, Context context) {
    Measurements measurements = new Measurements(context);
    Spline.Result result =
        measurements.fit(all -> new Spline(parameters.smoothing).fit(all, measurements.power()));
    Output output =
        measurements.output(result.derivatives(), "Lower smoothing, or use series-fit.");
    if (parameters.smoothing == null) {
      measurements.warnOfChoice(output, result.derivatives(), "smoothing");
    }
    return output.summary("smoothing", result.smoothing());
  }
}

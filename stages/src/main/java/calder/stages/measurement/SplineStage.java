package calder.stages.measurement;

import calder.engine.stage.Context;
import calder.engine.stage.Output;
import calder.engine.stage.Param;
import calder.numerics.derivative.Spline;
import calder.schemas.Datasets;
import calder.schemas.Variant;
import calder.stages.BuiltInStage;
import calder.stages.Declaration;
import org.jspecify.annotations.Nullable;

/** The stage {@code spline}. */
public final class SplineStage extends BuiltInStage<SplineStage.Parameters> {
  /** The parameters. */
  public record Parameters(
      @Param(
              value = "Width to smooth over, as a share of the range of ε; from the data if absent",
              positive = true,
              max = 1)
          @Nullable Double smoothing,
      @Param(value = Rejections.REJECT, or = "true", added = true) boolean reject) {}

  public SplineStage() {
    super(
        Declaration.of(
                "spline",
                3,
                Parameters.class,
                Datasets.DERIVATIVES,
                "Fits a smoothing spline to the measurements and differentiates it at ε = 0.")
            .reads(Datasets.MEASUREMENTS)
            .accepts(Variant.SOLID));
  }

  @Override
  public Output compute(Parameters parameters, Context context) {
    Sweeps input = Sweeps.read(context.input("measurements"), "measurements");
    var fit = SweepFit.of(input, false, parameters.reject, new Spline(parameters.smoothing)::fit);
    Spline.ChosenSmoothing result = fit.result();
    Output output = fit.derivatives(result.derivatives(), "Lower smoothing, or use series-fit.");
    fit.warnOfAmplitudes(output, result.derivatives());
    if (parameters.smoothing == null) {
      fit.warnOfChoice(output, result.derivatives(), "smoothing");
    }
    return output.summary("smoothing", result.smoothing());
  }
}

package calder.stages.measurement;

import calder.engine.stage.Context;
import calder.engine.stage.Output;
import calder.engine.stage.Param;
import calder.engine.stage.ParameterException;
import calder.numerics.derivative.SeriesFit;
import calder.schemas.Datasets;
import calder.schemas.Variant;
import calder.stages.BuiltInStage;
import calder.stages.Declaration;
import org.jspecify.annotations.Nullable;

/** The stage {@code series-fit}. */
public final class SeriesFitStage extends BuiltInStage<SeriesFitStage.Parameters> {
  /** The share of the data, beyond their noise, that a fit may leave without a warning. */
  private static final double POOR_FIT = 0.1;

  /** The parameters. */
  public record Parameters(
      @Param(
              value = "How many of the powers p, 2p − 1, 3p − 2, … to fit; from the data if absent",
              min = 1,
              max = 16)
          @Nullable Integer terms,
      @Param("The range of ε to fit; from the data if absent") @Nullable EpsLimits eps,
      @Param("Whether to fit a term linear in ε; from the data if absent") @Nullable Boolean linear,
      @Param(value = "Whether to fit a constant, for an instrument with an offset", or = "false")
          boolean offset,
      @Param(value = Rejections.REJECT, or = "true", added = true) boolean reject) {}

  /** A range of ε. */
  public record EpsLimits(
      @Param("The least ε; no limit if absent") @Nullable Double min,
      @Param("The greatest ε; no limit if absent") @Nullable Double max) {
    public EpsLimits {
      if (min != null && max != null && min >= max) {
        throw new ParameterException("min", "min must be less than max.");
      }
    }

    private SeriesFit.EpsRange closed() {
      return new SeriesFit.EpsRange(
          min == null ? Double.NEGATIVE_INFINITY : min,
          max == null ? Double.POSITIVE_INFINITY : max);
    }
  }

  public SeriesFitStage() {
    super(
        Declaration.of(
                "series-fit",
                3,
                Parameters.class,
                Datasets.DERIVATIVES,
                "Fits the powers of ε that theory allows. It picks their number and the range of ε from"
                    + " the data, unless told.")
            .reads(Datasets.MEASUREMENTS)
            .readsEquation()
            .accepts(Variant.SOLID));
  }

  @Override
  public Output compute(Parameters parameters, Context context) {
    Sweeps input = Sweeps.read(context, "measurements");
    SeriesFit.EpsRange range = parameters.eps == null ? null : parameters.eps.closed();
    SeriesFit method = input.series(parameters.terms, range, parameters.linear, parameters.offset);
    var fit = SweepFit.of(input, parameters.offset, parameters.reject, method::fit);
    SeriesFit.ChosenSeries result = fit.result();
    String remedy =
        parameters.terms == null && range == null && parameters.linear == null
            ? "Check the power, set offset if I(0) is not 0, or measure at smaller ε."
            : "Leave terms, eps and linear to be chosen from the data.";
    Output output = fit.derivatives(result.derivatives(), remedy);
    if (result.unexplained() > POOR_FIT && !result.derivatives().isBiased()) {
      output.warn(
          "the fit is likely biased: its residuals are %s %% of the data, beyond their noise. %s"
              .formatted(Math.round(100 * result.unexplained()), remedy));
    }
    fit.warnOfAmplitudes(output, method, result);
    if (!input.isMonomial() && (parameters.terms == null || range == null)) {
      fit.warnOfChoice(output, result.derivatives(), "terms and eps");
    }
    return output
        .summary("terms", result.terms())
        .summary("eps_min", result.range().min())
        .summary("eps_max", result.range().max())
        .summary("linear", result.linear());
  }
}

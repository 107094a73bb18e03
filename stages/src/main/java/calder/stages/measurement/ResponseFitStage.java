package calder.stages.measurement;

import calder.engine.stage.Context;
import calder.engine.stage.Output;
import calder.engine.stage.Param;
import calder.numerics.derivative.Derivatives;
import calder.numerics.derivative.SeriesFit;
import calder.numerics.screening.NoiseSummary;
import calder.schemas.Column;
import calder.schemas.Datasets;
import calder.schemas.Table;
import calder.schemas.Variant;
import calder.stages.BuiltInStage;
import calder.stages.Declaration;
import org.jspecify.annotations.Nullable;

/** The stage {@code response-fit}. */
public final class ResponseFitStage extends BuiltInStage<ResponseFitStage.Parameters> {
  /** The parameters. */
  public record Parameters(
      @Param(
              value = "How many of the powers p, 2p − 1, 3p − 2, … to fit; from the data if absent",
              min = 1,
              max = 12)
          @Nullable Integer terms,
      @Param(
              value =
                  "Whether to fit a constant for each pair; an offset of each sensor is found without it",
              or = "false")
          boolean offset,
      @Param(value = Rejections.REJECT, or = "true", added = true) boolean reject) {}

  public ResponseFitStage() {
    super(
        Declaration.of(
                "response-fit",
                2,
                Parameters.class,
                Datasets.RESPONSES.with(
                    Column.real(
                        "linear_re", "Coefficient of ε, which does not depend on q; real part"),
                    Column.real("linear_im", "Coefficient of ε, imaginary part"),
                    Column.real("linear_sigma", "Standard deviation of linear_re and of linear_im")
                        .optional(),
                    Column.real("offset_re", "Offset of the sensor, which was taken off; real part")
                        .optional(),
                    Column.real("offset_im", "Offset of the sensor, imaginary part").optional()),
                "Fits the readings of each drive and sensor by ε and the powers that theory allows, and"
                    + " keeps the coefficient of εᵖ. Without a column sigma, it estimates the noise.")
            .reads(Datasets.READINGS)
            .readsEquation()
            .accepts(Variant.SOLID));
  }

  @Override
  public Output compute(Parameters parameters, Context context) {
    return fit(Sweeps.read(context, "readings"), parameters);
  }

  /** The responses that the stage gives by default. */
  public static Table responses(Table readings) {
    return new ResponseFitStage()
        .fit(Sweeps.read(readings, "readings"), new Parameters(null, false, true))
        .table();
  }

  private Output fit(Sweeps readings, Parameters parameters) {
    Table table = readings.table();
    SeriesFit method = readings.series(parameters.terms, null, true, parameters.offset);
    var fit = SweepFit.of(readings, parameters.offset, parameters.reject, method::fit);
    BaselineTerms baseline =
        table.has(Baseline.RE.name()) && !readings.isMonomial()
            ? new BaselineTerms(table, method, parameters.reject)
            : null;
    if (baseline != null) {
      fit = baseline.steady(fit, method);
    }
    SeriesFit.ChosenSeries result = fit.result();
    Derivatives slopes =
        baseline == null ? result.ofOrder().apply(1) : baseline.of(fit.screened().sweeps());
    String remedy =
        "Leave terms to be chosen from the data, read at more or at smaller values of ε, or invert"
            + " by gauss-newton.";
    Output output =
        fit.responses(output(), result.derivatives(), slopes, remedy)
            .summary("terms", result.terms())
            .summary("eps_min", result.range().min())
            .summary("eps_max", result.range().max());
    fit.warnOfAmplitudes(output, method, result);
    NoiseSummary noise = fit.screened().noise();
    return noise.estimated()
        ? output.summary("sigma_floor", noise.floor()).summary("sigma_relative", noise.relative())
        : output;
  }
}

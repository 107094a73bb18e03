package calder.stages.measurement;

import calder.engine.stage.Context;
import calder.engine.stage.Output;
import calder.engine.stage.Param;
import calder.numerics.derivative.ReadingNoise;
import calder.numerics.derivative.ResponseFit;
import calder.numerics.sweep.Sweep;
import calder.schemas.Column;
import calder.schemas.Datasets;
import calder.schemas.Table;
import calder.stages.BuiltInStage;
import calder.stages.Declaration;
import java.util.List;
import java.util.stream.IntStream;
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
      @Param(value = "Whether to fit a constant, for an instrument with an offset", or = "false")
          boolean offset) {}

  public ResponseFitStage() {
    super(
        Declaration.of(
                "response-fit",
                1,
                Parameters.class,
                Datasets.RESPONSES.with(
                    Column.real(
                        "linear_re", "Coefficient of ε, which does not depend on q; real part"),
                    Column.real("linear_im", "Coefficient of ε, imaginary part")),
                "Fits the readings of each drive and sensor by ε and the powers that theory allows, and"
                    + " keeps the coefficient of εᵖ. Without a column sigma, it estimates the noise.")
            .reads(Datasets.READINGS));
  }

  @Override
  public Output compute(Parameters parameters, Context context) {
    return fit(context.input("readings"), parameters);
  }

  /** The responses that the stage gives by default. */
  public static Table responses(Table readings) {
    return new ResponseFitStage().fit(readings, new Parameters(null, false)).table();
  }

  private Output fit(Table table, Parameters parameters) {
    Sweeps readings = Sweeps.read(table, "readings");
    List<Sweep> given =
        readings.fit(
            all -> {
              ResponseFit.require(all, readings.power(), parameters.terms, parameters.offset);
              return all;
            });
    ReadingNoise noise =
        table.has("sigma") ? null : ReadingNoise.of(given, readings.power(), parameters.offset);
    List<Sweep> pairs = noise == null ? given : noise.weigh(given);
    ResponseFit fit = new ResponseFit(pairs, readings.power(), parameters.terms, parameters.offset);
    List<double[]> linear = IntStream.range(0, pairs.size()).mapToObj(fit::linear).toList();
    Table responses =
        Table.builder(output())
            .column("drive", pairs.stream().mapToInt(one -> one.pair().drive()).toArray())
            .column("sensor", pairs.stream().mapToInt(one -> one.pair().sensor()).toArray())
            .column("re", fit.re())
            .column("im", fit.im())
            .column("sigma", fit.sigma())
            .column("linear_re", linear.stream().mapToDouble(parts -> parts[0]).toArray())
            .column("linear_im", linear.stream().mapToDouble(parts -> parts[1]).toArray())
            .metadata(table.metadata())
            .build();
    Output output =
        Output.of(responses)
            .summary("terms", fit.terms())
            .summary("relative_noise", fit.relativeNoise())
            .summary("relative_bias", fit.relativeBias())
            .side("fit", FitCurves.table(pairs, fit));
    if (noise != null) {
      output.summary("sigma_floor", noise.floor()).summary("sigma_relative", noise.relative());
    }
    FitWarnings.ofResponses(readings, fit, noise).forEach(output::warn);
    return output;
  }
}

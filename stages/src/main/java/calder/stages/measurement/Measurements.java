package calder.stages.measurement;

import calder.engine.stage.Context;
import calder.engine.stage.Output;
import calder.numerics.derivative.Derivatives;
import calder.numerics.derivative.Differentiator;
import calder.numerics.sweep.Sweep;
import calder.schemas.Datasets;
import calder.schemas.Table;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** The input of a derivatives stage as {@link Sweep}, and its result as tables. */
final class Measurements {
  private final Sweeps sweeps;
  private final Table table;
  private final ProbeRows probes;
  private final List<Sweep> samples;

  Measurements(Context context) {
    table = context.input("measurements");
    sweeps = Sweeps.read(table, "measurements");
    probes = new ProbeRows(table, "measurements");
    samples = sweeps.list();
  }

  int power() {
    return sweeps.power();
  }

  <T> T fit(Function<List<Sweep>, T> fit) {
    return sweeps.fit(fit);
  }

  Output differentiate(Differentiator method, String remedy) {
    return output(fit(all -> method.differentiate(all, power())), remedy);
  }

  /**
   * The stage's output.
   *
   * @param remedy what the user can do about a bias
   */
  Output output(Derivatives derivatives, String remedy) {
    Table result =
        probes
            .table(Datasets.DERIVATIVES, IntStream.range(0, probes.count()).toArray())
            .column("re", derivatives.re())
            .column("im", derivatives.im())
            .column("sigma", derivatives.sigma())
            .metadata(table.metadata())
            .build();
    Output output =
        Output.of(result)
            .summary("relative_noise", derivatives.relativeNoise())
            .summary("relative_bias", derivatives.relativeBias())
            .side("fit", FitCurves.table(probes, derivatives));
    new FitWarnings(samples, power(), derivatives).ofFit(remedy).forEach(output::warn);
    return output;
  }

  /**
   * Adds to the output of a fit that was chosen from the data a warning, if sigma may be too small.
   *
   * @param parameters those that would fix the choice
   */
  void warnOfChoice(Output output, Derivatives derivatives, String parameters) {
    new FitWarnings(samples, power(), derivatives).ofChoice(parameters).ifPresent(output::warn);
  }
}

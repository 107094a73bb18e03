package calder.stages.measurement;

import calder.engine.stage.Context;
import calder.engine.stage.Output;
import calder.engine.stage.RowException;
import calder.numerics.derivative.Derivatives;
import calder.numerics.derivative.Differentiator;
import calder.numerics.derivative.ProbeException;
import calder.numerics.derivative.ProbeNoise;
import calder.numerics.derivative.Samples;
import calder.schemas.Datasets;
import calder.schemas.InputException;
import calder.schemas.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** The input of a derivatives stage as {@link Samples}, and its result as tables. */
public final class Measurements {
  private static final String INPUT = "measurements";

  private final Table table;
  private final ProbeRows probes;
  private final List<Samples> samples = new ArrayList<>();

  public Measurements(Context context) {
    table = context.input(INPUT);
    if (table.rows() == 0) {
      throw new InputException("there are no measurements to differentiate.");
    }
    probes = new ProbeRows(table, INPUT);
    double[] re = probes.sorted(table.doubles("re"));
    double[] im = probes.sorted(table.doubles("im"));
    double[] sigma = table.has("sigma") ? probes.sorted(sigma(table, INPUT)) : null;
    for (int j = 0; j < probes.count(); j++) {
      Samples probe =
          new Samples(
              probes.xi(j, 0),
              probes.xi(j, 1),
              probes.xi(j, 2),
              probes.part(probes.eps, j),
              probes.part(re, j),
              probes.part(im, j));
      samples.add(sigma == null ? probe : probe.withSigma(probes.part(sigma, j)));
    }
  }

  /** The column sigma of a table, refused where it is negative. */
  static double[] sigma(Table table, String input) {
    double[] sigma = table.doubles("sigma");
    for (int row = 0; row < sigma.length; row++) {
      if (sigma[row] < 0) {
        throw new RowException(input, row, "sigma is negative, but it is a standard deviation.");
      }
    }
    return sigma;
  }

  /** The power p of a table of measurements or derivatives; 2 if it does not say. */
  static int power(Table table) {
    String power = table.metadata().getOrDefault(Datasets.POWER, "2");
    if (!power.matches("[2-9]|[1-9][0-9]")) {
      throw new InputException(
          "the input's power is \"" + power + "\", not a whole number from 2 to 99.");
    }
    return Integer.parseInt(power);
  }

  int power() {
    return power(table);
  }

  /** The probes with their sigma, which is estimated if the table has none. */
  public List<Samples> weighted() {
    return fit(all -> ProbeNoise.weigh(all, power()));
  }

  /** Runs a fit on the samples. A probe that it refuses is named by its first row. */
  <T> T fit(Function<List<Samples>, T> fit) {
    try {
      return fit.apply(samples);
    } catch (ProbeException e) {
      throw new RowException(
          INPUT,
          probes.row(probes.start(e.probe())),
          probes.describe(e.probe()) + " " + e.predicate());
    }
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

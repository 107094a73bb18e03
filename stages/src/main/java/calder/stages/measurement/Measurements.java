package calder.stages.measurement;

import calder.engine.stage.Context;
import calder.engine.stage.Output;
import calder.engine.stage.RowException;
import calder.numerics.derivative.Curve;
import calder.numerics.derivative.Derivatives;
import calder.numerics.derivative.Differentiator;
import calder.numerics.derivative.ProbeException;
import calder.numerics.derivative.Samples;
import calder.schemas.Datasets;
import calder.schemas.InputException;
import calder.schemas.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.IntStream;

/** The input of a derivatives stage as {@link Samples}, and its result as tables. */
final class Measurements {
  private static final String INPUT = "measurements";
  private static final int FIT_PROBES = 12;
  private static final int FIT_POINTS = 65;
  private static final double UNDERSTATED = 1.5;
  private static final double DROWNED = 0.8;
  private static final double NEGLIGIBLE = 1e-7;

  private final Table table;
  private final ProbeRows probes;
  private final List<Samples> samples = new ArrayList<>();

  Measurements(Context context) {
    table = context.input(INPUT);
    if (table.rows() == 0) {
      throw new InputException("there are no measurements to differentiate.");
    }
    probes = new ProbeRows(table, INPUT);
    double[] re = probes.sorted(table.doubles("re"));
    double[] im = probes.sorted(table.doubles("im"));
    double[] sigma = table.has("sigma") ? probes.sorted(sigma(table, INPUT)) : null;
    for (int j = 0; j < probes.count(); j++) {
      int first = probes.start(j);
      int end = probes.end(j);
      Samples probe =
          new Samples(
              probes.xiX[j],
              probes.xiY[j],
              Arrays.copyOfRange(probes.eps, first, end),
              Arrays.copyOfRange(re, first, end),
              Arrays.copyOfRange(im, first, end));
      samples.add(sigma == null ? probe : probe.withSigma(Arrays.copyOfRange(sigma, first, end)));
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
        Table.builder(Datasets.DERIVATIVES)
            .column("probe", probes.probe)
            .column("xi_x", probes.xiX)
            .column("xi_y", probes.xiY)
            .column("re", derivatives.re())
            .column("im", derivatives.im())
            .column("sigma", derivatives.sigma())
            .metadata(table.metadata())
            .build();
    Output output =
        Output.of(result)
            .summary("relative_noise", derivatives.relativeNoise())
            .summary("relative_bias", derivatives.relativeBias())
            .side("fit", curves(derivatives));
    if (derivatives.isBiased()) {
      output.warn(
          String.format(
              Locale.ROOT,
              "the residuals show that the fit is biased by about %.1f %%, against %.1f %% of noise. %s",
              100 * derivatives.relativeBias(),
              100 * derivatives.relativeNoise(),
              remedy));
    }
    if (derivatives.relativeNoise() > DROWNED || isNegligible(derivatives)) {
      output.warn(
          "the derivatives of order %s are hardly larger than noise or rounding. Is %s the right power?"
              .formatted(power(), power()));
    }
    if (derivatives.scatterOverSigma() > UNDERSTATED) {
      output.warn(
          String.format(
              Locale.ROOT,
              "the measurements scatter %.1f times as much as their column sigma says. Look for"
                  + " outliers, or remove the column to have sigma estimated.",
              derivatives.scatterOverSigma()));
    }
    return output;
  }

  /** Whether the term in εᵖ is a negligible part of the measurements, as with too low a power. */
  private boolean isNegligible(Derivatives derivatives) {
    int power = power();
    double term = 0;
    double all = 0;
    for (int j = 0; j < samples.size(); j++) {
      double[] eps = samples.get(j).eps();
      double reach = StrictMath.pow(Math.max(-eps[0], eps[eps.length - 1]), power);
      term += (Math.abs(derivatives.re()[j]) + Math.abs(derivatives.im()[j])) * reach;
      all += samples.get(j).peak();
    }
    return term / Differentiator.factorial(power) < NEGLIGIBLE * all;
  }

  /** The fitted curves of a few probes, from the lowest |ξ| to the highest. */
  private Table curves(Derivatives derivatives) {
    int[] byRadius =
        IntStream.range(0, probes.count())
            .boxed()
            .sorted(
                Comparator.comparingDouble(
                    j -> probes.xiX[j] * probes.xiX[j] + probes.xiY[j] * probes.xiY[j]))
            .mapToInt(Integer::intValue)
            .toArray();
    int shown = Math.min(FIT_PROBES, byRadius.length);
    long[] probe = new long[shown * FIT_POINTS];
    double[] eps = new double[probe.length];
    double[] re = new double[probe.length];
    double[] im = new double[probe.length];
    for (int k = 0, row = 0; k < shown; k++) {
      int j = byRadius[k * (byRadius.length - 1) / Math.max(1, shown - 1)];
      Curve curve = derivatives.curves().apply(j);
      double min = Math.min(0, curve.min());
      double max = Math.max(0, curve.max());
      for (int i = 0; i < FIT_POINTS; i++, row++) {
        probe[row] = probes.probe[j];
        eps[row] = min + (max - min) * i / (FIT_POINTS - 1);
        re[row] = curve.re().applyAsDouble(eps[row]);
        im[row] = curve.im().applyAsDouble(eps[row]);
      }
    }
    return Table.builder(Datasets.FIT)
        .column("probe", probe)
        .column("eps", eps)
        .column("re", re)
        .column("im", im)
        .build();
  }
}

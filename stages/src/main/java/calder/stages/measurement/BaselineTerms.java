package calder.stages.measurement;

import calder.numerics.dense.Vectors;
import calder.numerics.derivative.Derivatives;
import calder.numerics.derivative.SeriesFit;
import calder.numerics.probe.Complex;
import calder.numerics.screening.Rejection;
import calder.numerics.screening.Screened;
import calder.numerics.sweep.Sweep;
import calder.numerics.sweep.SweepKey;
import calder.schemas.Datasets;
import calder.schemas.InputException;
import calder.schemas.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * The linear terms of the {@link Baseline} that was subtracted from some readings. The difference
 * has none, so the instrument is calibrated on these. One that the difference does have shows that
 * the instrument changed between the two files.
 */
final class BaselineTerms {
  /** The share of a typical linear term by which a pair's may drift, and the σ of that. */
  private static final double MOST_DRIFT = 0.1;

  private static final double MOST_SIGMAS = 6;

  private final Map<SweepKey, Integer> places = new HashMap<>();
  private final Derivatives terms;

  /** Fits the baseline of a difference. */
  BaselineTerms(Table difference, SeriesFit method, boolean reject) {
    Table.Builder baseline =
        Table.builder(Datasets.READINGS)
            .metadata(difference.metadata())
            .copy(difference, "drive", "sensor", "eps")
            .column("re", difference.doubles(Baseline.RE.name()))
            .column("im", difference.doubles(Baseline.IM.name()));
    if (difference.has("sigma")) {
      baseline.column("sigma", Vectors.scaled(Math.sqrt(0.5), difference.doubles("sigma")));
    }
    var fit =
        SweepFit.of(
            Sweeps.read(baseline.build(), "readings"), method.offset(), reject, method::fit);
    fit.screened().sweeps().forEach(sweep -> places.put(sweep.key(), places.size()));
    terms = fit.result().ofOrder().apply(1);
  }

  /**
   * A fit of the difference, without the pairs that changed or that the baseline's fit left out.
   */
  SweepFit<SeriesFit.ChosenSeries> steady(SweepFit<SeriesFit.ChosenSeries> fit, SeriesFit method) {
    Derivatives drift = fit.result().ofOrder().apply(1);
    double typical =
        StrictMath.hypot(Vectors.norm(terms.re()), Vectors.norm(terms.im()))
            / Math.sqrt(places.size());
    // Readings whose linear term was taken off have nothing to compare.
    boolean measured =
        typical > MOST_SIGMAS / MOST_DRIFT * Vectors.norm(terms.sigma()) / Math.sqrt(places.size());
    List<Sweep> all = fit.screened().sweeps();
    List<Sweep> kept = new ArrayList<>();
    List<Rejection> leftOut = new ArrayList<>(fit.screened().rejections());
    for (int j = 0; j < all.size(); j++) {
      Sweep sweep = all.get(j);
      double change = new Complex(drift.re()[j], drift.im()[j]).abs();
      double sigmas = change / Math.max(drift.sigma()[j], 1e-12 * typical + Double.MIN_NORMAL);
      Integer place = places.get(sweep.key());
      if (place == null
          || (measured && sigmas > MOST_SIGMAS && change > MOST_DRIFT * size(place, typical))) {
        Rejection whole = Rejection.ofSweep(sweep.key(), Rejection.Reason.CONTRADICTED, sigmas);
        Arrays.stream(sweep.eps()).forEach(eps -> leftOut.add(whole.at(eps)));
      } else {
        kept.add(sweep);
      }
    }
    if (2 * kept.size() < all.size()) {
      throw new InputException(
          "the linear terms of the readings and of their baseline differ by more than 10 %% in %s of %s pairs. They do not depend on q, so the two files are not of one instrument, with the same drives, numbering and unit."
              .formatted(all.size() - kept.size(), all.size()));
    }
    Screened steady = fit.screened().with(kept, leftOut);
    return kept.size() == all.size()
        ? fit
        : new SweepFit<>(fit.input(), steady, method.fit(steady));
  }

  /** A term that happens to be small is no measure of a drift. */
  private double size(int place, double typical) {
    return Math.max(new Complex(terms.re()[place], terms.im()[place]).abs(), typical / 100);
  }

  /** Those of some of its pairs. */
  Derivatives of(List<Sweep> sweeps) {
    int[] at =
        sweeps.stream().mapToInt(one -> Objects.requireNonNull(places.get(one.key()))).toArray();
    return new Derivatives(
        Vectors.picked(terms.re(), at),
        Vectors.picked(terms.im(), at),
        Vectors.picked(terms.sigma(), at),
        Vectors.picked(terms.bias(), at),
        j -> terms.curves().apply(at[j]));
  }
}

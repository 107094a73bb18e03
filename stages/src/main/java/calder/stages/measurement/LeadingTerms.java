package calder.stages.measurement;

import calder.numerics.derivative.SeriesFit;
import calder.numerics.screening.Screened;
import calder.numerics.sweep.Sweep;
import calder.numerics.sweep.SweepKey;
import calder.schemas.Table;
import java.util.Arrays;
import java.util.List;

/** The Fourier data or the responses of sweeps, for a stage that takes the sweeps themselves. */
public final class LeadingTerms {
  /** The values of ε on which the terms of a series can be chosen. */
  private static final int CHOOSABLE = 3;

  private LeadingTerms() {}

  /**
   * Fits a series to the sweeps that are long enough for one.
   *
   * @param linear whether each has a term in ε
   * @param offset whether each has a constant
   */
  public static Table of(Sweeps input, Screened screened, boolean linear, boolean offset) {
    int fewest = 1 + (linear ? 1 : 0) + (offset ? 1 : 0);
    List<Sweep> some = withAtLeast(screened, Math.max(fewest, CHOOSABLE));
    boolean choose = 2 * some.size() > screened.sweeps().size();
    List<Sweep> fitted = choose ? some : withAtLeast(screened, fewest);
    Screened data = fitted.isEmpty() ? screened : screened.with(fitted, screened.rejections());
    SeriesFit.ChosenSeries result =
        input.naming(() -> input.series(choose ? null : 1, null, linear, offset).fit(data));
    SweepFit<SeriesFit.ChosenSeries> fit = new SweepFit<>(input, data, result);
    return data.sweeps().get(0).key() instanceof SweepKey.Probe
        ? FourierStage.transform(fit.derivatives(result.derivatives(), "").table())
        : fit.responses(
                new ResponseFitStage().output(),
                result.derivatives(),
                result.ofOrder().apply(1),
                "")
            .table();
  }

  private static List<Sweep> withAtLeast(Screened screened, int values) {
    return screened.sweeps().stream()
        .filter(
            one -> Arrays.stream(one.eps()).filter(eps -> eps != 0).distinct().count() >= values)
        .toList();
  }
}

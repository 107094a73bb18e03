package calder.numerics.screening;

import calder.numerics.probe.Complex;
import calder.numerics.probe.Frequency;
import calder.numerics.sweep.Sweep;
import calder.numerics.sweep.SweepKey;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * Sweeps that are ready for a fit.
 *
 * @param sweeps those that are left, in the given order, less their offsets. Each has its sigma,
 *     which is 0 only for data without noise
 * @param power the power p of the nonlinearity
 * @param drifts whether the sweeps were found to have constants of their own, which a fit must
 *     allow
 * @param phase the factor e^(−iξ·centre) that the place of the domain puts on a probe
 */
public record Screened(
    List<Sweep> sweeps,
    int power,
    NoiseSummary noise,
    SensorOffsets offsets,
    boolean drifts,
    List<Rejection> rejections,
    Function<Frequency, Complex> phase) {
  /** Sweeps of a survey, or of probes that are centred on the origin. */
  Screened(
      List<Sweep> sweeps,
      int power,
      NoiseSummary noise,
      SensorOffsets offsets,
      boolean drifts,
      List<Rejection> rejections) {
    this(sweeps, power, noise, offsets, drifts, rejections, xi -> Complex.ONE);
  }

  /** The same sweeps, as those of probes with another {@link #phase}. */
  public Screened withPhase(Function<Frequency, Complex> other) {
    return new Screened(sweeps, power, noise, offsets, drifts, rejections, other);
  }

  /**
   * For each sweep, its least sigma as the choice of a fit should feel it: positive, and as large
   * as the residuals show. An estimate that may be nothing but the missing terms counts as no
   * noise.
   */
  public double[] feltNoise() {
    double rounding = Residuals.rounding(sweeps);
    double factor = noise.certain() ? noise.scatterOverSigma() : 0;
    return sweeps.stream()
        .mapToDouble(one -> Math.max(rounding, factor * one.leastSigma()))
        .toArray();
  }

  /** A power that fits the sweeps far better than {@link #power} does. */
  public OptionalInt betterPower() {
    return new RivalSeries(sweeps, power).betterPower();
  }

  /** Other sweeps of the same noise. */
  public Screened with(List<Sweep> others, List<Rejection> leftOut) {
    return new Screened(others, power, noise, offsets, drifts, leftOut, phase);
  }

  /** Whether a sweep that is left has lost readings. */
  public boolean isTrimmed(SweepKey key) {
    return rejections.stream().anyMatch(one -> !one.whole() && one.key().equals(key));
  }

  /** Without the sweeps that have lost readings, for a fit that needs all of their values. */
  public Screened withoutTrimmed() {
    Set<SweepKey> trimmed = rejections.stream().map(Rejection::key).collect(Collectors.toSet());
    List<Rejection> all = new ArrayList<>();
    rejections.forEach(
        one -> all.add(new Rejection(one.key(), one.eps(), one.reason(), one.deviation(), true)));
    List<Sweep> left = new ArrayList<>();
    for (Sweep sweep : sweeps) {
      if (trimmed.contains(sweep.key())) {
        for (double eps : sweep.eps()) {
          all.add(new Rejection(sweep.key(), eps, Rejection.Reason.SCATTER, 0, true));
        }
      } else {
        left.add(sweep);
      }
    }
    return with(left, all);
  }
}

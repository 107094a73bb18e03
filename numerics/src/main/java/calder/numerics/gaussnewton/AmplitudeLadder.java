package calder.numerics.gaussnewton;

import calder.numerics.dense.Quantiles;
import calder.numerics.sweep.Sweep;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeSet;
import java.util.function.ToDoubleFunction;

/**
 * Orders the samples by how nonlinear they can be, so that the gentler ones can be fitted first. A
 * sample's <em>amplitude</em> is its |ε|, times the peak of its drive relative to the highest peak.
 * The rungs are the amplitudes up to which a step may fit.
 */
final class AmplitudeLadder {
  /** Amplitudes this close differ by rounding. */
  private static final double SAME = 1e-9;

  /** How many times as nonlinear one range is as the one before. Its share of ε is by the power. */
  private static final double NONLINEARITY = 4;

  /** The factor in ε that makes the response so many times as nonlinear. */
  final double rise;

  private final List<Sweep> sweeps;

  /** By sweep and sample. */
  private final List<double[]> amplitudes = new ArrayList<>();

  private final NavigableSet<Double> rungs = new TreeSet<>();

  /**
   * The lowest rung leaves half of the sweeps two values of |ε| more than they have free terms.
   *
   * @param growth the logarithm of the peak of a sweep's drive over the domain
   */
  AmplitudeLadder(List<Sweep> sweeps, ToDoubleFunction<Sweep> growth, int power, int freeTerms) {
    this.sweeps = sweeps;
    rise = StrictMath.pow(NONLINEARITY, 1.0 / (power - 1));
    double highest = sweeps.stream().mapToDouble(growth).max().orElse(0);
    for (Sweep one : sweeps) {
      // Whole rises, so that neighbouring probes keep one range of ε and can share their solves.
      double rises = Math.floor((highest - growth.applyAsDouble(one)) / StrictMath.log(rise));
      double peak = StrictMath.pow(rise, -rises);
      amplitudes.add(Arrays.stream(one.eps()).map(eps -> peak * Math.abs(eps)).toArray());
    }
    List<double[]> distinct =
        amplitudes.stream()
            .map(own -> Arrays.stream(own).filter(size -> size > 0).sorted().distinct().toArray())
            .filter(own -> own.length > 0)
            .toList();
    double[] lowest =
        distinct.stream()
            .mapToDouble(own -> own[Math.min(freeTerms + 2, own.length) - 1])
            .toArray();
    rungs.add(Quantiles.upperMedian(lowest));
    for (double[] own : distinct) {
      Arrays.stream(own).filter(amplitude -> amplitude > rungs.first()).forEach(rungs::add);
    }
  }

  /** The sweeps that have samples up to an amplitude, with only those. */
  List<Sweep> upTo(double amplitude) {
    List<Sweep> parts = new ArrayList<>();
    double most = amplitude * (1 + SAME);
    for (int s = 0; s < sweeps.size(); s++) {
      double[] own = amplitudes.get(s);
      if (Arrays.stream(own).anyMatch(size -> size <= most)) {
        parts.add(sweeps.get(s).where(i -> own[i] <= most));
      }
    }
    return parts;
  }

  /** The rung of the first samples to be fitted. They are at most that share as nonlinear. */
  double first() {
    return atLeast(top() / NONLINEARITY);
  }

  double top() {
    return rungs.last();
  }

  /** The highest rung up to an amplitude, or the lowest of all. */
  double atMost(double amplitude) {
    return Objects.requireNonNullElse(rungs.floor(amplitude * (1 + SAME)), rungs.first());
  }

  /** The lowest rung from an amplitude up, or the top. */
  double atLeast(double amplitude) {
    return atMost(Objects.requireNonNullElse(rungs.ceiling(amplitude * (1 - SAME)), top()));
  }
}

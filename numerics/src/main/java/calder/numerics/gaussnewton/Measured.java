package calder.numerics.gaussnewton;

import calder.numerics.InvalidProblemException;
import calder.numerics.dense.Vectors;
import calder.numerics.forward.Experiment;
import calder.numerics.forward.Settings;
import calder.numerics.mesh.Mesh;
import calder.numerics.probe.Frequency;
import calder.numerics.probe.Probing;
import calder.numerics.survey.Survey;
import calder.numerics.sweep.Sweep;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * What was measured, how, and how well. Every sample must have a sigma, which may be 0.
 *
 * <p>No model is worth data without noise, so data whose norm passes {@link #MOST_SIGNAL} σ count
 * as having that much noise.
 */
public final class Measured {
  static final double MOST_SIGNAL = 3e5;

  /** A sigma is at least this share of the median, so that no sample outweighs all others. */
  private static final double LEAST_SIGMA = 1e-4;

  /** A sigma below this share of the largest sample is rounding. */
  private static final double ROUNDING = 1e-12;

  private static final Settings LINEAR_ELEMENTS =
      new Settings(1, Settings.Solver.SERIES, Settings.Flux.VOLUME, 1e-6, true);

  /**
   * The terms that are fitted freely for each trace and then discarded.
   *
   * @param linear a term in ε
   * @param offset a constant
   */
  public record FreeTerms(boolean linear, boolean offset) {
    private int[] powers() {
      return IntStream.of(1, 0).filter(power -> power == 1 ? linear : offset).toArray();
    }
  }

  final Layout layout;

  /** The share of each sample's variance that the data do not have. */
  final double assumedVariance;

  private final double min;
  private final double max;
  private final List<Sweep> samples;
  private final int[] freePowers;
  private final double[][] sigma;

  private Measured(Layout layout, List<Sweep> samples, FreeTerms free) {
    this.layout = layout;
    this.samples = List.copyOf(samples);
    freePowers = free.powers();
    min = samples.stream().mapToDouble(s -> s.eps()[0]).reduce(0, Math::min);
    max = samples.stream().mapToDouble(s -> s.eps()[s.eps().length - 1]).reduce(0, Math::max);
    double peak = samples.stream().mapToDouble(Sweep::peak).max().orElse(0);
    double median = medianSigma(samples);
    boolean noisy = median > ROUNDING * peak;
    sigma = new double[samples.size()][];
    for (int j = 0; j < sigma.length; j++) {
      double level = peak == 0 ? 1 : samples.get(j).peak() + peak / 100;
      sigma[j] =
          Arrays.stream(Objects.requireNonNull(samples.get(j).sigma()))
              .map(given -> noisy ? Math.max(given, LEAST_SIGMA * median) : level)
              .toArray();
    }
    double excess = norm(traces(min, max, false)) / MOST_SIGNAL;
    double scale = excess > 1 || (!noisy && excess > 0) ? excess : 1;
    Arrays.setAll(sigma, j -> Vectors.scaled(scale, sigma[j]));
    assumedVariance = noisy ? 1 - 1 / (scale * scale) : 1;
  }

  /** Calderón's measurements on a domain. */
  public static Measured ofProbes(Mesh mesh, Probing probing, List<Sweep> probes, FreeTerms free) {
    List<Frequency> frequencies = probes.stream().map(one -> one.probe().xi()).toList();
    // An experiment refuses frequencies that are too high for the domain.
    new Experiment(mesh, probing, frequencies, new double[] {1}, LINEAR_ELEMENTS);
    return new Measured(new ProbeLayout(mesh, probing, frequencies), probes, free);
  }

  /** A survey's readings. */
  public static Measured ofReadings(Survey survey, List<Sweep> pairs, FreeTerms free) {
    int[] drives = pairs.stream().mapToInt(one -> one.pair().drive()).toArray();
    int[] sensors = pairs.stream().mapToInt(one -> one.pair().sensor()).toArray();
    return new Measured(new PairLayout(survey, drives, sensors), pairs, free);
  }

  /** The least ε, or 0 if none is negative. */
  public double min() {
    return min;
  }

  /** The greatest ε, or 0 if none is positive. */
  public double max() {
    return max;
  }

  private static double medianSigma(List<Sweep> samples) {
    double[] all =
        samples.stream()
            .flatMapToDouble(s -> Arrays.stream(Objects.requireNonNull(s.sigma())))
            .sorted()
            .toArray();
    return all[all.length / 2];
  }

  /** The traces within a range of ε that say something of q. */
  List<Trace> traces(double from, double to, boolean complex) {
    List<Trace> traces =
        IntStream.range(0, samples.size())
            .mapToObj(
                j -> {
                  Sweep one = samples.get(j);
                  boolean real = !complex && layout.allowsReal() && Vectors.maxAbs(one.im()) == 0;
                  return new Trace(j, one, sigma[j], real, freePowers, from, to);
                })
            .filter(Trace::isInformative)
            .toList();
    if (traces.isEmpty()) {
      throw new InvalidProblemException(
          "The data have too few values of ε: nothing in them depends on the potential.");
    }
    return traces;
  }

  /** The norm of some traces, in σ. */
  static double norm(List<Trace> traces) {
    return Math.sqrt(traces.stream().mapToDouble(trace -> Trace.squares(trace.parts)).sum());
  }
}

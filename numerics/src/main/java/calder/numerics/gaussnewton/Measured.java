package calder.numerics.gaussnewton;

import calder.numerics.InvalidProblemException;
import calder.numerics.calibration.Calibration.Curvature;
import calder.numerics.dense.Vectors;
import calder.numerics.equation.Dispersion;
import calder.numerics.equation.Equation;
import calder.numerics.forward.ProbeGrowth;
import calder.numerics.mesh.Box;
import calder.numerics.mesh.Mesh;
import calder.numerics.probe.Complex;
import calder.numerics.probe.Frequency;
import calder.numerics.probe.Probing;
import calder.numerics.survey.Instrument;
import calder.numerics.survey.ProbeSurvey;
import calder.numerics.survey.Survey;
import calder.numerics.sweep.Sweep;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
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

  /**
   * The terms that are fitted freely for each sweep and then discarded.
   *
   * @param linear a term in ε
   * @param offset a constant
   */
  public record FreeTerms(boolean linear, boolean offset) {
    private int[] powers() {
      return IntStream.of(1, 0).filter(power -> power == 1 ? linear : offset).toArray();
    }
  }

  final Equation equation;
  final Survey survey;

  /** The amplifiers whose curvatures are unknown. */
  final List<Curvature> curvatures;

  /**
   * How far the domain reaches from the centre of the probes along an axis, or 0 without probes.
   */
  final double reach;

  /** The share of each sample's variance that the data do not have. */
  final double assumedVariance;

  final AmplitudeLadder ladder;

  private final double min;
  private final double max;
  private final int[] freePowers;

  /** With the sigma that they count as having. */
  private final List<Sweep> sweeps;

  private Measured(
      Equation equation,
      Survey survey,
      double reach,
      List<Sweep> given,
      FreeTerms free,
      List<Curvature> curvatures) {
    this.curvatures = curvatures;
    this.equation = equation;
    this.survey = survey;
    this.reach = reach;
    freePowers = free.powers();
    min = given.stream().mapToDouble(s -> s.eps()[0]).reduce(0, Math::min);
    max = given.stream().mapToDouble(s -> s.eps()[s.size() - 1]).reduce(0, Math::max);
    double peak = given.stream().mapToDouble(Sweep::peak).max().orElse(0);
    double median = medianSigma(given);
    boolean noisy = median > ROUNDING * peak;
    List<Sweep> floored = new ArrayList<>();
    for (Sweep one : given) {
      double level = peak == 0 ? 1 : one.peak() + peak / 100;
      floored.add(mapSigma(one, sigma -> noisy ? Math.max(sigma, LEAST_SIGMA * median) : level));
    }
    double excess = norm(weigh(floored, false)) / MOST_SIGNAL;
    double scale = excess > 1 || (!noisy && excess > 0) ? excess : 1;
    sweeps = floored.stream().map(one -> mapSigma(one, sigma -> scale * sigma)).toList();
    assumedVariance = noisy ? 1 - 1 / (scale * scale) : 1;
    // Calderón's probes grow like exp(|ξ| |x| / 2).
    boolean grow = survey instanceof ProbeSurvey probes && !probes.probing().mixing().hasWaves();
    ladder =
        new AmplitudeLadder(
            sweeps,
            one -> grow ? one.probe().xi().radius() * reach / 2 : 0,
            equation.power(),
            freePowers.length);
  }

  private static Sweep mapSigma(Sweep sweep, DoubleUnaryOperator map) {
    return sweep.withSigma(Arrays.stream(Objects.requireNonNull(sweep.sigma())).map(map).toArray());
  }

  /** The measurements of probes that the equation has {@link Equation#adapt adapted}. */
  public static Measured ofProbes(
      Equation equation, Mesh mesh, Probing probing, List<Sweep> probes, FreeTerms free) {
    List<Frequency> frequencies = probes.stream().map(one -> one.probe().xi()).toList();
    ProbeGrowth.checked(mesh, probing, frequencies);
    Box box = mesh.bounds();
    double[] centre = {probing.centerX(), probing.centerY(), probing.centerZ()};
    double reach =
        IntStream.range(0, mesh.dimension())
            .mapToDouble(a -> Math.abs(box.center(a) - centre[a]) + box.extent(a) / 2)
            .max()
            .orElseThrow();
    List<Sweep> turned =
        probes.stream()
            .map(one -> turned(one, probing.phase(one.probe().xi()).conjugate()))
            .toList();
    return new Measured(
        equation, new ProbeSurvey(probing, frequencies), reach, turned, free, List.of());
  }

  /**
   * Takes out the phase of a probe's centre, which no polynomial could follow along a line of
   * frequencies. Both parts have one sigma, so the misfit stays as it is.
   */
  private static Sweep turned(Sweep sweep, Complex turn) {
    double[] re = Vectors.scaled(turn.re(), sweep.re());
    double[] im = Vectors.scaled(turn.re(), sweep.im());
    Vectors.add(re, -turn.im(), sweep.im());
    Vectors.add(im, turn.im(), sweep.re());
    return new Sweep(sweep.key(), sweep.eps(), re, im, Objects.requireNonNull(sweep.sigma()));
  }

  /** An instrument's readings. */
  public static Measured ofReadings(
      Equation equation,
      Instrument instrument,
      List<Sweep> pairs,
      FreeTerms free,
      List<Curvature> curvatures) {
    return new Measured(equation, instrument, 0, pairs, free, curvatures);
  }

  /** The wavenumber of the finest detail that the data can hold, or 0 if that is not known. */
  double bandwidth() {
    return survey instanceof ProbeSurvey probes ? probes.bandwidth() : 0;
  }

  /** The wavenumber of the finest detail that the equation's waves carry, or 0 if it has none. */
  double waveBandwidth(Mesh mesh) {
    return Math.PI / Dispersion.halfPeriod(equation, mesh);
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

  /**
   * The samples up to a rung of the {@link #ladder}, of the sweeps that then say something of q.
   */
  List<WeightedSweep> upTo(double amplitude, boolean complex) {
    return weigh(ladder.upTo(amplitude), complex);
  }

  private List<WeightedSweep> weigh(List<Sweep> all, boolean complex) {
    List<WeightedSweep> weighted = new ArrayList<>();
    for (Sweep one : all) {
      if (Vectors.maxAbs(one.eps()) > 0) {
        // A reading whose imaginary parts are all zero has none.
        boolean real = !complex && survey instanceof Instrument && one.isReal();
        weighted.add(new WeightedSweep(one, real, freePowers));
      }
    }
    weighted.removeIf(one -> one.count() == 0);
    if (weighted.isEmpty()) {
      throw new InvalidProblemException(
          "The data have too few values of ε: nothing in them depends on the potential.");
    }
    return weighted;
  }

  /** The norm of some sweeps, in σ. */
  static double norm(List<WeightedSweep> sweeps) {
    return Math.sqrt(sweeps.stream().mapToDouble(one -> WeightedSweep.squares(one.parts)).sum());
  }
}

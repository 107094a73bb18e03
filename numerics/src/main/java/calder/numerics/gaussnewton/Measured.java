package calder.numerics.gaussnewton;

import calder.numerics.InvalidProblemException;
import calder.numerics.calibration.Calibration.Curvature;
import calder.numerics.dense.Quantiles;
import calder.numerics.dense.Vectors;
import calder.numerics.equation.Dispersion;
import calder.numerics.equation.Equation;
import calder.numerics.forward.ProbeGrowth;
import calder.numerics.mesh.Box;
import calder.numerics.mesh.Mesh;
import calder.numerics.probe.Frequency;
import calder.numerics.probe.Probing;
import calder.numerics.survey.Instrument;
import calder.numerics.survey.ProbeSurvey;
import calder.numerics.survey.Survey;
import calder.numerics.sweep.Sweep;
import calder.numerics.sweep.SweepKey;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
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

  /** A probe's term in εᵖ, and the {@link #weight} of all its samples. */
  private record StandIn(WeightedSweep term, double weight) {}

  private final List<StandIn> standIns = new ArrayList<>();

  private Measured(
      Equation equation,
      Survey survey,
      double reach,
      List<Sweep> given,
      LeadingFit leading,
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
    List<WeightedSweep> all = weigh(floored, false);
    if (all.isEmpty()) {
      throw new InvalidProblemException(
          "The data have too few values of ε: nothing in them depends on the potential.");
    }
    double excess = norm(all) / MOST_SIGNAL;
    double scale = excess > 1 || (!noisy && excess > 0) ? excess : 1;
    sweeps = new ArrayList<>();
    double real = 0;
    double samples = 0;
    for (Sweep one : floored) {
      Sweep capped = mapSigma(one, sigma -> scale * sigma);
      Sweep counted = withCellError(capped, leading);
      for (int i = 0; i < one.size(); i++, samples++) {
        double share =
            Objects.requireNonNull(one.sigma())[i] / Objects.requireNonNull(counted.sigma())[i];
        real += noisy ? share * share : 0;
      }
      if (survey instanceof ProbeSurvey) {
        leading
            .standIn(capped, equation.power())
            .ifPresent(
                term ->
                    standIns.add(
                        new StandIn(
                            new WeightedSweep(
                                turned(term), false, new int[] {equation.power() + 1}),
                            weight(capped))));
      }
      sweeps.add(turned(counted));
    }
    assumedVariance = 1 - real / samples;
    // Calderón's probes grow like exp(|ξ| |x| / 2).
    boolean grow = survey instanceof ProbeSurvey probes && !probes.probing().mixing().hasWaves();
    ladder =
        new AmplitudeLadder(
            sweeps,
            one -> grow ? one.probe().xi().radius() * reach / 2 : 0,
            equation.power(),
            freePowers.length);
  }

  /** Adds to each variance that of the cells' error in the sample's higher terms. */
  private Sweep withCellError(Sweep sweep, LeadingFit leading) {
    double[] sigma = Objects.requireNonNull(sweep.sigma()).clone();
    leading
        .remainder(sweep, equation.power())
        .map(rest -> new WeightedSweep(rest, false, freePowers).parts)
        .ifPresent(
            higher -> {
              for (int i = 0; i < sigma.length; i++) {
                double square = higher[0][i] * higher[0][i] + higher[1][i] * higher[1][i];
                sigma[i] *= Math.sqrt(1 + leading.cellError() * leading.cellError() * square);
              }
            });
    return sweep.withSigma(sigma);
  }

  private static Sweep mapSigma(Sweep sweep, DoubleUnaryOperator map) {
    return sweep.withSigma(Arrays.stream(Objects.requireNonNull(sweep.sigma())).map(map).toArray());
  }

  /** The measurements of probes that the equation has {@link Equation#adapt adapted}. */
  public static Measured ofProbes(
      Equation equation,
      Mesh mesh,
      Probing probing,
      List<Sweep> probes,
      LeadingFit leading,
      FreeTerms free) {
    List<Frequency> frequencies = probes.stream().map(one -> one.probe().xi()).toList();
    ProbeGrowth.checked(mesh, probing, frequencies);
    Box box = mesh.bounds();
    double[] centre = {probing.centerX(), probing.centerY(), probing.centerZ()};
    double reach =
        IntStream.range(0, mesh.dimension())
            .mapToDouble(a -> Math.abs(box.center(a) - centre[a]) + box.extent(a) / 2)
            .max()
            .orElseThrow();
    return new Measured(
        equation, new ProbeSurvey(probing, frequencies), reach, probes, leading, free, List.of());
  }

  /**
   * Takes out the phase of a probe's centre, which no polynomial could follow along a line of
   * frequencies. Both parts have one sigma, so the misfit stays as it is.
   */
  private Sweep turned(Sweep sweep) {
    return survey instanceof ProbeSurvey probes
        ? sweep.times(probes.probing().phase(sweep.probe().xi()).conjugate())
        : sweep;
  }

  /** An instrument's readings. */
  public static Measured ofReadings(
      Equation equation,
      Instrument instrument,
      List<Sweep> pairs,
      LeadingFit leading,
      FreeTerms free,
      List<Curvature> curvatures) {
    return new Measured(equation, instrument, 0, pairs, leading, free, curvatures);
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
    return Quantiles.upperMedian(
        samples.stream()
            .flatMapToDouble(s -> Arrays.stream(Objects.requireNonNull(s.sigma())))
            .toArray());
  }

  /**
   * The samples up to a rung of the {@link #ladder}, of the sweeps that then say something of q.
   */
  List<WeightedSweep> upTo(double amplitude, boolean complex) {
    return weigh(ladder.upTo(amplitude), complex);
  }

  /**
   * The terms in εᵖ of the probes whose fitted samples have less than half of their weight, since
   * the others are left out or drown in the cells' error. Such a term says little of what the
   * samples say.
   */
  List<WeightedSweep> standIns(List<WeightedSweep> fitted) {
    Map<SweepKey, Double> weights = new HashMap<>();
    fitted.forEach(one -> weights.put(one.sweep.key(), weight(one.sweep)));
    return standIns.stream()
        .filter(one -> weights.getOrDefault(one.term.sweep.key(), 0.0) < one.weight / 2)
        .map(StandIn::term)
        .toList();
  }

  /** Whether most sweeps have a term in εᵖ that can stand in for them, and a range to widen. */
  boolean hasStandIns() {
    return 2 * standIns.size() > sweeps.size() && ladder.first() < ladder.top();
  }

  /** The squared norm of εᵖ in σ. */
  private double weight(Sweep sweep) {
    double[] sigma = Objects.requireNonNull(sweep.sigma());
    double[] shape = new double[sigma.length];
    Arrays.setAll(shape, i -> LeadingFit.power(sweep.eps()[i], equation.power()) / sigma[i]);
    return Vectors.dot(shape, shape);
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
    return weighted;
  }

  /** The norm of some sweeps, in σ. */
  static double norm(List<WeightedSweep> sweeps) {
    return Math.sqrt(sweeps.stream().mapToDouble(one -> WeightedSweep.squares(one.parts)).sum());
  }
}

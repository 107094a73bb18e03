package calder.numerics.screening;

import calder.numerics.consistency.Chance;
import calder.numerics.dense.Quantiles;
import calder.numerics.dense.Vectors;
import calder.numerics.probe.Complex;
import calder.numerics.sweep.Design;
import calder.numerics.sweep.PowerBasis;
import calder.numerics.sweep.Sweep;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * The constant that each sensor adds to all its readings. Each sweep's series is extrapolated to ε
 * = 0, and a sensor's offset is the trimmed mean of that over its drives. All probes count as one
 * sensor.
 *
 * <p>The powers that the series lacks leak into the constant. They differ from drive to drive and
 * fall from term to term, and an offset must stand out of what either allows.
 */
public final class SensorOffsets {
  /** The numbers of powers from εᵖ on that are tried. Fewer would let ε³ᵖ⁻² pass for an offset. */
  private static final int[] TERMS = {3, 5, 7};

  /** No mean is trusted as if it were of more sweeps. A smaller offset harms no fit. */
  private static final int MOST_AVERAGED = 64;

  /** The fewest degrees of freedom that show the scatter of the constants. */
  private static final int FEWEST_SPARE = 12;

  /** An estimate, and its standard error. */
  private record Estimate(double value, double error) {}

  private final Map<Integer, Complex> bySensor = new HashMap<>();

  private SensorOffsets() {}

  /** The offsets that the sweeps show. */
  static SensorOffsets of(List<Sweep> sweeps, int power) {
    Map<Integer, List<double[][]>> constants = constants(sweeps, power);
    int parts = sweeps.stream().allMatch(Sweep::isReal) ? 1 : 2;
    int spare = constants.values().stream().mapToInt(own -> own.size() - 1).sum();
    SensorOffsets offsets = new SensorOffsets();
    if (spare < FEWEST_SPARE) {
      return offsets;
    }
    double rounding = Residuals.rounding(sweeps);
    List<Estimate> best = List.of();
    for (int step = 1; step <= TERMS.length; step++) {
      List<Estimate> trial = estimates(List.copyOf(constants.values()), parts, step, spare);
      best = best.isEmpty() || typicalError(trial) < typicalError(best) ? trial : best;
    }
    double[] scores = best.stream().mapToDouble(e -> e.value / (e.error + rounding)).toArray();
    if (Vectors.dot(scores, scores) > Chance.mostSquares(scores.length)) {
      List<Estimate> taken =
          plainest(estimates(List.copyOf(constants.values()), parts, 0, spare), best);
      int at = 0;
      for (int sensor : constants.keySet()) {
        double[] value = new double[2];
        for (int part = 0; part < parts; part++, at++) {
          value[part] = Math.abs(scores[at]) > 1 ? taken.get(at).value : 0;
        }
        offsets.bySensor.put(sensor, new Complex(value[0], value[1]));
      }
    }
    return offsets;
  }

  /**
   * An offset's error is shared by all pairs of its sensor, and passes for a higher power there.
   * The fit by one power has the least noise, so it is taken unless the fuller one contradicts it.
   */
  private static List<Estimate> plainest(List<Estimate> plain, List<Estimate> full) {
    double squares =
        IntStream.range(0, full.size())
            .mapToDouble(k -> (plain.get(k).value - full.get(k).value) / full.get(k).error)
            .map(score -> score * score)
            .sum();
    return squares < 2 * full.size() ? plain : full;
  }

  /**
   * By sensor, sweep and part: the constant of the fit by one power, and then by {@link #TERMS}.
   */
  private static Map<Integer, List<double[][]>> constants(List<Sweep> sweeps, int power) {
    // The square of a curved amplifier would pass for an offset, whatever p is.
    IntStream theory =
        IntStream.range(0, TERMS[TERMS.length - 1]).map(k -> power + k * (power - 1));
    int[] powers = IntStream.concat(IntStream.of(0, 1, 2), theory).distinct().toArray();
    int free = powers.length - TERMS[TERMS.length - 1];
    List<Design> designs = Design.ofMeasured(sweeps.stream().map(s -> s.withSigma(null)).toList());
    List<double[][]> rules =
        Design.map(designs, design -> rules(new PowerBasis(design, powers), free));
    Map<Integer, List<double[][]>> constants = new TreeMap<>();
    for (int j = 0; j < sweeps.size(); j++) {
      double[][] rule = rules.get(j);
      Sweep sweep = sweeps.get(j);
      double[][] found = new double[2][rule.length];
      Arrays.setAll(found[0], step -> Vectors.dot(rule[step], sweep.re()));
      Arrays.setAll(found[1], step -> Vectors.dot(rule[step], sweep.im()));
      if (rule.length > 0) {
        constants.computeIfAbsent(sweep.key().sensor(), unused -> new ArrayList<>()).add(found);
      }
    }
    return constants;
  }

  /**
   * The factors of the values in those constants; none if the design cannot tell a constant from
   * εᵖ. Each step drops at least the last two functions of the next, so that the two differ.
   */
  private static double[][] rules(PowerBasis basis, int free) {
    if (basis.size() < 3) {
      return new double[0][];
    }
    double[][] rules = new double[TERMS.length + 1][];
    rules[0] = basis.derivativeWeights(Math.min(3, basis.size() - 2), 0);
    for (int step = 1; step < rules.length; step++) {
      rules[step] = basis.derivativeWeights(Math.min(basis.size(), free + TERMS[step - 1]), 0);
    }
    return rules;
  }

  /** By sensor and then part, from the constants of one step. */
  private static List<Estimate> estimates(
      List<List<double[][]>> sensors, int parts, int step, int spare) {
    List<double[]> values = new ArrayList<>();
    List<double[]> deviations = new ArrayList<>();
    for (int k = 0; k < sensors.size() * parts; k++) {
      int part = k % parts;
      double[] own = sensors.get(k / parts).stream().mapToDouble(c -> c[part][step]).toArray();
      values.add(own);
      double median = Quantiles.median(own);
      deviations.add(Arrays.stream(own).map(value -> value - median).toArray());
    }
    double pooled = Quantiles.deviation(Vectors.joined(deviations), 0);
    List<Estimate> estimates = new ArrayList<>();
    for (int k = 0; k < values.size(); k++) {
      int part = k % parts;
      double[] own = values.get(k);
      double median = Quantiles.median(own);
      double scatter = Math.max(pooled, Quantiles.deviation(own, median));
      double mean =
          Arrays.stream(own).filter(v -> Math.abs(v - median) <= 3 * scatter).average().orElse(0);
      double[] changes =
          sensors.get(k / parts).stream().mapToDouble(c -> lastChange(c[part], step)).toArray();
      double leak = Math.min(Math.abs(Quantiles.median(changes)) / 4, 2 * scatter);
      // A scatter from few values is uncertain itself, as in Student's t.
      double chance = scatter * (1 + 8.0 / spare) / Math.sqrt(Math.min(own.length, MOST_AVERAGED));
      estimates.add(new Estimate(mean, Math.sqrt(chance * chance + leak * leak)));
    }
    return estimates;
  }

  /** By how much the last step that changed the constant did so. */
  private static double lastChange(double[] constants, int step) {
    double change = step == 0 ? 0 : constants[step] - constants[step - 1];
    return change != 0 || step <= 1 ? change : lastChange(constants, step - 1);
  }

  private static double typicalError(List<Estimate> estimates) {
    return Quantiles.median(estimates.stream().mapToDouble(Estimate::error).toArray());
  }

  /** The offset of a sensor; 0 if the data show none. */
  public Complex of(int sensor) {
    return bySensor.getOrDefault(sensor, new Complex(0, 0));
  }

  /** The largest modulus of an offset. */
  public double largest() {
    return bySensor.values().stream().mapToDouble(Complex::abs).max().orElse(0);
  }

  /** The sweep less its sensor's offset. */
  Sweep takeOff(Sweep sweep) {
    Complex offset = bySensor.get(sweep.key().sensor());
    if (offset == null) {
      return sweep;
    }
    double[] re = sweep.re().clone();
    double[] im = sweep.im().clone();
    for (int i = 0; i < re.length; i++) {
      if (!sweep.isAssumed(i)) {
        re[i] -= offset.re();
        im[i] -= offset.im();
      }
    }
    return new Sweep(sweep.key(), sweep.eps(), re, im).withSigma(sweep.sigma());
  }
}

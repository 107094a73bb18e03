package calder.numerics.screening;

import calder.numerics.dense.Vectors;
import calder.numerics.sweep.Sweep;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * The sensors whose sweeps scatter more than those of the others. One short sweep hardly shows
 * that, but all the sweeps of a sensor together do.
 *
 * @param factors for each such sensor, its noise over that of the model
 */
public record NoisySensors(SortedMap<Integer, Double> factors) {
  static final NoisySensors NONE = new NoisySensors(Collections.emptySortedMap());

  /** The standard errors by which a sensor must stand out. */
  private static final double DOUBT = 4.5;

  /** The standard error of the median of n logarithms of χ², times √(n · freedom), at most. */
  private static final double MEDIAN_ERROR = 2.33;

  /** The least ratio of variances that matters. */
  private static final double LEAST_RATIO = 2;

  /**
   * Finds them by the median of their residuals, so that spikes do not count.
   *
   * @param shaped the sweeps with the model's sigma
   * @param floor the least variance, over that of the model, that sound sensors are granted
   */
  static NoisySensors of(List<Sweep> shaped, Residuals left, double floor) {
    Map<Integer, List<Integer>> bySensor = new TreeMap<>();
    for (int j = 0; j < shaped.size(); j++) {
      if (left.showsNoise(j) && left.freedom(j) > 0 && shaped.get(j).leastSigma() > 0) {
        bySensor.computeIfAbsent(shaped.get(j).key().sensor(), none -> new ArrayList<>()).add(j);
      }
    }
    Map<Integer, Double> levels = new TreeMap<>();
    bySensor.forEach(
        (sensor, own) ->
            levels.put(
                sensor,
                Robust.median(
                    own.stream().mapToDouble(j -> level(shaped.get(j), left, j)).toArray())));
    double[] all = levels.values().stream().mapToDouble(Double::doubleValue).toArray();
    double usual = all.length == 0 ? floor : Math.max(floor, Robust.median(all));
    SortedMap<Integer, Double> factors = new TreeMap<>();
    bySensor.forEach(
        (sensor, own) -> {
          double ratio = levels.getOrDefault(sensor, 0.0) / usual;
          double error = MEDIAN_ERROR / Math.sqrt(own.stream().mapToInt(left::freedom).sum());
          if (ratio > Math.max(LEAST_RATIO, StrictMath.exp(DOUBT * error))) {
            factors.put(sensor, Math.sqrt(ratio));
          }
        });
    return new NoisySensors(factors);
  }

  /** A sweep's χ² over the median of that law, by Wilson and Hilferty's formula. */
  private static double level(Sweep sweep, Residuals left, int j) {
    double root = 1 - 2.0 / (9 * left.freedom(j));
    double variance = sweep.leastSigma() * sweep.leastSigma();
    return left.squares(j) / (variance * left.freedom(j) * root * root * root);
  }

  /** The sweep with the sigma that its sensor shows. */
  Sweep widen(Sweep sweep) {
    Double factor = factors.get(sweep.key().sensor());
    double[] sigma = sweep.sigma();
    return factor == null || sigma == null ? sweep : sweep.withSigma(Vectors.scaled(factor, sigma));
  }
}

package calder.numerics.screening;

import calder.numerics.dense.Quantiles;
import calder.numerics.dense.Vectors;
import calder.numerics.sweep.Sweep;
import calder.numerics.sweep.SweepKey;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.ToIntFunction;

/**
 * The sensors and the drives whose sweeps scatter more than those of the others. One short sweep
 * hardly shows that, but all the sweeps of a channel together do.
 *
 * @param sensors for each such sensor, its noise over that of the model
 * @param drives the same for each drive, over what its sensors account for
 */
public record NoisyChannels(SortedMap<Integer, Double> sensors, SortedMap<Integer, Double> drives) {
  static final NoisyChannels NONE =
      new NoisyChannels(Collections.emptySortedMap(), Collections.emptySortedMap());

  /** The standard errors by which a channel must stand out. */
  private static final double DOUBT = 4.5;

  /** The standard error of the median of n logarithms of χ², times √(n · freedom), at most. */
  private static final double MEDIAN_ERROR = 2.33;

  /** The least ratio of variances that matters. */
  private static final double LEAST_RATIO = 2;

  /** The same for a drive. The strongest leaves more of its series than the others do. */
  private static final double LEAST_RATIO_OF_DRIVE = 9;

  /**
   * Finds them by the median of their residuals, so that spikes do not count.
   *
   * @param shaped the sweeps with the model's sigma
   * @param floor the least variance, over that of the model, that sound channels are granted
   */
  static NoisyChannels of(List<Sweep> shaped, Residuals left, double floor) {
    SortedMap<Integer, Double> sensors =
        factors(shaped, left, floor, LEAST_RATIO, SweepKey::sensor);
    NoisyChannels first = new NoisyChannels(sensors, NONE.drives);
    List<Sweep> widened = shaped.stream().map(first::widen).toList();
    return new NoisyChannels(
        sensors, factors(widened, left, floor, LEAST_RATIO_OF_DRIVE, NoisyChannels::drive));
  }

  /** All probes count as one drive. */
  private static int drive(SweepKey key) {
    return key instanceof SweepKey.Pair pair ? pair.drive() : 0;
  }

  private static SortedMap<Integer, Double> factors(
      List<Sweep> shaped,
      Residuals left,
      double floor,
      double least,
      ToIntFunction<SweepKey> channel) {
    Map<Integer, List<Integer>> byChannel = new TreeMap<>();
    for (int j = 0; j < shaped.size(); j++) {
      if (left.showsNoise(j) && left.freedom(j) > 0 && shaped.get(j).leastSigma() > 0) {
        byChannel
            .computeIfAbsent(channel.applyAsInt(shaped.get(j).key()), none -> new ArrayList<>())
            .add(j);
      }
    }
    Map<Integer, Double> levels = new TreeMap<>();
    byChannel.forEach(
        (number, own) ->
            levels.put(
                number,
                Quantiles.median(
                    own.stream().mapToDouble(j -> level(shaped.get(j), left, j)).toArray())));
    double[] all = levels.values().stream().mapToDouble(Double::doubleValue).toArray();
    double usual = all.length == 0 ? floor : Math.max(floor, Quantiles.median(all));
    SortedMap<Integer, Double> factors = new TreeMap<>();
    byChannel.forEach(
        (number, own) -> {
          double ratio = levels.getOrDefault(number, 0.0) / usual;
          double error = MEDIAN_ERROR / Math.sqrt(own.stream().mapToInt(left::freedom).sum());
          if (ratio > Math.max(least, StrictMath.exp(DOUBT * error))) {
            factors.put(number, Math.sqrt(ratio));
          }
        });
    return factors;
  }

  /** A sweep's χ² over the median of that law, by Wilson and Hilferty's formula. */
  private static double level(Sweep sweep, Residuals left, int j) {
    double root = 1 - 2.0 / (9 * left.freedom(j));
    double variance = sweep.leastSigma() * sweep.leastSigma();
    return left.squares(j) / (variance * left.freedom(j) * root * root * root);
  }

  /** The sweep with the sigma that its sensor and its drive show. */
  Sweep widen(Sweep sweep) {
    double factor =
        sensors.getOrDefault(sweep.key().sensor(), 1.0)
            * drives.getOrDefault(drive(sweep.key()), 1.0);
    double[] sigma = sweep.sigma();
    return factor == 1 || sigma == null ? sweep : sweep.withSigma(Vectors.scaled(factor, sigma));
  }
}

package calder.numerics.consistency;

import calder.numerics.dense.Quantiles;
import calder.numerics.dense.Vectors;
import calder.numerics.parallel.Crew;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Some data that are checked together, again and again as their outliers are left out. */
final class CheckedPart {
  /** A smaller outlier may show only once the large ones have stopped widening the noise. */
  private static final int MOST_ROUNDS = 4;

  private final LinearData data;
  private final Crew crew;
  private final List<Integer> kept;
  private final int[] all;

  /** For each prior that was needed, its features at all numbers. */
  private final Map<Integer, double[][]> features = new HashMap<>();

  /** The share of the usual potential's data, in squares, that the extras leave to it. */
  double spared = 1;

  CheckedPart(LinearData data, List<Integer> part, Crew crew) {
    this.data = data;
    this.crew = crew;
    kept = new ArrayList<>(part);
    all = data.numbers(part);
  }

  /**
   * The check of the data that are left in the end.
   *
   * @param outliers takes the deviation of each other one
   */
  CrossCheck cleaned(double[] outliers) {
    CrossCheck check = likeliest();
    for (int round = 0; round < MOST_ROUNDS && new OutlierSearch(check).mark(outliers); round++) {
      markRestOfSensors(outliers);
      if (kept.stream().allMatch(datum -> outliers[datum] > 0)) {
        break;
      }
      kept.removeIf(datum -> outliers[datum] > 0);
      check = likeliest();
    }
    return check;
  }

  /** A sensor most of whose pairs are wrong is wrong as a whole, in its weak pairs too. */
  private void markRestOfSensors(double[] outliers) {
    Map<Integer, List<Integer>> bySensor =
        IntStream.range(0, data.sensor().length)
            .boxed()
            .collect(Collectors.groupingBy(datum -> data.sensor()[datum]));
    for (List<Integer> own : bySensor.values()) {
      double median =
          Quantiles.below(own.stream().mapToDouble(datum -> outliers[datum]).toArray(), 0.5);
      own.stream().filter(datum -> outliers[datum] == 0).forEach(datum -> outliers[datum] = median);
    }
  }

  /** What looks like a flaw under the usual prior may be a potential of another kind. */
  private CrossCheck likeliest() {
    CrossCheck usual = under(0);
    CrossCheck best = usual;
    for (int prior = 1;
        prior < data.priors().size() && !new OutlierSearch(best).isQuiet();
        prior++) {
      CrossCheck other = under(prior);
      best = other.surprise() < best.surprise() ? other : best;
    }
    spared = usual.sparedBy(best);
    return best;
  }

  private CrossCheck under(int prior) {
    return new CrossCheck(data, data.numbers(kept), numbers -> features(prior, numbers), crew);
  }

  private double[][] features(int prior, int[] numbers) {
    double[][] whole = features.computeIfAbsent(prior, k -> data.priors().get(k).of(all));
    int[] at = Arrays.stream(numbers).map(number -> Arrays.binarySearch(all, number)).toArray();
    return at.length == all.length
        ? whole
        : Arrays.stream(whole).map(one -> Vectors.picked(one, at)).toArray(double[][]::new);
  }
}

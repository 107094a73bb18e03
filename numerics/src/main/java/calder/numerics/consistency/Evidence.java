package calder.numerics.consistency;

import calder.numerics.dense.Vectors;
import calder.numerics.parallel.Crew;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Compares models of the data by their marginal likelihoods: q alone, and q with each choice among
 * some sets of extra unknowns. The sizes of q and of the extras are the most likely ones of a
 * ladder. A choice has a bit for each set.
 */
final class Evidence {
  /** The ratio of two sizes on a ladder. */
  private static final double RUNG = 4;

  private static final int MOST_RUNGS = 8;

  /**
   * What a set must gain, in twice the logarithm of the likelihood (Kass and Raftery's "strong").
   */
  private static final double STRONG = 6;

  private final double[] y;
  private final List<double[][]> sets;
  private final Crew crew;

  /** For each choice, its least surprise so far. */
  private final double[] least;

  /** The first prior on q that is wider than every choice asks for. */
  final Ridge generous;

  /**
   * Widens a prior on q and then narrows it, each until the data are less likely under every
   * choice.
   *
   * @param sets the columns of each
   */
  Evidence(Ridge first, double[] y, List<double[][]> sets, Crew crew) {
    this.y = y;
    this.sets = sets;
    this.crew = crew;
    least = Vectors.constant(1 << sets.size(), Double.POSITIVE_INFINITY);
    improves(first);
    generous = climb(first, RUNG);
    if (sets.stream().anyMatch(set -> set.length > 0)) {
      // Most of the data may be the extras', and q far smaller.
      climb(first, 1 / RUNG);
    }
  }

  private Ridge climb(Ridge from, double ratio) {
    Ridge prior = from.widened(ratio);
    for (int rung = 1; rung < MOST_RUNGS && improves(prior); rung++) {
      prior = prior.widened(ratio);
    }
    return prior;
  }

  private boolean improves(Ridge prior) {
    double[] data = prior.whitened(y);
    List<List<double[]>> whitened = sets.stream().map(set -> whitened(set, prior)).toList();
    boolean better = false;
    for (int choice = 0; choice < least.length; choice++) {
      List<double[]> columns = new ArrayList<>();
      for (int set = 0; set < sets.size(); set++) {
        columns.addAll(has(choice, set) ? whitened.get(set) : List.of());
      }
      double surprise = prior.logVolume() + surprise(data, columns);
      better |= surprise < least[choice] - 1;
      least[choice] = Math.min(least[choice], surprise);
    }
    return better;
  }

  /** Scaled so that a typical one moves the data by one standard deviation. */
  private static List<double[]> whitened(double[][] set, Ridge prior) {
    double size =
        Math.sqrt(Arrays.stream(set).mapToDouble(c -> Vectors.dot(c, c)).average().orElse(0));
    return Arrays.stream(set)
        .map(column -> prior.whitened(Vectors.scaled(size > 0 ? 1 / size : 0, column)))
        .toList();
  }

  private double surprise(double[] data, List<double[]> columns) {
    double lowest = Vectors.dot(data, data);
    if (!columns.isEmpty()) {
      Ridge extras = new Ridge(columns.toArray(double[][]::new), crew);
      for (double size = 1; size < RUNG * Vectors.norm(y); size *= RUNG) {
        lowest = Math.min(lowest, extras.surprise(data));
        extras = extras.widened(RUNG);
      }
    }
    return lowest;
  }

  static boolean has(int choice, int set) {
    return (choice >> set & 1) == 1;
  }

  /**
   * The choice that the data favour.
   *
   * @param variance that of the noise, if it is more than the data state
   */
  int best(double variance) {
    int best = 0;
    for (int choice = 1; choice < least.length; choice++) {
      int more = Integer.bitCount(choice) - Integer.bitCount(best);
      best = least[choice] + more * STRONG * variance < least[best] ? choice : best;
    }
    return best;
  }
}

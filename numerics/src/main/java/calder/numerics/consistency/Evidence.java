package calder.numerics.consistency;

import calder.numerics.dense.Vectors;
import calder.numerics.parallel.Crew;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Compares models of the data by their marginal likelihoods: q alone, and q with each choice among
 * some sets of extra unknowns. The sizes of q and of the extras are the most likely ones of a
 * ladder, and the noise may be larger than stated, so that wrong data do not call for a vast q. A
 * choice has a bit for each set.
 */
final class Evidence {
  /** The ratio of two sizes on a ladder. */
  private static final double RUNG = 4;

  private static final int MOST_RUNGS = 8;

  /** In twice the logarithm of the likelihood: Kass and Raftery's "strong" and "very strong". */
  private static final double STRONG = 6;

  private static final double VERY_STRONG = 10;

  private final double[] y;
  private final List<double[][]> sets;
  private final Crew crew;

  /** For each choice, its least surprise so far. */
  private final double[] least;

  /** The priors on q that were tried, by their rungs. The first has 0. */
  private final Map<Integer, Ridge> ladder = new HashMap<>();

  /** The rung of the most likely model, and the size of its noise over the stated one. */
  private int likeliest;

  private double noise = 1;

  /**
   * Narrows a prior on q and then widens it, each until the data are less likely under every
   * choice.
   *
   * @param sets the columns of each
   */
  Evidence(Ridge first, double[] y, List<double[][]> sets, Crew crew) {
    this.y = y;
    this.sets = sets;
    this.crew = crew;
    least = Vectors.constant(1 << sets.size(), Double.POSITIVE_INFINITY);
    ladder.put(0, first);
    improves(0);
    double atFirst = least[0];
    climb(-1);
    // The data ask for the widest prior where q must explain them alone.
    if (least[0] == atFirst) {
      climb(1);
    }
  }

  private void climb(int step) {
    int rung = step;
    while (Math.abs(rung) < MOST_RUNGS && improves(rung)) {
      rung += step;
    }
  }

  private Ridge prior(int rung) {
    Ridge first = Objects.requireNonNull(ladder.get(0));
    return ladder.computeIfAbsent(rung, k -> first.widened(StrictMath.pow(RUNG, k)));
  }

  /** A prior that is wider than the data ask for, since a few components of q may be far larger. */
  Ridge generous() {
    return prior(likeliest + 1 + (int) Math.round(StrictMath.log(noise) / StrictMath.log(RUNG)));
  }

  private boolean improves(int rung) {
    Ridge prior = prior(rung);
    double[] data = prior.whitened(y);
    List<List<double[]>> whitened = sets.stream().map(set -> whitened(set, prior)).toList();
    boolean better = false;
    for (int choice = 0; choice < least.length; choice++) {
      List<double[]> columns = new ArrayList<>();
      for (int set = 0; set < sets.size(); set++) {
        columns.addAll(has(choice, set) ? whitened.get(set) : List.of());
      }
      Score score = score(data, columns);
      double surprise = prior.logVolume() + score.surprise;
      if (surprise < lowest()) {
        likeliest = rung;
        noise = Math.sqrt(score.variance);
      }
      better |= surprise < least[choice] - 1;
      least[choice] = Math.min(least[choice], surprise);
    }
    return better;
  }

  private double lowest() {
    return Arrays.stream(least).min().orElseThrow();
  }

  /** Scaled so that a typical one moves the data by one standard deviation. */
  private static List<double[]> whitened(double[][] set, Ridge prior) {
    double size =
        Math.sqrt(Arrays.stream(set).mapToDouble(c -> Vectors.dot(c, c)).average().orElse(0));
    return Arrays.stream(set)
        .map(column -> prior.whitened(Vectors.scaled(size > 0 ? 1 / size : 0, column)))
        .toList();
  }

  /** Minus twice the logarithm of the likelihood, at the most likely factor on all variances. */
  private record Score(double surprise, double variance) {}

  private Score score(double[] data, List<double[]> columns) {
    Score best = score(Vectors.dot(data, data), 0);
    if (!columns.isEmpty()) {
      Ridge extras = new Ridge(columns.toArray(double[][]::new), crew);
      double[] products = extras.products(data);
      double squares = Vectors.dot(data, data);
      for (double size = 1; size < RUNG * Vectors.norm(y); size *= RUNG) {
        Score score = score(squares - extras.explained(products), extras.logVolume());
        best = score.surprise < best.surprise ? score : best;
        extras = extras.widened(RUNG);
      }
    }
    return best;
  }

  private Score score(double squares, double logVolume) {
    double variance = Math.max(1, squares / y.length);
    return new Score(
        squares / variance + y.length * StrictMath.log(variance) + logVolume, variance);
  }

  static boolean has(int choice, int set) {
    return (choice >> set & 1) == 1;
  }

  /** The least surprise of any choice. Extras are in doubt, so they start with a handicap. */
  double surprise() {
    return Math.min(least[0], lowest() + VERY_STRONG);
  }

  /** By how much the extras lower the surprise. */
  double gain() {
    return least[0] - lowest();
  }

  /**
   * No extras, unless the data are very strong evidence for some. Then a set that is missed costs
   * far more than one too many, so it is every set that the data are no strong evidence against.
   */
  int best() {
    double lowest = lowest();
    int best = 0;
    for (int choice = 1; choice < least.length && lowest + VERY_STRONG < least[0]; choice++) {
      best |= least[choice] < lowest + STRONG ? choice : 0;
    }
    return best;
  }
}

package calder.numerics.consistency;

import calder.numerics.dense.Products;
import calder.numerics.dense.Vectors;
import calder.numerics.parallel.Crew;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;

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

  /**
   * A noise so many times the stated one may be the detail of q, which a narrow prior disowns. The
   * likelihood then has a second and higher peak at a wide prior.
   */
  private static final double LOUD = 2;

  /** The share of a vector's square that q never explains, so that rounding leaves it positive. */
  private static final double ROUNDING = 1e-9;

  /** In twice the logarithm of the likelihood: Kass and Raftery's "strong" and "very strong". */
  private static final double STRONG = 6;

  private static final double VERY_STRONG = 10;

  private final double[] y;

  /** The data, and then the columns of all sets, where a typical one has the length 1. */
  private final double[][] vectors;

  /** The set of each column. */
  private final int[] setOf;

  /** The products of those vectors with each other, and with the components of q. */
  private final double[] gram;

  private final double[][] products;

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
    vectors =
        Stream.concat(Stream.<double[]>of(y), sets.stream().flatMap(Evidence::scaled))
            .toArray(double[][]::new);
    setOf =
        IntStream.range(0, sets.size())
            .flatMap(set -> Arrays.stream(sets.get(set)).mapToInt(column -> set))
            .toArray();
    gram = Products.gram(vectors, crew);
    products = Arrays.stream(vectors).map(first::products).toArray(double[][]::new);
    least = Vectors.constant(1 << sets.size(), Double.POSITIVE_INFINITY);
    ladder.put(0, first);
    improves(0);
    double atFirst = least[0];
    climb(-1);
    // The data ask for the widest prior where q must explain them alone.
    if (least[0] == atFirst || noise > LOUD) {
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
    double[] precision = gram.clone();
    double[][] explained = Arrays.stream(products).map(prior::explained).toArray(double[][]::new);
    Vectors.add(precision, -1, Products.gram(explained, Crew.ALONE));
    for (int k = 0; k < vectors.length; k++) {
      precision[k * vectors.length + k] += ROUNDING * gram[k * vectors.length + k];
    }
    double volume = prior.logVolume();
    boolean better = false;
    for (int choice : IntStream.range(0, least.length).toArray()) {
      int[] taken =
          IntStream.rangeClosed(1, setOf.length).filter(k -> has(choice, setOf[k - 1])).toArray();
      Score score = score(precision, taken);
      double surprise = volume + score.surprise;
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

  private static Stream<double[]> scaled(double[][] set) {
    double size =
        Math.sqrt(Arrays.stream(set).mapToDouble(c -> Vectors.dot(c, c)).average().orElse(0));
    return Arrays.stream(set).map(column -> Vectors.scaled(1 / size, column));
  }

  /** Minus twice the logarithm of the likelihood, at the most likely factor on all variances. */
  private record Score(double surprise, double variance) {}

  /**
   * The best one with some extras.
   *
   * @param precision the products of the vectors under the inverse covariance that q and the noise
   *     have
   */
  private Score score(double[] precision, int[] taken) {
    Score best = score(precision[0], 0);
    if (taken.length > 0) {
      double[] block = new double[taken.length * taken.length];
      Arrays.setAll(
          block,
          k -> precision[taken[k / taken.length] * vectors.length + taken[k % taken.length]]);
      Ridge extras = Ridge.ofGram(block, taken.length);
      double[] withData = Vectors.picked(precision, taken);
      for (double size = 1; size < RUNG * Math.sqrt(gram[0]); size *= RUNG) {
        double[] explained = extras.explained(withData);
        Score score = score(precision[0] - Vectors.dot(explained, explained), extras.logVolume());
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

package calder.numerics.derivative;

import org.jspecify.annotations.Nullable;

/**
 * Finds the model of least estimated error, bias² + noise², over the {@link Neighbourhoods}. The
 * bias of a model is its largest gap to the models with a few more terms.
 */
final class SeriesSearch {
  private static final int MOST_TERMS = 12;
  private static final int FURTHER_TERMS = 4;
  private static final double[] SHARES = {1, 0.87, 0.74, 0.6, 0.45, 0.3};

  /** A later, less plain model must be better by this factor, so that chance seldom decides. */
  private static final double BETTER = 0.9;

  private final SeriesFit given;
  private final Neighbourhoods data;
  private final int order;
  private @Nullable SeriesModel best;
  private double least = Double.POSITIVE_INFINITY;

  private SeriesSearch(SeriesFit given, Neighbourhoods data, int order) {
    this.given = given;
    this.data = data;
    this.order = order;
  }

  /** The best model that keeps to what is given, or the plainest if the data determine none. */
  static SeriesModel best(SeriesFit given, Neighbourhoods data, int order) {
    SeriesSearch search = new SeriesSearch(given, data, order);
    int ranges = given.range() == null ? SHARES.length : 1;
    for (int below = 0; below < ranges; below++) {
      for (int above = 0; above < ranges; above++) {
        search.tryRange(SHARES[below], SHARES[above]);
      }
    }
    return search.best == null ? search.plainest(1, 1) : search.best;
  }

  private SeriesModel plainest(double below, double above) {
    Integer terms = given.terms();
    boolean linear = Boolean.TRUE.equals(given.linear());
    return new SeriesModel(terms == null ? 1 : terms, linear, given.offset(), below, above);
  }

  private void tryRange(double below, double above) {
    SeriesModel plain = plainest(below, above);
    int most = given.terms() == null ? MOST_TERMS : plain.terms();
    SeriesModel full = plain.withTerms(most + FURTHER_TERMS);
    SeriesLadder ladder = new SeriesLadder(data, full, order);
    SeriesLadder linear =
        given.linear() == null ? new SeriesLadder(data, full.withLinear(), order) : ladder;
    for (int terms = plain.terms(); terms <= most; terms++) {
      consider(plain.withTerms(terms), ladder, linear);
      if (given.linear() == null) {
        consider(plain.withTerms(terms).withLinear(), linear, linear);
      }
    }
  }

  private void consider(SeriesModel model, SeriesLadder ladder, SeriesLadder linear) {
    int terms = model.terms();
    // A fit that leaves nothing to check it by is allowed only where all data are in use.
    int spare = model.below() == 1 && model.above() == 1 ? 0 : 2;
    if (terms + spare > ladder.determined) {
      return;
    }
    double bias = 0;
    for (int finer = terms; finer <= terms + FURTHER_TERMS; finer++) {
      bias = Math.max(bias, ladder.bias(terms, ladder, finer));
      if (finer <= linear.determined) {
        bias = Math.max(bias, ladder.bias(terms, linear, finer));
      }
    }
    double error = bias + ladder.noise(terms);
    if (error < BETTER * least) {
      best = model;
      least = error;
    }
  }
}

package calder.numerics.derivative;

/**
 * Finds the model of least estimated error, bias² + noise², over the {@link Neighbourhoods}. The
 * bias of a model is its gap from the models with two and four more terms on the same range.
 */
final class SeriesSearch {
  private static final int MOST_TERMS = 12;
  private static final int FURTHER_TERMS = 4;
  private static final int GROUPS_TO_RULE_OUT = 32;
  private static final double[] SHARES = {1, 0.87, 0.74, 0.6, 0.45, 0.3};

  /** A later, less plain model must be better by this factor, so that chance seldom decides. */
  private static final double BETTER = 0.7;

  /** The standard deviations by which a linear term must stand out of the noise. */
  private static final double SIGNIFICANT = 6;

  private final SeriesFit given;
  private final Neighbourhoods data;
  private final int power;
  private SeriesModel best;
  private double least = Double.POSITIVE_INFINITY;

  private SeriesSearch(SeriesFit given, Neighbourhoods data, int power, boolean linear) {
    this.given = given;
    this.data = data;
    this.power = power;
    int fewest = given.terms() == null ? 1 : given.terms();
    best = new SeriesModel(fewest, linear, given.offset(), 1, 1);
    int ranges = given.range() == null ? SHARES.length : 1;
    for (int below = 0; below < ranges; below++) {
      for (int above = 0; above < ranges; above++) {
        tryRange(new SeriesModel(fewest, linear, given.offset(), SHARES[below], SHARES[above]));
      }
    }
  }

  /** The best model that keeps to what is given, or the plainest if the data determine none. */
  static SeriesModel best(SeriesFit given, Neighbourhoods data, int power) {
    if (given.linear() != null) {
      return new SeriesSearch(given, data, power, given.linear()).best;
    }
    SeriesSearch linear = new SeriesSearch(given, data, power, true);
    return linear.showsLinearTerm()
        ? linear.best
        : new SeriesSearch(given, data, power, false).best;
  }

  /** A true linear term is clear of the noise, and more terms hardly change it. */
  private boolean showsLinearTerm() {
    int terms = best.terms() + 2;
    SeriesLadder slope = new SeriesLadder(data, best.withTerms(terms + 2), power, 1);
    return Double.isFinite(least)
        && slope.with(terms).excess(SIGNIFICANT) > 4 * slope.gap(terms, 2).excess(0);
  }

  private void tryRange(SeriesModel plain) {
    boolean whole = plain.below() == 1 && plain.above() == 1;
    int most = given.terms() == null ? MOST_TERMS : plain.terms();
    SeriesLadder ladder =
        new SeriesLadder(data, plain.withTerms(most + FURTHER_TERMS), power, power);
    // The usual fit ends with the first correction that has the parity of εᵖ.
    int usual = given.terms() == null ? Math.min(power % 2 == 0 ? 3 : 2, ladder.determined) : most;
    if (whole && given.terms() == null && usual > 1 && data.groups() >= GROUPS_TO_RULE_OUT) {
      // A term less is much less noisy, but is taken only if the data rule out a bias.
      double possible = ladder.gap(usual - 1, 1).possible();
      consider(plain.withTerms(usual - 1), ladder, possible);
    }
    // A fit that leaves nothing to check it by is allowed only where all data are in use.
    int last = Math.min(most, ladder.determined - (whole ? 0 : 2));
    for (int terms = Math.max(1, usual); terms <= last; terms++) {
      consider(plain.withTerms(terms), ladder, 0);
    }
  }

  private void consider(SeriesModel model, SeriesLadder ladder, double leastBias) {
    GroupValues fit = ladder.with(model.terms());
    double bias = leastBias;
    for (int further = 2; further <= FURTHER_TERMS; further += 2) {
      bias = Math.max(bias, ladder.gap(model.terms(), further).harm(fit));
    }
    double error = bias + fit.noise();
    if (error < BETTER * least) {
      best = model;
      least = error;
    }
  }
}

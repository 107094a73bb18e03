package calder.numerics.derivative;

import calder.numerics.sweep.Design;

/**
 * Finds the model of least estimated error, bias² + noise², over the {@link Neighbourhoods}. The
 * bias of a model is its gap from the next longer model on the same range.
 */
final class SeriesSearch {
  private static final int MOST_TERMS = 12;

  /** The fewest neighbourhoods that can show a fit shorter than the usual one to have no bias. */
  private static final int GROUPS_TO_RULE_OUT = 32;

  /** The shares of the negative, and of the positive, range of ε that are tried. */
  private static final double[] SHARES = {1, 0.87, 0.74, 0.6, 0.45, 0.3};

  /** A later, less plain model must be better by this factor, so that chance seldom decides. */
  private static final double BETTER = 0.7;

  /** The usual fit has the benefit of the doubt. Of its many rivals, one would have it by luck. */
  private static final double RIVAL_DOUBT = 1;

  /** The standard deviations by which a linear term must stand out of the noise. */
  private static final double SIGNIFICANT = 6;

  private final SeriesFit given;
  private final Neighbourhoods neighbourhoods;
  private final int power;

  /**
   * For even p and ε of both signs, a fit ends with an even power. After an odd one its bias turns
   * with the balance of the range, and the choice would turn with the noise.
   */
  private final int stride;

  /** The most terms that may still win. A narrower range only adds to their noise. */
  private int mostTerms;

  private SeriesModel best;
  private double leastError = Double.POSITIVE_INFINITY;

  private SeriesSearch(SeriesFit given, Neighbourhoods neighbourhoods, int power, boolean linear) {
    this.given = given;
    this.neighbourhoods = neighbourhoods;
    this.power = power;
    boolean twoSided = neighbourhoods.pools.keySet().stream().anyMatch(Design::isTwoSided);
    stride = power % 2 == 0 && twoSided ? 2 : 1;
    int fewest = given.terms() == null ? 1 : given.terms();
    best = new SeriesModel(fewest, linear, given.offset(), 1, 1);
    mostTerms = given.terms() == null ? MOST_TERMS : fewest;
    boolean narrowable =
        neighbourhoods.pools.keySet().stream()
            .anyMatch(design -> design.values().length > SeriesModel.FEWEST_VALUES);
    int ranges = given.range() == null && narrowable ? SHARES.length : 1;
    for (int below = 0; below < ranges; below++) {
      for (int above = 0; above < ranges && mostTerms >= fewest; above++) {
        tryRange(new SeriesModel(fewest, linear, given.offset(), SHARES[below], SHARES[above]));
      }
    }
  }

  /** The best model that keeps to what is given, or the plainest if the data determine none. */
  static SeriesModel best(SeriesFit given, Neighbourhoods neighbourhoods, int power) {
    if (given.linear() != null) {
      return new SeriesSearch(given, neighbourhoods, power, given.linear()).best;
    }
    SeriesSearch linear = new SeriesSearch(given, neighbourhoods, power, true);
    return linear.showsLinearTerm()
        ? linear.best
        : new SeriesSearch(given, neighbourhoods, power, false).best;
  }

  /**
   * If the data determine no longer fit to check a model by, the terms that it lacks are taken to
   * fall as its last ones did. This is the ratio, at most 1; otherwise it is 0.
   */
  static double decayBeyond(SeriesModel model, Neighbourhoods neighbourhoods) {
    int terms = model.terms();
    int power = neighbourhoods.power;
    SeriesLadder ladder =
        new SeriesLadder(neighbourhoods, model.withTerms(terms + 2), power, power);
    if (terms == 1 || ladder.gap(terms, 2).noise() > 1e-9 * ladder.with(terms).noise()) {
      return 0;
    }
    int shorter = Math.max(1, terms - 2);
    double last = ladder.gap(shorter, terms - shorter).excess(0);
    double before = (shorter > 2 ? ladder.gap(shorter - 2, 2) : ladder.with(shorter)).excess(0);
    return last < before ? Math.sqrt(last / before) : 1;
  }

  /** A true linear term is clear of the noise, and more terms hardly change it. */
  private boolean showsLinearTerm() {
    int terms = best.terms() + 2;
    SeriesLadder slope = new SeriesLadder(neighbourhoods, best.withTerms(terms + 2), power, 1);
    return Double.isFinite(leastError)
        && slope.with(terms).excess(SIGNIFICANT) > 4 * slope.gap(terms, 2).excess(0);
  }

  private void tryRange(SeriesModel plain) {
    boolean whole = plain.below() == 1 && plain.above() == 1;

    SeriesLadder ladder =
        new SeriesLadder(neighbourhoods, plain.withTerms(mostTerms + stride), power, power);
    // The usual fit ends with the first correction that has the parity of εᵖ.
    int usual =
        given.terms() == null ? Math.min(power % 2 == 0 ? 3 : 2, ladder.determined) : mostTerms;
    boolean manyGroups = neighbourhoods.groupCount() >= GROUPS_TO_RULE_OUT;
    for (int terms = usual - 1;
        whole && given.terms() == null && manyGroups && terms > 0;
        terms--) {
      // A term less is much less noisy, but is taken only if the data rule out a bias.
      consider(plain.withTerms(terms), ladder, 0, ladder.gap(terms, usual - terms).possible());
    }
    // A fit that leaves nothing to check it by is allowed only where all data are in use.
    int last = Math.min(mostTerms, ladder.determined - (whole ? 0 : 2));
    for (int terms = Math.max(1, usual); terms <= last; terms += stride) {
      consider(
          plain.withTerms(terms),
          ladder,
          whole && terms == usual ? GroupValues.DOUBT : RIVAL_DOUBT,
          0);
    }
    while (whole && mostTerms > 0 && ladder.with(mostTerms).noise() >= BETTER * leastError) {
      mostTerms--;
    }
    if (whole && mostTerms < usual) {
      mostTerms = 0;
    }
  }

  private void consider(SeriesModel model, SeriesLadder ladder, double doubt, double leastBias) {
    GroupValues fit = ladder.with(model.terms());
    double bias = ladder.gap(model.terms(), stride).harm(fit, doubt);
    double error = Math.max(leastBias, bias) + fit.noise();
    if (error < BETTER * leastError) {
      best = model;
      leastError = error;
    }
  }
}

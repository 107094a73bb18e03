package calder.numerics.inversion.uncertainty;

import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * Koenker and Bassett's quantile regression of errors on two terms, with factors that are not
 * negative and no constant.
 */
record QuantileFit(double ofSize, double ofUsual) {
  /** An error, the two terms at its place, and its weight. None is negative. */
  record Miss(double error, double size, double usual, double weight) {}

  /** Each step keeps 62 % of the interval, so these leave 1e-5 of it. */
  private static final int STEPS = 24;

  private static final double GOLDEN = (Math.sqrt(5) - 1) / 2;

  /** The factors for which this share of the weight has an error below the fit. */
  static QuantileFit of(List<Miss> misses, double share) {
    Miss[] all = misses.toArray(Miss[]::new);
    double error = misses.stream().mapToDouble(miss -> miss.weight * miss.error).sum();
    double size = misses.stream().mapToDouble(miss -> miss.weight * miss.size).sum();
    double usual = misses.stream().mapToDouble(miss -> miss.weight * miss.usual).sum();
    // A fit whose mean is above this has a greater loss than no fit at all.
    double most = error / (1 - share);
    DoubleUnaryOperator ofUsual =
        ofSize -> least(factor -> new QuantileFit(ofSize, factor).loss(all, share), most, usual);
    double ofSize =
        least(
            factor -> new QuantileFit(factor, ofUsual.applyAsDouble(factor)).loss(all, share),
            most,
            size);
    return new QuantileFit(ofSize, ofUsual.applyAsDouble(ofSize));
  }

  double at(double size, double usual) {
    return ofSize * size + ofUsual * usual;
  }

  /** The pinball loss, which is convex in the factors. */
  private double loss(Miss[] misses, double share) {
    double sum = 0;
    for (Miss miss : misses) {
      double excess = miss.error - at(miss.size, miss.usual);
      sum += miss.weight * (Math.abs(excess) + (2 * share - 1) * excess);
    }
    return sum;
  }

  /** The minimizer of a convex function between 0 and most / unit, by golden sections. */
  private static double least(DoubleUnaryOperator function, double most, double unit) {
    double near = 0;
    double far = unit > 0 ? most / unit : 0;
    double best = GOLDEN * far;
    double value = function.applyAsDouble(best);
    // The best point lies nearer to the far end, which may be the lower one.
    for (int step = 0; step < STEPS; step++) {
      double tried = near + GOLDEN * (best - near);
      double there = function.applyAsDouble(tried);
      if (there < value) {
        far = best;
        best = tried;
        value = there;
      } else {
        near = far;
        far = tried;
      }
    }
    return best;
  }
}

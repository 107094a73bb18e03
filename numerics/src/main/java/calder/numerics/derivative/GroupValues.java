package calder.numerics.derivative;

import calder.numerics.dense.Vectors;
import calder.numerics.derivative.Neighbourhoods.Pool;

/** A complex value for each of the {@link Neighbourhoods}, with the variance of its noise. */
final class GroupValues {
  /** The standard deviations of noise that a gap must exceed before it counts as bias. */
  static final double DOUBT = 2.5;

  /** An error of scale counts as if only so many sweeps were averaged. */
  private static final double SCALE_WEIGHT = 4;

  /** Noise passes for a bias with less than the probability e to minus this. */
  private static final double SURPRISE = 5;

  private final Neighbourhoods neighbourhoods;
  private final double[] re;
  private final double[] im;
  private final double[] variance;

  GroupValues(Neighbourhoods neighbourhoods) {
    this.neighbourhoods = neighbourhoods;
    re = new double[neighbourhoods.groupCount()];
    im = new double[neighbourhoods.groupCount()];
    variance = new double[neighbourhoods.groupCount()];
  }

  /** Adds a combination of a pool's samples whose factors have this sum of squares. */
  void add(Pool pool, double valueRe, double valueIm, double squares) {
    re[pool.group()] += valueRe;
    im[pool.group()] += valueIm;
    variance[pool.group()] += neighbourhoods.parts * pool.variance() * squares;
  }

  /** Adds the combination of a pool's samples with these factors. */
  void add(Pool pool, double[] factors) {
    add(
        pool,
        Vectors.dot(factors, pool.re()),
        Vectors.dot(factors, pool.im()),
        Vectors.dot(factors, factors));
  }

  /** The gap from a least-squares fit that this one contains, so that the variances subtract. */
  GroupValues minusNested(GroupValues coarser) {
    GroupValues gap = new GroupValues(neighbourhoods);
    for (int group = 0; group < re.length; group++) {
      gap.re[group] = re[group] - coarser.re[group];
      gap.im[group] = im[group] - coarser.im[group];
      gap.variance[group] = Math.abs(variance[group] - coarser.variance[group]);
    }
    return gap;
  }

  /** These values less a multiple of a signal, with the same noise. */
  GroupValues minus(double factor, GroupValues signal) {
    GroupValues rest = minusNested(new GroupValues(neighbourhoods));
    Vectors.add(rest.re, -factor, signal.re);
    Vectors.add(rest.im, -factor, signal.im);
    return rest;
  }

  private double dot(GroupValues other) {
    return Vectors.dot(re, other.re) + Vectors.dot(im, other.im);
  }

  /** The variance that these values' noise gives to their product with a signal. */
  private double varianceAlong(GroupValues signal) {
    double sum = 0;
    for (int group = 0; group < re.length; group++) {
      double square = signal.re[group] * signal.re[group] + signal.im[group] * signal.im[group];
      sum += square * variance[group] / neighbourhoods.parts;
    }
    return sum;
  }

  /** The multiple of the signal that this gap holds; 0 if noise explains it. */
  double scaleError(GroupValues signal) {
    double along = dot(signal);
    return along * along > 2 * SURPRISE * varianceAlong(signal) ? along / signal.dot(signal) : 0;
  }

  /** The sum of squares that noise alone is expected to give. */
  double noise() {
    double sum = 0;
    for (double part : variance) {
      sum += part;
    }
    return sum;
  }

  /** The sum of squares less that of the noise, and less so many standard deviations of it. */
  double excess(double deviations) {
    return Math.max(0, dot(this) - noise() - deviations * noiseDeviation());
  }

  /** The standard deviation of that sum. */
  private double noiseDeviation() {
    return Math.sqrt(2.0 / neighbourhoods.parts) * Vectors.norm(variance);
  }

  /**
   * For each group, the expected square of its true value, if those are normal with one variance in
   * all groups. All are 0 unless the sum passes Laurent and Massart's bound on the tail of χ².
   */
  double[] trueSquares() {
    double[] squares = new double[re.length];
    double largest = Vectors.maxAbs(variance) / neighbourhoods.parts;
    if (excess(Math.sqrt(2 * SURPRISE)) > 2 * SURPRISE * largest) {
      double prior = excess(0) / re.length;
      for (int group = 0; group < re.length; group++) {
        double square = re[group] * re[group] + im[group] * im[group];
        // A bias may sit in a few groups, and a value far above its noise is taken as it is.
        double own = square > 0 ? 1 - SURPRISE * variance[group] / square : 0;
        double trust = Math.max(own, prior / (prior + variance[group]));
        squares[group] = trust * (trust * square + variance[group]);
      }
    }
    return squares;
  }

  /** The largest sum of squares that the true values may have. */
  double possible() {
    return excess(-DOUBT);
  }

  /**
   * The harm that this gap does as a bias, in the units of {@link #noise}. Its part in proportion
   * to the signal only scales the image, so it counts for less. The inversion amplifies the rest.
   *
   * @param doubt the standard deviations of noise that are taken off the gap
   */
  double harm(GroupValues signal, double doubt) {
    double square = signal.dot(signal);
    if (square == 0) {
      return excess(doubt);
    }
    double along = dot(signal);
    double scaling = Math.max(0, along * along - doubt * doubt * varianceAlong(signal)) / square;
    return minus(along / square, signal).excess(doubt)
        + SCALE_WEIGHT / neighbourhoods.sweepsPerGroup() * scaling;
  }
}

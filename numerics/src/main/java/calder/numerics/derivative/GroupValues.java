package calder.numerics.derivative;

import calder.numerics.dense.Vectors;
import calder.numerics.derivative.Neighbourhoods.Pool;

/** A complex value for each of the {@link Neighbourhoods}, with the variance of its noise. */
final class GroupValues {
  /** The standard deviations of noise that a gap must exceed before it counts as bias. */
  static final double DOUBT = 2.5;

  /** An error of scale counts as if only so many probes were averaged. */
  private static final double SCALE_WEIGHT = 4;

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
    variance[pool.group()] += 2 * pool.variance() * squares;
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

  private GroupValues copy() {
    return minusNested(new GroupValues(neighbourhoods));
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
    return Math.max(
        0,
        Vectors.dot(re, re) + Vectors.dot(im, im) - noise() - deviations * Vectors.norm(variance));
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
    double size = Math.sqrt(Vectors.dot(signal.re, signal.re) + Vectors.dot(signal.im, signal.im));
    if (size == 0) {
      return excess(doubt);
    }
    double along = (Vectors.dot(re, signal.re) + Vectors.dot(im, signal.im)) / size;
    double alongVariance = 0;
    GroupValues rest = copy();
    Vectors.add(rest.re, -along / size, signal.re);
    Vectors.add(rest.im, -along / size, signal.im);
    for (int group = 0; group < re.length; group++) {
      double square = signal.re[group] * signal.re[group] + signal.im[group] * signal.im[group];
      alongVariance += square / (size * size) * variance[group] / 2;
    }
    double scaling = Math.max(0, along * along - doubt * doubt * alongVariance);
    return rest.excess(doubt) + SCALE_WEIGHT / neighbourhoods.probesPerGroup() * scaling;
  }
}

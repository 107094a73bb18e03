package calder.numerics.derivative;

import calder.numerics.derivative.Neighbourhoods.Pool;
import java.util.Arrays;

/**
 * The derivative of each neighbourhood as a model takes 1, 2, 3, … terms. Arrays are indexed by the
 * number of terms and then the group.
 */
final class SeriesLadder {
  /** The standard deviations of noise that a gap must exceed before it counts as bias. */
  private static final double DOUBT = 2;

  private final double[][] re;
  private final double[][] im;
  private final double[][] variance;

  /** The most terms that half of the designs determine; 0 if some design determines none. */
  final int determined;

  SeriesLadder(Neighbourhoods data, SeriesModel model, int order) {
    re = new double[model.terms() + 1][data.groups()];
    im = new double[model.terms() + 1][data.groups()];
    variance = new double[model.terms() + 1][data.groups()];
    int[] sizes = new int[data.pools.size()];
    int count = 0;
    for (var entry : data.pools.entrySet()) {
      PowerBasis basis = model.basis(model.narrow(entry.getKey()), order);
      sizes[count++] = basis.size() - model.leading();
      for (Pool pool : entry.getValue()) {
        climb(basis, model.leading(), order, pool);
      }
    }
    Arrays.sort(sizes);
    determined = sizes[0] < 1 ? 0 : sizes[sizes.length / 2];
  }

  private void climb(PowerBasis basis, int leading, int order, Pool pool) {
    double sumRe = 0;
    double sumIm = 0;
    double squares = 0;
    for (int terms = 1; terms < re.length; terms++) {
      int k = leading + terms - 1;
      if (k < basis.size()) {
        double factor = basis.derivative(k, order);
        sumRe += factor * Orthonormal.dot(basis.functions.get(k), pool.re());
        sumIm += factor * Orthonormal.dot(basis.functions.get(k), pool.im());
        squares += factor * factor;
      }
      re[terms][pool.group()] += sumRe;
      im[terms][pool.group()] += sumIm;
      variance[terms][pool.group()] += 2 * pool.variance() * squares;
    }
  }

  /** The expected sum of squares of the noise in the fit by so many terms. */
  double noise(int terms) {
    double sum = 0;
    for (double part : variance[terms]) {
      sum += part;
    }
    return sum;
  }

  /**
   * The sum of squares of the bias that a finer fit on the same range shows beyond doubt. Between
   * nested least-squares fits, the variance of the difference is the difference of the variances.
   */
  double bias(int terms, SeriesLadder finer, int finerTerms) {
    double excess = 0;
    double scatter = 0;
    for (int group = 0; group < re[terms].length; group++) {
      double gapRe = finer.re[finerTerms][group] - re[terms][group];
      double gapIm = finer.im[finerTerms][group] - im[terms][group];
      double expected = Math.abs(finer.variance[finerTerms][group] - variance[terms][group]);
      excess += gapRe * gapRe + gapIm * gapIm - expected;
      scatter += expected * expected;
    }
    return Math.max(0, excess - DOUBT * Math.sqrt(scatter));
  }
}

package calder.numerics.derivative;

import calder.numerics.derivative.Neighbourhoods.Pool;
import java.util.Arrays;

/**
 * The derivative of each neighbourhood as a model takes 1, 2, 3, … terms. Arrays are indexed by the
 * number of terms and then the group.
 */
final class SeriesLadder {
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
    double[] gapRe = finer.re[finerTerms].clone();
    double[] gapIm = finer.im[finerTerms].clone();
    double[] expected = finer.variance[finerTerms].clone();
    Orthonormal.addScaled(gapRe, -1, re[terms]);
    Orthonormal.addScaled(gapIm, -1, im[terms]);
    Orthonormal.addScaled(expected, -1, variance[terms]);
    return Neighbourhoods.bias(gapRe, gapIm, expected);
  }
}

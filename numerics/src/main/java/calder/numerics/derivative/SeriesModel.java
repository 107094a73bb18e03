package calder.numerics.derivative;

import calder.numerics.dense.Vectors;
import calder.numerics.sweep.Design;
import calder.numerics.sweep.PowerBasis;
import java.util.Arrays;
import java.util.List;

/**
 * One way to fit the series of I(ε).
 *
 * @param terms how many of the powers p, 2p − 1, 3p − 2, … are fitted
 * @param linear whether ε is fitted too
 * @param offset whether a constant is fitted too
 * @param below the share of each sweep's negative range of ε that is used
 * @param above the share of its positive range
 */
record SeriesModel(int terms, boolean linear, boolean offset, double below, double above) {
  /** A range is never narrowed to fewer values of ε. */
  static final int FEWEST_VALUES = 8;

  /** The number of functions that come before εᵖ. */
  int leading() {
    return (linear ? 1 : 0) + (offset ? 1 : 0);
  }

  SeriesModel withTerms(int count) {
    return new SeriesModel(count, linear, offset, below, above);
  }

  SeriesModel withLinear() {
    return new SeriesModel(terms, true, offset, below, above);
  }

  SeriesModel withOffset() {
    return new SeriesModel(terms, linear, true, below, above);
  }

  Design narrow(Design design) {
    double[] values = design.values();
    double min = values[0];
    double max = values[values.length - 1];
    Design narrowed = design.within(min < 0 ? below * min : min, max > 0 ? above * max : max);
    return narrowed.values().length < FEWEST_VALUES ? design.nearest(FEWEST_VALUES) : narrowed;
  }

  /** The size of the residuals, beyond their noise, over that of the data. */
  double unexplained(Neighbourhoods neighbourhoods, int order) {
    double residual = 0;
    double total = 0;
    for (var entry : neighbourhoods.pools.entrySet()) {
      Design narrowed = narrow(entry.getKey());
      PowerBasis basis = basis(narrowed, order);
      for (Neighbourhoods.Pool pool : entry.getValue()) {
        // Twice the expected noise, so that chance does not count.
        residual -= 2 * neighbourhoods.parts * pool.variance() * narrowed.size();
        for (double[] part : List.of(pool.re().clone(), pool.im().clone())) {
          Arrays.setAll(part, i -> narrowed.weight[i] > 0 ? part[i] : 0);
          total += Vectors.dot(part, part);
          basis.functions.remove(part);
          residual += Vectors.dot(part, part);
        }
      }
    }
    return residual > 0 ? Math.sqrt(residual / total) : 0;
  }

  /** The model's powers on a design that is already narrowed. */
  PowerBasis basis(Design narrowed, int order) {
    int[] powers = new int[leading() + terms];
    if (linear) {
      powers[leading() - 1] = 1;
    }
    for (int k = 0; k < terms; k++) {
      powers[leading() + k] = order + k * (order - 1);
    }
    return new PowerBasis(narrowed, powers);
  }
}

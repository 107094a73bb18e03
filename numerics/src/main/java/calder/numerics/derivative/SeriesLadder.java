package calder.numerics.derivative;

import calder.numerics.dense.Vectors;
import calder.numerics.derivative.Neighbourhoods.Pool;
import calder.numerics.sweep.PowerBasis;
import java.util.Arrays;

/** A derivative at ε = 0 in each neighbourhood, as a model takes 1, 2, 3, … of its terms. */
final class SeriesLadder {
  private final GroupValues[] rungs;

  /** The most terms that half of the designs determine; 0 if some design determines none. */
  final int determined;

  /** Climbs the series of this power, for the derivative of this order. */
  SeriesLadder(Neighbourhoods neighbourhoods, SeriesModel model, int power, int order) {
    rungs = new GroupValues[model.terms()];
    Arrays.setAll(rungs, terms -> new GroupValues(neighbourhoods));
    int[] sizes = new int[neighbourhoods.pools.size()];
    int count = 0;
    for (var entry : neighbourhoods.pools.entrySet()) {
      PowerBasis basis = model.basis(model.narrow(entry.getKey()), power);
      sizes[count++] = basis.size() - model.leading();
      for (Pool pool : entry.getValue()) {
        climb(basis, model.leading(), order, pool);
      }
    }
    Arrays.sort(sizes);
    determined = sizes[0] < 1 ? 0 : sizes[sizes.length / 2];
  }

  private void climb(PowerBasis basis, int leading, int order, Pool pool) {
    double re = 0;
    double im = 0;
    double squares = 0;
    for (int k = 0; k < leading + rungs.length; k++) {
      if (k < basis.size()) {
        double factor = basis.derivative(k, order);
        re += factor * Vectors.dot(basis.functions.get(k), pool.re());
        im += factor * Vectors.dot(basis.functions.get(k), pool.im());
        squares += factor * factor;
      }
      if (k >= leading) {
        rungs[k - leading].add(pool, re, im, squares);
      }
    }
  }

  GroupValues with(int terms) {
    return rungs[terms - 1];
  }

  /** What further terms change. */
  GroupValues gap(int terms, int further) {
    return with(terms + further).minusNested(with(terms));
  }
}

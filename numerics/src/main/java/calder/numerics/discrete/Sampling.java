package calder.numerics.discrete;

import calder.numerics.block.PointValues;
import calder.numerics.parallel.Crew;

/**
 * Quadrature points, and the way between them and the nodes. The row of a node holds the real parts
 * of all columns and then their imaginary parts.
 */
public abstract sealed class Sampling permits CellSampling, NodeSampling, ProductSampling {
  /** The number of points. */
  public abstract int size();

  /** Evaluates at the points the functions whose values at the nodes are the rows. */
  abstract void evaluate(NodeRows rows, PointValues target);

  /** Puts −∫ q s φᵢ dx in the row of each node i, where the rows are zero. */
  abstract void load(WeightedPoints q, PointValues s, NodeRows rows);

  /** Replaces functions v of the space by the values d for which Σ d s = ∫ q v s dx. */
  void weigh(WeightedPoints q, PointValues v, Crew crew) {
    q.multiply(v, crew);
  }

  /** Subtracts a multiple of x from the start of a row. */
  static void subtract(double[] row, double factor, double[] x) {
    for (int c = 0; c < x.length; c++) {
      row[c] -= factor * x[c];
    }
  }
}

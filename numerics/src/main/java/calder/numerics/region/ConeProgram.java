package calder.numerics.region;

import calder.numerics.dense.Products;
import calder.numerics.dense.Vectors;
import calder.numerics.parallel.Crew;

/**
 * The amounts x with 0 ≤ x ≤ room and |A x − d| ≤ radius. For any y, weak duality gives
 *
 * <pre>c·x ≥ y·d − radius |y| − Σ roomₙ max(0, (Aᵀy − c)ₙ),</pre>
 *
 * so a bound rests on that one sum and not on the solver that proposed y.
 *
 * @param columns of A, padded with zeros
 * @param target d
 */
record ConeProgram(double[][] columns, double[] target, double[] room, Crew crew) {
  int size() {
    return room.length;
  }

  int rank() {
    return target.length;
  }

  /** A x − d. */
  double[] residual(double[] x) {
    double[] residual = Vectors.scaled(-1, target);
    Vectors.add(residual, 1, apply(x), 0, rank());
    return residual;
  }

  /** A x, padded. */
  double[] apply(double[] x) {
    return Products.combineRows(x, columns, crew);
  }

  /** Aᵀ y. */
  double[] transposed(double[] y) {
    return Products.times(columns, y, crew);
  }

  /** The bound on c·x that a y proves, given Aᵀ y. */
  double certificate(double[] cost, double radius, double[] y, double[] transposed) {
    double excess = 0;
    for (int n = 0; n < room.length; n++) {
      excess += room[n] * Math.max(0, transposed[n] - cost[n]);
    }
    return Vectors.dot(y, target) - radius * Vectors.norm(y) - excess;
  }
}

package calder.numerics.gaussnewton;

import calder.numerics.dense.Vectors;
import java.util.List;

/** Combinations of vectors, and Gram–Schmidt on a list of orthonormal ones. */
final class Orthogonal {
  private Orthogonal() {}

  /** Σ factors[k] · vectors[k]. */
  static double[] combine(double[] factors, double[][] vectors) {
    double[] sum = new double[vectors[0].length];
    Vectors.addAll(sum, factors, vectors, 0, sum.length);
    return sum;
  }

  /** Takes from a vector, in place, its part in the span of the list. */
  static void remove(List<double[]> basis, double[] vector) {
    for (double[] direction : basis) {
      Vectors.add(vector, -Vectors.dot(vector, direction), direction);
    }
  }

  /** Makes a vector orthonormal to the list and adds it, unless it lies in its span. */
  static boolean extend(List<double[]> basis, double[] vector) {
    double before = Vectors.dot(vector, vector);
    remove(basis, vector);
    remove(basis, vector);
    double after = Vectors.dot(vector, vector);
    if (!(after > 1e-20 * before)) {
      return false;
    }
    double factor = 1 / Math.sqrt(after);
    for (int i = 0; i < vector.length; i++) {
      vector[i] *= factor;
    }
    basis.add(vector);
    return true;
  }
}

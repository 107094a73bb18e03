package calder.numerics.derivative;

import java.util.ArrayList;
import java.util.List;

/** A growing orthonormal set of vectors, by Gram–Schmidt with reorthogonalization. */
final class Orthonormal {
  /** A vector with a smaller share of its length outside the set counts as dependent on it. */
  private static final double INDEPENDENT = 1e-8;

  private final List<double[]> vectors = new ArrayList<>();

  int size() {
    return vectors.size();
  }

  double[] get(int index) {
    return vectors.get(index);
  }

  /**
   * Adds the part of a vector that lies outside the set. The array is taken over.
   *
   * @return the vector's coordinates in the enlarged set, or none if it was dependent and not added
   */
  double[] add(double[] vector) {
    double[] coordinates = new double[size() + 1];
    double length = norm(vector);
    double rest = length;
    double before;
    do {
      before = rest;
      double[] removed = remove(vector);
      addScaled(coordinates, 1, removed);
      rest = norm(vector);
      if (!(rest > INDEPENDENT * length)) {
        return new double[0];
      }
    } while (rest < 1e-3 * before);
    coordinates[size()] = rest;
    for (int i = 0; i < vector.length; i++) {
      vector[i] /= rest;
    }
    vectors.add(vector);
    return coordinates;
  }

  /** Takes from a vector, in place, its part within the set, and gives that part's coordinates. */
  double[] remove(double[] vector) {
    double[] coordinates = new double[size()];
    for (int k = 0; k < coordinates.length; k++) {
      coordinates[k] = dot(get(k), vector);
      addScaled(vector, -coordinates[k], get(k));
    }
    return coordinates;
  }

  static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  static double norm(double[] a) {
    return Math.sqrt(dot(a, a));
  }

  /** Adds a multiple of {@code x} to the first entries of {@code sum}. */
  static void addScaled(double[] sum, double factor, double[] x) {
    for (int i = 0; i < x.length; i++) {
      sum[i] += factor * x[i];
    }
  }

  /** The product entry by entry. */
  static double[] times(double[] a, double[] b) {
    double[] product = new double[a.length];
    for (int i = 0; i < a.length; i++) {
      product[i] = a[i] * b[i];
    }
    return product;
  }
}

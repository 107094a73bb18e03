package calder.numerics.dense;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A growing orthonormal set of vectors, by Gram–Schmidt with reorthogonalization. */
public final class Orthonormal {
  /** A vector with a smaller share of its length outside the set counts as dependent on it. */
  private static final double INDEPENDENT = 1e-8;

  private final List<double[]> vectors = new ArrayList<>();

  /** For each vector of the set, its coefficients of the vectors that were added. */
  private final List<double[]> coefficients = new ArrayList<>();

  public int size() {
    return vectors.size();
  }

  public double[] get(int index) {
    return vectors.get(index);
  }

  /**
   * Adds the part of a vector that lies outside the set. The array is taken over.
   *
   * @return false if the vector was dependent and not added
   */
  public boolean add(double[] vector) {
    double[] coordinates = new double[size()];
    double length = Vectors.norm(vector);
    double rest = length;
    double before;
    do {
      before = rest;
      double[] removed = remove(vector);
      Vectors.add(coordinates, 1, removed);
      rest = Vectors.norm(vector);
      if (!(rest > INDEPENDENT * length)) {
        return false;
      }
    } while (rest < 1e-3 * before);
    double[] own = Arrays.copyOf(combination(coordinates, size()), size() + 1);
    own[size()] = -1;
    for (int l = 0; l < own.length; l++) {
      own[l] /= -rest;
    }
    coefficients.add(own);
    for (int i = 0; i < vector.length; i++) {
      vector[i] /= rest;
    }
    vectors.add(vector);
    return true;
  }

  /** The coefficients of the added vectors in vector {@code index} of the set. */
  public double[] coefficients(int index) {
    return coefficients.get(index);
  }

  /** The coefficients of the added vectors that give the first so many of these coordinates. */
  public double[] combination(double[] coordinates, int count) {
    double[] sum = new double[count];
    for (int k = 0; k < count; k++) {
      Vectors.add(sum, coordinates[k], coefficients.get(k), 0, k + 1);
    }
    return sum;
  }

  /** Takes from a vector, in place, its part within the set, and gives that part's coordinates. */
  public double[] remove(double[] vector) {
    double[] coordinates = new double[size()];
    for (int k = 0; k < coordinates.length; k++) {
      coordinates[k] = Vectors.dot(get(k), vector);
      Vectors.add(vector, -coordinates[k], get(k));
    }
    return coordinates;
  }
}

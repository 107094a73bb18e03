package calder.numerics.fem;

/**
 * A cell as the image of the unit square or cube. A point u = (s, t) has λ = (1 − s, s(1 − t), st),
 * and u = (s, t, r) splits the last of these again, into st(1 − r) and str.
 */
final class Cube {
  private Cube() {}

  /** The barycentric coordinates of a point. */
  static double[] lambda(double[] u) {
    double[] lambda = new double[u.length + 1];
    double rest = 1;
    for (int level = 0; level < u.length; level++) {
      lambda[level] = rest * (1 - u[level]);
      rest *= u[level];
    }
    lambda[u.length] = rest;
    return lambda;
  }

  /** Sets u to the point that has these barycentric coordinates. */
  static void locate(double[] lambda, double[] u) {
    int last = u.length - 1;
    u[0] = last == 2 ? lambda[1] + lambda[2] + lambda[3] : lambda[1] + lambda[2];
    double rest = u[0];
    if (last == 2) {
      rest = lambda[2] + lambda[3];
      u[1] = u[0] == 0 ? 0 : rest / u[0];
    }
    u[last] = rest == 0 ? 0 : lambda[last + 1] / rest;
  }

  /** The factor of the Jacobian that belongs to one coordinate of u. Its mean is 1. */
  static double jacobian(int dimension, int level, double u) {
    int left = dimension - level;
    return left == 1 ? 1 : left == 2 ? 2 * u : 3 * u * u;
  }

  /** x, y and z of the point of a simplex that has these barycentric coordinates. */
  static double[] position(double[][] corners, double[] lambda) {
    double[] first = corners[0];
    double x = 0;
    double y = 0;
    double z = 0;
    // Offsets from a corner are summed, so that a distant simplex is rounded only once.
    for (int i = 1; i < corners.length; i++) {
      x += lambda[i] * (corners[i][0] - first[0]);
      y += lambda[i] * (corners[i][1] - first[1]);
      z += lambda[i] * (corners[i][2] - first[2]);
    }
    return new double[] {first[0] + x, first[1] + y, first[2] + z};
  }
}

package calder.numerics.fem;

import calder.numerics.InvalidProblemException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A quadrature rule on a simplex: points in barycentric coordinates, and weights of sum 1. */
public final class Rule {
  /** The ends lie just inside, so that a jump along a side does not count. */
  private static final double[] LOBATTO_POINTS = {
    1e-10,
    0.11747233803526766,
    0.3573842417596774,
    0.6426157582403226,
    0.8825276619647323,
    1 - 1e-10
  };

  private static final double[] LOBATTO_WEIGHTS = {
    1.0 / 30,
    0.1892374781489235,
    0.2774291885177432,
    0.2774291885177432,
    0.1892374781489235,
    1.0 / 30
  };

  private final int degree;
  private final double[][] points;
  private final double[] weights;

  private Rule(int degree, double[][] points, double[] weights) {
    this.degree = degree;
    this.points = points;
    this.weights = weights;
  }

  /**
   * A rule with positive weights that is exact to at least this degree.
   *
   * @param dimension 1 for a segment, 2 for a triangle and 3 for a tetrahedron
   */
  public static Rule of(int dimension, int degree) {
    if (dimension < 1 || dimension > 3) {
      throw new InvalidProblemException("the dimension must be 1, 2 or 3, but it is " + dimension);
    }
    for (int k = 0; dimension == 3 && k < TetrahedronRules.DEGREES.length; k++) {
      if (degree <= TetrahedronRules.DEGREES[k]) {
        return permuted(TetrahedronRules.DEGREES[k], TetrahedronRules.ORBITS[k]);
      }
    }
    return dimension == 2 ? onTriangle(degree) : collapsed(dimension, degree);
  }

  private static Rule onTriangle(int degree) {
    if (degree <= 4) {
      return symmetric(
          4,
          new double[] {0.22338158967801147, 0.4459484909159649, 0.4459484909159649},
          new double[] {0.10995174365532187, 0.09157621350977074, 0.09157621350977074});
    }
    if (degree <= 6) {
      return symmetric(
          6,
          new double[] {0.11678627572637937, 0.24928674517091043, 0.24928674517091043},
          new double[] {0.05084490637020682, 0.06308901449150223, 0.06308901449150223},
          new double[] {0.08285107561837357, 0.053145049844816945, 0.3103524510337844});
    }
    if (degree <= 8) {
      return symmetric(
          8,
          new double[] {0.144315607677787, 1.0 / 3, 1.0 / 3},
          new double[] {0.095091634267285, 0.459292588292723, 0.459292588292723},
          new double[] {0.103217370534718, 0.17056930775176, 0.17056930775176},
          new double[] {0.032458497623198, 0.050547228317031, 0.050547228317031},
          new double[] {0.027230314174435, 0.008394777409958, 0.263112829634638});
    }
    return collapsed(2, degree);
  }

  /** One of Dunavant's rules, from the weight and two coordinates of a point of each orbit. */
  private static Rule symmetric(int degree, double[]... orbits) {
    List<double[]> points = new ArrayList<>();
    List<Double> weights = new ArrayList<>();
    for (double[] orbit : orbits) {
      double[] lambda = {orbit[1], orbit[2], 1 - orbit[1] - orbit[2]};
      int size = orbit[1] != orbit[2] ? 6 : orbit[1] == 1.0 / 3 ? 1 : 3;
      for (int k = 0; k < size; k++) {
        int turn = k < 3 ? 1 : 2;
        points.add(
            new double[] {lambda[k % 3], lambda[(k + turn) % 3], lambda[(k + 2 * turn) % 3]});
        weights.add(orbit[0]);
      }
    }
    return listed(degree, points, weights);
  }

  /** A rule of {@link TetrahedronRules}. */
  private static Rule permuted(int degree, double[][] orbits) {
    List<double[]> points = new ArrayList<>();
    List<Double> weights = new ArrayList<>();
    for (double[] orbit : orbits) {
      for (int code = 0; code < 256; code++) {
        int[] order = {code & 3, (code >> 2) & 3, (code >> 4) & 3, code >> 6};
        if (((1 << order[0]) | (1 << order[1]) | (1 << order[2]) | (1 << order[3])) == 0b1111) {
          double[] lambda = Arrays.stream(order).mapToDouble(k -> orbit[1 + k]).toArray();
          if (points.stream().noneMatch(point -> Arrays.equals(point, lambda))) {
            points.add(lambda);
            weights.add(orbit[0]);
          }
        }
      }
    }
    return listed(degree, points, weights);
  }

  private static Rule listed(int degree, List<double[]> points, List<Double> weights) {
    return new Rule(
        degree,
        points.toArray(double[][]::new),
        weights.stream().mapToDouble(Double::doubleValue).toArray());
  }

  /** The product of Gauss rules on the simplex's {@link Cube}. */
  private static Rule collapsed(int dimension, int degree) {
    int n = (Math.max(0, degree) + dimension + 1) / 2;
    Gauss gauss = new Gauss(n);
    return product(dimension, 2 * n - dimension, gauss.points, gauss.weights, true);
  }

  /**
   * The mean over the simplex's {@link Cube}, by Lobatto's six points or Gauss's five on each axis.
   * It has no Jacobian, which would hide a jump near corner 0.
   */
  static Rule onCube(int dimension, boolean closed) {
    Gauss gauss = new Gauss(5);
    return closed
        ? product(dimension, 9, LOBATTO_POINTS, LOBATTO_WEIGHTS, false)
        : product(dimension, 9, gauss.points, gauss.weights, false);
  }

  private static Rule product(
      int dimension, int degree, double[] nodes, double[] shares, boolean jacobian) {
    int n = nodes.length;
    int size = dimension == 1 ? n : dimension == 2 ? n * n : n * n * n;
    double[][] points = new double[size][];
    double[] weights = new double[size];
    double[] u = new double[dimension];
    for (int k = 0; k < size; k++) {
      weights[k] = 1;
      for (int level = 0, stride = size / n; level < dimension; level++, stride /= n) {
        int j = k / stride % n;
        u[level] = nodes[j];
        weights[k] =
            weights[k] * (jacobian ? Cube.jacobian(dimension, level, u[level]) : 1) * shares[j];
      }
      points[k] = Cube.lambda(u);
    }
    return new Rule(degree, points, weights);
  }

  public int degree() {
    return degree;
  }

  public int size() {
    return weights.length;
  }

  public double[] point(int k) {
    return points[k].clone();
  }

  /** A point that the caller does not change. */
  double[] shared(int k) {
    return points[k];
  }

  double coordinate(int k, int corner) {
    return points[k][corner];
  }

  public double weight(int k) {
    return weights[k];
  }
}

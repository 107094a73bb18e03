package calder.numerics.fem;

/**
 * The L² projection of a function on a cell onto the polynomials up to some degree, in Dubiner's
 * orthonormal basis, which is ordered by degree.
 *
 * <p>On the cell's {@link Cube} a basis function has a factor for each coordinate u: Legendre's
 * Pᵢ(2u − 1) for the innermost, and uᵃ Pⱼ⁽²ᵃ⁺ᵏ˒⁰⁾(1 − 2u) for one that has k others inside it, of
 * total degree a.
 */
final class Projection implements Integrator.Sink {
  static final int MOST_DEGREE = 10;

  /** Of a coordinate with one, and with two others inside it. */
  private static final double[][][] RECURRENCES = {recurrence(1), recurrence(2)};

  private final int dimension;
  private final int degree;
  private final double[] coefficients;
  private final double[] legendre;

  /** For each basis function, the degree of its innermost factor and the product of the others. */
  private final int[] innerDegrees;

  private final double[] outer;

  /** The point on the cube, and the factors of each outer coordinate, at (degree + 1)·a + j. */
  private final double[] u;

  private final double[][] factors;
  private double squaredNorm;

  Projection(int dimension, int degree) {
    this.dimension = dimension;
    this.degree = degree;
    coefficients = new double[count(degree)];
    outer = new double[coefficients.length];
    innerDegrees = new int[coefficients.length];
    legendre = new double[degree + 1];
    u = new double[dimension];
    factors = new double[dimension - 1][(degree + 1) * (degree + 1)];
  }

  private int count(int total) {
    int planar = (total + 1) * (total + 2) / 2;
    return dimension == 2 ? planar : planar * (total + 3) / 3;
  }

  @Override
  public void accept(double[] lambda, double weight, double value) {
    evaluate(lambda);
    squaredNorm += weight * value * value;
    for (int k = 0; k < coefficients.length; k++) {
      coefficients[k] += weight * value * legendre[innerDegrees[k]] * outer[k];
    }
  }

  /** The root mean square of the part of exactly this degree. */
  double norm(int total) {
    double sum = 0;
    for (int k = count(total - 1); k < count(total); k++) {
      sum += coefficients[k] * coefficients[k];
    }
    return Math.sqrt(sum);
  }

  /** The root mean square of what the polynomials up to this degree leave. */
  double rest(int total) {
    double sum = squaredNorm;
    for (int k = 0; k < count(total); k++) {
      sum -= coefficients[k] * coefficients[k];
    }
    return Math.sqrt(Math.max(0, sum));
  }

  /** The weights of a rule times the projection onto half the rule's degree, times a factor. */
  double[] weights(Rule rule, double factor) {
    double[] weights = new double[rule.size()];
    int terms = count(rule.degree() / 2);
    for (int point = 0; point < weights.length && squaredNorm > 0; point++) {
      evaluate(rule.shared(point));
      for (int k = 0; k < terms; k++) {
        weights[point] += coefficients[k] * legendre[innerDegrees[k]] * outer[k];
      }
      weights[point] *= factor * rule.weight(point);
    }
    return weights;
  }

  private void evaluate(double[] lambda) {
    Cube.locate(lambda, u);
    double t = u[dimension - 1];
    legendre[0] = 1;
    for (int i = 1; i <= degree; i++) {
      double before = i > 1 ? legendre[i - 2] : 0;
      legendre[i] = ((2 * i - 1) * (2 * t - 1) * legendre[i - 1] - (i - 1) * before) / i;
    }
    for (int level = 0; level < factors.length; level++) {
      evaluateFactors(u[level], RECURRENCES[dimension - 2 - level], factors[level]);
    }
    multiplyFactors();
  }

  /** For each a and j, the norm of a factor and the three coefficients of Jacobi's recurrence. */
  private static double[][] recurrence(int inside) {
    double[][] terms = new double[MOST_DEGREE + 1][4 * (MOST_DEGREE + 1)];
    for (int i = 0; i <= MOST_DEGREE; i++) {
      double a = 2 * i + inside;
      for (int j = 0; i + j <= MOST_DEGREE; j++) {
        double c = 2 * j + a;
        double divisor = 2 * (j + 1) * (j + a + 1) * c;
        // The factor next to Legendre's also normalizes that one.
        terms[i][4 * j] = Math.sqrt(inside == 1 ? a * (i + j + 1) : (c + 1) / 3);
        terms[i][4 * j + 1] = (c + 1) * (c + 2) * c / divisor;
        terms[i][4 * j + 2] = (c + 1) * a * a / divisor;
        terms[i][4 * j + 3] = 2 * (j + a) * j * (c + 2) / divisor;
      }
    }
    return terms;
  }

  private void evaluateFactors(double at, double[][] recurrence, double[] values) {
    double x = 1 - 2 * at;
    double power = 1;
    for (int i = 0; i <= degree; i++, power *= at) {
      double[] terms = recurrence[i];
      double previous = 0;
      double jacobi = power;
      for (int j = 0; i + j <= degree; j++) {
        values[(degree + 1) * i + j] = terms[4 * j] * jacobi;
        double next =
            (terms[4 * j + 1] * x + terms[4 * j + 2]) * jacobi - terms[4 * j + 3] * previous;
        previous = jacobi;
        jacobi = next;
      }
    }
  }

  /** A function of a tetrahedron is one of a triangle, of degree a, times a factor in s. */
  private void multiplyFactors() {
    double[] planar = factors[dimension - 2];
    for (int total = 0, k = 0; total <= degree; total++) {
      for (int a = dimension == 2 ? total : 0; a <= total; a++) {
        double factor = dimension == 2 ? 1 : factors[0][(degree + 1) * a + total - a];
        for (int i = 0; i <= a; i++, k++) {
          innerDegrees[k] = i;
          outer[k] = factor * planar[(degree + 1) * i + a - i];
        }
      }
    }
  }
}

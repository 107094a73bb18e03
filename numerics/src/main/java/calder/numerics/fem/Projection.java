package calder.numerics.fem;

/**
 * The L² projection of a function on a triangle onto the polynomials up to some degree, in
 * Dubiner's orthonormal basis, which is ordered by degree. Points are those of {@link Integrator}.
 */
final class Projection implements Integrator.Sink {
  private final int degree;
  private final double[] coefficients;
  private final double[] radial;
  private final double[] angular;
  private double radialAt = Double.NaN;
  private double squaredNorm;

  Projection(int degree) {
    this.degree = degree;
    coefficients = new double[count(degree)];
    radial = new double[coefficients.length];
    angular = new double[degree + 1];
  }

  private static int count(int degree) {
    return (degree + 1) * (degree + 2) / 2;
  }

  @Override
  public void accept(double s, double t, double weight, double value) {
    evaluate(s, t);
    squaredNorm += weight * value * value;
    for (int total = 0, k = 0; total <= degree; total++) {
      for (int i = 0; i <= total; i++, k++) {
        coefficients[k] += weight * value * angular[i] * radial[k];
      }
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
    for (int point = 0; point < weights.length && squaredNorm > 0; point++) {
      double s = 1 - rule.coordinate(point, 0);
      evaluate(s, rule.coordinate(point, 2) / s);
      for (int total = 0, k = 0; total <= rule.degree() / 2; total++) {
        for (int i = 0; i <= total; i++, k++) {
          weights[point] += coefficients[k] * angular[i] * radial[k];
        }
      }
      weights[point] *= factor * rule.weight(point);
    }
    return weights;
  }

  /** Basis function (i, j) is Legendre's Pᵢ(2t − 1) times sⁱ and Jacobi's Pⱼ⁽²ⁱ⁺¹˒⁰⁾(1 − 2s). */
  private void evaluate(double s, double t) {
    angular[0] = 1;
    for (int i = 1; i <= degree; i++) {
      double before = i > 1 ? angular[i - 2] : 0;
      angular[i] = ((2 * i - 1) * (2 * t - 1) * angular[i - 1] - (i - 1) * before) / i;
    }
    if (s != radialAt) {
      radialAt = s;
      evaluateRadial(s);
    }
  }

  private void evaluateRadial(double s) {
    double x = 1 - 2 * s;
    double power = 1;
    for (int i = 0; i <= degree; i++, power *= s) {
      double a = 2 * i + 1;
      double previous = 0;
      double jacobi = 1;
      for (int j = 0; i + j <= degree; j++) {
        radial[count(i + j - 1) + i] = Math.sqrt(a * (i + j + 1)) * power * jacobi;
        double c = 2 * j + a;
        double next =
            ((c + 1) * ((c + 2) * c * x + a * a) * jacobi - 2 * (j + a) * j * (c + 2) * previous)
                / (2 * (j + 1) * (j + a + 1) * c);
        previous = jacobi;
        jacobi = next;
      }
    }
  }
}

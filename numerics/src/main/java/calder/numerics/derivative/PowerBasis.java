package calder.numerics.derivative;

import calder.numerics.dense.Orthonormal;
import calder.numerics.dense.Vectors;
import calder.numerics.sweep.Sweep;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;

/**
 * Powers of ε, made orthonormal in the given order on a design. The first k coordinates of the data
 * are their least-squares fit by the first k powers, and each coordinate has the noise of a sample
 * of weight 1, independent of the others. The basis ends at the first power that the design cannot
 * tell from the earlier ones.
 */
final class PowerBasis {
  /**
   * Data in the basis.
   *
   * @param rest the weighted sum of squares that the basis leaves
   */
  record Coordinates(double[] re, double[] im, double rest) {
    double square(int k) {
      return re[k] * re[k] + im[k] * im[k];
    }

    /** The weighted sum of squares that the first {@code terms} functions leave. */
    double residual(int terms) {
      double sum = rest;
      for (int k = terms; k < re.length; k++) {
        sum += square(k);
      }
      return sum;
    }
  }

  final Design design;
  final Orthonormal functions = new Orthonormal();

  private final int[] powers;
  private final double scale;

  PowerBasis(Design design, int[] powers) {
    this.design = design;
    this.powers = powers;
    this.scale = design.scale();
    for (int k = 0; k < powers.length; k++) {
      double[] column = new double[design.eps.length];
      for (int i = 0; i < column.length; i++) {
        double weight = design.weight[i];
        column[i] = weight > 0 ? weight * power(design.eps[i] / scale, powers[k]) : 0;
      }
      if (!functions.add(column)) {
        break;
      }
    }
  }

  /** The powers 0 to {@code degree}. */
  static PowerBasis polynomials(Design design, int degree) {
    int[] powers = new int[degree + 1];
    for (int k = 0; k <= degree; k++) {
      powers[k] = k;
    }
    return new PowerBasis(design, powers);
  }

  int size() {
    return functions.size();
  }

  Coordinates coordinates(Sweep samples) {
    double[] re = Vectors.times(design.weight, samples.re());
    double[] im = Vectors.times(design.weight, samples.im());
    return new Coordinates(
        functions.remove(re), functions.remove(im), Vectors.dot(re, re) + Vectors.dot(im, im));
  }

  /** The derivative at ε = 0 of function {@code k}. */
  double derivative(int k, int order) {
    for (int l = 0; l <= k; l++) {
      if (powers[l] == order) {
        return functions.coefficients(k)[l] * Differentiator.factorial(order) / power(scale, order);
      }
    }
    return 0;
  }

  /** The factors of the weighted samples in the derivative of the fit by so many terms. */
  double[] derivativeWeights(int terms, int order) {
    double[] weights = new double[design.eps.length];
    for (int k = 0; k < terms; k++) {
      Vectors.add(weights, derivative(k, order), functions.get(k));
    }
    return weights;
  }

  /** The fit of weighted samples, which are overwritten. */
  private DoubleUnaryOperator curve(double[] weighted) {
    return scaledSum(functions.combination(functions.remove(weighted), size()));
  }

  /** The coefficients of the powers of ε in the fit by the first so many of these coordinates. */
  double[] coefficients(double[] coordinates, int terms) {
    double[] polynomial = functions.combination(coordinates, terms);
    Arrays.setAll(polynomial, l -> polynomial[l] / power(scale, powers[l]));
    return polynomial;
  }

  /** The sum of the first powers of ε with these coefficients. */
  DoubleUnaryOperator sum(double[] coefficients) {
    double[] polynomial = new double[coefficients.length];
    Arrays.setAll(polynomial, l -> coefficients[l] * power(scale, powers[l]));
    return scaledSum(polynomial);
  }

  private DoubleUnaryOperator scaledSum(double[] polynomial) {
    return eps -> {
      double sum = 0;
      for (int l = 0; l < polynomial.length; l++) {
        sum += polynomial[l] * power(eps / scale, powers[l]);
      }
      return sum;
    };
  }

  /** Refuses a design that determines fewer terms. */
  void require(int terms) {
    if (size() < terms) {
      throw design.refusal(
          "has too few values of ε, or too close ones: they determine %s of the %s powers %s."
              .formatted(size(), terms, Arrays.toString(Arrays.copyOf(powers, terms))));
    }
  }

  /** The fit by so many terms, checked against the fits by the finer bases. */
  LinearRule rule(int terms, int order, List<PowerBasis> finer) {
    require(terms);
    double[] factors = derivativeWeights(terms, order);
    return new LinearRule(
        design,
        factors,
        LinearRule.gaps(factors, finer, order),
        fit(design, Arrays.copyOf(powers, terms)));
  }

  /** Few curves are ever asked for, so each builds its basis again and none is kept. */
  private static Function<double[], DoubleUnaryOperator> fit(Design design, int[] powers) {
    return weighted -> new PowerBasis(design, powers).curve(weighted);
  }

  static double power(double x, int exponent) {
    double product = 1;
    double square = x;
    for (int rest = exponent; rest > 0; rest >>= 1) {
      product *= (rest & 1) == 1 ? square : 1;
      square *= square;
    }
    return product;
  }
}

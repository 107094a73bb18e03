package calder.numerics.sweep;

import calder.numerics.dense.Orthonormal;
import calder.numerics.dense.Vectors;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Powers of ε, made orthonormal in the given order on a design. The first k coordinates of the data
 * are their least-squares fit by the first k powers, and each coordinate has the noise of a sample
 * of weight 1, independent of the others. The basis ends at the first power that the design cannot
 * tell from the earlier ones.
 */
public final class PowerBasis {
  /**
   * Data in the basis.
   *
   * @param rest the weighted sum of squares that the basis leaves
   */
  public record Coordinates(double[] re, double[] im, double rest) {
    private double square(int k) {
      return re[k] * re[k] + im[k] * im[k];
    }

    /** The weighted sum of squares that the first {@code terms} functions leave. */
    public double residual(int terms) {
      double sum = rest;
      for (int k = terms; k < re.length; k++) {
        sum += square(k);
      }
      return sum;
    }
  }

  public final Design design;
  public final Orthonormal functions = new Orthonormal();

  private final int[] powers;
  private final double scale;
  private double @Nullable [] leverage;

  public PowerBasis(Design design, int[] powers) {
    this.design = design;
    this.powers = powers;
    this.scale = design.scale();
    for (int power : powers) {
      if (!add(power)) {
        break;
      }
    }
  }

  private boolean add(int power) {
    double[] column = new double[design.eps.length];
    for (int i = 0; i < column.length; i++) {
      double weight = design.weight[i];
      column[i] = weight > 0 ? weight * power(design.eps[i] / scale, power) : 0;
    }
    return functions.add(column);
  }

  /** Those of the powers that the design tells from the ones before them. */
  public static int[] independent(Design design, int[] powers) {
    PowerBasis basis = new PowerBasis(design, new int[0]);
    IntStream.Builder kept = IntStream.builder();
    for (int power : powers) {
      if (basis.add(power)) {
        kept.add(power);
      }
    }
    return kept.build().toArray();
  }

  /** The highest power of function {@code k}, if the powers ascend. */
  public int power(int k) {
    return powers[k];
  }

  /** The powers 0 to {@code degree}. */
  public static PowerBasis polynomials(Design design, int degree) {
    int[] powers = new int[degree + 1];
    for (int k = 0; k <= degree; k++) {
      powers[k] = k;
    }
    return new PowerBasis(design, powers);
  }

  public int size() {
    return functions.size();
  }

  public Coordinates coordinates(Sweep sweep) {
    double[] re = Vectors.times(design.weight, sweep.re());
    double[] im = Vectors.times(design.weight, sweep.im());
    return new Coordinates(
        functions.remove(re), functions.remove(im), Vectors.dot(re, re) + Vectors.dot(im, im));
  }

  /** The derivative at ε = 0 of function {@code k}. */
  public double derivative(int k, int order) {
    for (int l = 0; l <= k; l++) {
      if (powers[l] == order) {
        return functions.coefficients(k)[l] * factorial(order) / power(scale, order);
      }
    }
    return 0;
  }

  /** The factors of the weighted samples in the derivative of the fit by so many terms. */
  public double[] derivativeWeights(int terms, int order) {
    double[] weights = new double[design.eps.length];
    for (int k = 0; k < terms; k++) {
      Vectors.add(weights, derivative(k, order), functions.get(k));
    }
    return weights;
  }

  /** The fit of weighted samples, which are overwritten. */
  public DoubleUnaryOperator curve(double[] weighted) {
    double[] polynomial = functions.combination(functions.remove(weighted), size());
    return eps -> Vectors.dot(polynomial, monomials(eps));
  }

  /** The modulus of a sweep's fit at each of its ε. */
  public double[] moduli(Sweep sweep) {
    Coordinates data = coordinates(sweep);
    double[] re = functions.combination(data.re, size());
    double[] im = functions.combination(data.im, size());
    double[] moduli = new double[sweep.size()];
    for (int i = 0; i < moduli.length; i++) {
      double[] monomials = monomials(sweep.eps()[i]);
      double ofRe = Vectors.dot(re, monomials);
      double ofIm = Vectors.dot(im, monomials);
      moduli[i] = Math.sqrt(ofRe * ofRe + ofIm * ofIm);
    }
    return moduli;
  }

  /** Each function at any ε, for a sample of weight 1. */
  public double[] at(double eps) {
    double[] monomials = monomials(eps);
    double[] values = new double[size()];
    Arrays.setAll(values, k -> Vectors.dot(functions.coefficients(k), monomials));
    return values;
  }

  private double[] monomials(double eps) {
    double[] monomials = new double[size()];
    for (int k = 0; k < monomials.length; k++) {
      monomials[k] = power(eps / scale, powers[k]);
    }
    return monomials;
  }

  /** For each sample, its share in its own fitted value. */
  public double[] leverage() {
    if (leverage == null) {
      leverage = new double[design.eps.length];
      for (int k = 0; k < size(); k++) {
        Vectors.add(leverage, 1, Vectors.times(functions.get(k), functions.get(k)));
      }
    }
    return leverage;
  }

  /**
   * log det Σ + log det XᵀΣ⁻¹X, which a restricted likelihood has, for the powers X on the design.
   */
  public double logDeterminants() {
    double sum = 0;
    for (double weight : design.weight) {
      sum -= weight > 0 ? StrictMath.log(weight) : 0;
    }
    for (int k = 0; k < size(); k++) {
      sum -= StrictMath.log(functions.coefficients(k)[k]);
    }
    return 2 * sum;
  }

  /** Refuses a design that determines fewer terms. */
  public void require(int terms) {
    if (size() < terms) {
      throw design.refusal(
          "has too few values of ε, or too close ones: they determine %s of the %s powers %s."
              .formatted(size(), terms, Arrays.toString(Arrays.copyOf(powers, terms))));
    }
  }

  /**
   * The fit of weighted samples by the first so many powers. Few curves are ever asked for, so each
   * builds its basis again and this one need not be kept.
   */
  public Function<double[], DoubleUnaryOperator> curves(int terms) {
    Design where = design;
    int[] first = Arrays.copyOf(powers, terms);
    return weighted -> new PowerBasis(where, first).curve(weighted);
  }

  public static double factorial(int n) {
    double product = 1;
    for (int k = 2; k <= n; k++) {
      product *= k;
    }
    return product;
  }

  public static double power(double x, int exponent) {
    double product = 1;
    double square = x;
    for (int rest = exponent; rest > 0; rest >>= 1) {
      product *= (rest & 1) == 1 ? square : 1;
      square *= square;
    }
    return product;
  }
}

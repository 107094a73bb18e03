package calder.numerics.series;

import calder.numerics.probe.Complex;
import java.util.Arrays;
import java.util.List;

/** The rational function of given degrees whose Taylor series starts with given coefficients. */
public final class Pade {
  private final Complex[] numerator;
  private final Complex[] denominator;

  /** The approximant that matches all the coefficients, with a denominator of this degree. */
  public Pade(List<Complex> series, int degree) {
    int top = series.size() - 1 - degree;
    Complex[][] system = new Complex[degree][degree + 1];
    for (int i = 0; i < degree; i++) {
      for (int j = 0; j < degree; j++) {
        system[i][j] = top + i < j ? Complex.ZERO : series.get(top + i - j);
      }
      system[i][degree] = series.get(top + i + 1).times(-1);
    }
    denominator = new Complex[degree + 1];
    denominator[0] = Complex.ONE;
    System.arraycopy(solve(system), 0, denominator, 1, degree);
    numerator = new Complex[top + 1];
    for (int i = 0; i <= top; i++) {
      numerator[i] = Complex.ZERO;
      for (int j = 0; j <= Math.min(i, degree); j++) {
        numerator[i] = numerator[i].plus(denominator[j].times(series.get(i - j)));
      }
    }
  }

  /**
   * Gaussian elimination on an augmented matrix. The system is singular for a series that ends or
   * has gaps: an unknown with no pivot is then 0.
   */
  static Complex[] solve(Complex[][] system) {
    int n = system.length;
    for (int k = 0; k < n; k++) {
      int pivot = k;
      for (int i = k + 1; i < n; i++) {
        pivot = system[i][k].abs() > system[pivot][k].abs() ? i : pivot;
      }
      Complex[] row = system[pivot];
      system[pivot] = system[k];
      system[k] = row;
      for (int i = k + 1; i < n && row[k].abs() > 0; i++) {
        Complex factor = system[i][k].over(row[k]);
        for (int j = k + 1; j <= n; j++) {
          system[i][j] = system[i][j].minus(factor.times(row[j]));
        }
      }
    }
    Complex[] solution = new Complex[n];
    Arrays.fill(solution, Complex.ZERO);
    for (int k = n - 1; k >= 0; k--) {
      Complex rest = system[k][n];
      for (int j = k + 1; j < n; j++) {
        rest = rest.minus(system[k][j].times(solution[j]));
      }
      if (system[k][k].abs() != 0) {
        solution[k] = rest.over(system[k][k]);
      }
    }
    return solution;
  }

  /** The coefficients from the constant term up. */
  public List<Complex> numerator() {
    return List.of(numerator);
  }

  /** The coefficients from the constant term, which is 1, up. */
  public List<Complex> denominator() {
    return List.of(denominator);
  }

  public Complex at(double t) {
    return horner(numerator, t).over(horner(denominator, t));
  }

  static Complex horner(Complex[] coefficients, double t) {
    double re = 0;
    double im = 0;
    for (int k = coefficients.length - 1; k >= 0; k--) {
      re = re * t + coefficients[k].re();
      im = im * t + coefficients[k].im();
    }
    return new Complex(re, im);
  }
}

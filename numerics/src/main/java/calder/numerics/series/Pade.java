package calder.numerics.series;

import calder.numerics.probe.Complex;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.decompose.lu.LUDecompositionAlt_ZDRM;
import org.ejml.dense.row.linsol.lu.LinearSolverLu_ZDRM;

/** The rational function of given degrees whose Taylor series starts with given coefficients. */
public final class Pade {
  private final Complex[] numerator;
  private final Complex[] denominator;

  /**
   * The approximant that matches all the coefficients, with a denominator of this degree. If there
   * is none, as for a series that ends or has gaps, the denominator has the highest degree that has
   * one.
   */
  public Pade(List<Complex> series, int mostPoles) {
    int degree = mostPoles;
    Complex[] found = denominator(series, degree);
    while (!Arrays.stream(found).allMatch(z -> Double.isFinite(z.re() + z.im()))) {
      found = denominator(series, --degree);
    }
    denominator = found;
    int top = series.size() - 1 - degree;
    numerator = new Complex[top + 1];
    for (int i = 0; i <= top; i++) {
      numerator[i] = Complex.ZERO;
      for (int j = 0; j <= Math.min(i, degree); j++) {
        numerator[i] = numerator[i].plus(denominator[j].times(series.get(i - j)));
      }
    }
  }

  private static Complex[] denominator(List<Complex> series, int degree) {
    int top = series.size() - 1 - degree;
    Complex[][] system = new Complex[degree][degree + 1];
    for (int i = 0; i < degree; i++) {
      for (int j = 0; j < degree; j++) {
        system[i][j] = top + i < j ? Complex.ZERO : series.get(top + i - j);
      }
      system[i][degree] = series.get(top + i + 1).times(-1);
    }
    Complex[] denominator = new Complex[degree + 1];
    denominator[0] = Complex.ONE;
    System.arraycopy(solve(system), 0, denominator, 1, degree);
    return denominator;
  }

  /**
   * Solves the equations of an augmented matrix. If they are singular, the solution is not finite.
   */
  static Complex[] solve(Complex[][] system) {
    int n = system.length;
    Complex[] solution = new Complex[n];
    if (n == 0) {
      return solution;
    }
    // EJML squares the entries, so they are brought near 1 first.
    double scale =
        Math.scalb(
            1.0,
            -Math.getExponent(
                Arrays.stream(system[0]).mapToDouble(Complex::abs).max().orElseThrow()));
    ZMatrixRMaj matrix = new ZMatrixRMaj(n, n);
    ZMatrixRMaj right = new ZMatrixRMaj(n, 1);
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        matrix.set(i, j, scale * system[i][j].re(), scale * system[i][j].im());
      }
      right.set(i, 0, scale * system[i][n].re(), scale * system[i][n].im());
    }
    LinearSolverLu_ZDRM lu = new LinearSolverLu_ZDRM(new LUDecompositionAlt_ZDRM());
    lu.setA(matrix);
    lu.solve(right, right);
    Arrays.setAll(solution, i -> new Complex(right.getReal(i, 0), right.getImag(i, 0)));
    return solution;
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

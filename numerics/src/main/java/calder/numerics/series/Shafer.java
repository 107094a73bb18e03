package calder.numerics.series;

import calder.numerics.probe.Complex;
import java.util.Arrays;
import java.util.List;

/**
 * Shafer's quadratic approximant: a root of R f² + Q f + P = 0, where the polynomials make the
 * given series satisfy the equation to its order. It has the square-root singularity of a fold, for
 * which a Padé approximant needs a whole row of poles.
 */
public final class Shafer {
  private final Complex[] p;
  private final Complex[] q;
  private final Complex[] r;

  public Shafer(List<Complex> terms) {
    Complex[] f = terms.toArray(Complex[]::new);
    Complex[] squared = new Complex[f.length];
    Arrays.setAll(squared, n -> coefficient(f, f, n));
    int inQ = (f.length + 2) / 3;
    int unknowns = inQ + (f.length - 2) / 3;
    p = new Complex[f.length - unknowns];
    Complex[][] system = new Complex[unknowns][unknowns + 1];
    for (int i = 0; i < unknowns; i++) {
      int order = p.length + i;
      for (int j = 0; j < unknowns; j++) {
        system[i][j] = j < inQ ? f[order - j] : squared[order - (j - inQ + 1)];
      }
      system[i][unknowns] = squared[order].times(-1);
    }
    Complex[] solution = Pade.solve(system);
    q = Arrays.copyOf(solution, inQ);
    r = Arrays.copyOfRange(solution, inQ - 1, unknowns);
    r[0] = Complex.ONE;
    Arrays.setAll(p, n -> coefficient(q, f, n).plus(coefficient(r, squared, n)).times(-1));
  }

  /** Coefficient n of a polynomial times a series. */
  private static Complex coefficient(Complex[] polynomial, Complex[] series, int n) {
    Complex sum = Complex.ZERO;
    for (int j = 0; j <= n && j < polynomial.length; j++) {
      sum = sum.plus(polynomial[j].times(series[n - j]));
    }
    return sum;
  }

  /** The root at t that is much nearer to a guess than the other one, or else NaN. */
  public Complex near(double t, Complex guess) {
    Complex a = Pade.horner(r, t).times(2);
    Complex b = Pade.horner(q, t).times(-1);
    Complex root = b.times(b).minus(a.times(Pade.horner(p, t)).times(2)).sqrt();
    Complex first = b.plus(root).over(a);
    Complex second = b.minus(root).over(a);
    double toFirst = first.minus(guess).abs();
    double toSecond = second.minus(guess).abs();
    return 10 * toFirst < toSecond
        ? first
        : 10 * toSecond < toFirst ? second : new Complex(Double.NaN, 0);
  }
}

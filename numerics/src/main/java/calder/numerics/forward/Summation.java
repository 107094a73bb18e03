package calder.numerics.forward;

import calder.numerics.probe.Complex;
import calder.numerics.series.Pade;
import calder.numerics.series.Shafer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Sums flux(ε) = ε·linear + εᵖ Σ cₙ τⁿ, with τ = (ε/reach)ᵖ⁻¹, by Padé approximants as the terms
 * arrive, and keeps for each ε the value with the smallest error estimate.
 *
 * <p>The change that a term makes is measured against the approximant before it, and against the
 * one of the same terms with one pole less: in a series with gaps the first alone can vanish. The
 * estimate is a multiple of that change, or of what the earlier changes predict if that is more.
 *
 * <p>A series that is still open after many terms is near a fold, and {@link Shafer} has a try too.
 */
final class Summation {
  private static final int LEAST_TERMS = 4;
  private static final int QUADRATIC_TERMS = 8;
  private static final double SAFETY = 3;

  /**
   * The loosest tolerance where the terms do not fall. Past a fold the approximants wander, and a
   * few of them may agree roughly by chance.
   */
  private static final double DIVERGENT = 1e-6;

  private final double[] eps;
  private final Curve curve;
  private final Accuracy accuracy;
  private final double aim;
  private final Complex linear;
  private final double[] tau;
  private final double[] leading;
  private final List<Complex> terms = new ArrayList<>();
  private final List<Double> sizes = new ArrayList<>();
  private final List<double[]> changes = new ArrayList<>();
  private final Complex[] previous;
  private final List<Complex[]> quadratics = new ArrayList<>();

  Summation(double[] eps, Curve curve, int power, Complex linear, Accuracy accuracy) {
    this.eps = eps;
    this.curve = curve;
    this.accuracy = accuracy;
    aim = accuracy.aim();
    this.linear = linear;
    double reach = reach(eps);
    tau = Arrays.stream(eps).map(e -> power(e / reach, power - 1)).toArray();
    leading = Arrays.stream(eps).map(e -> power(e / reach, power)).toArray();
    previous = new Complex[tau.length];
    Arrays.fill(previous, Complex.ZERO);
  }

  /** The largest |ε|. The series is that of reach·f, which keeps its terms within range. */
  static double reach(double[] eps) {
    return Math.max(Math.max(-eps[0], eps[eps.length - 1]), Double.MIN_NORMAL);
  }

  /** The terms so far. */
  List<Complex> terms() {
    return terms;
  }

  private static double power(double base, int exponent) {
    double product = 1;
    for (int k = 0; k < exponent; k++) {
      product *= base;
    }
    return product;
  }

  /**
   * Takes the next term.
   *
   * @param size its magnitude, as for {@link Accuracy#relative}
   * @return whether more terms are needed and could help
   */
  boolean add(Complex term, double size) {
    if (!Double.isFinite(size)) {
      return false;
    }
    terms.add(term);
    sizes.add(size);
    int n = terms.size() - 1;
    Pade best = new Pade(terms, n / 2);
    Pade other = new Pade(terms, Math.max(0, n / 2 - 1));
    double[] change = new double[tau.length];
    changes.add(change);
    Shafer quadratic = terms.size() >= QUADRATIC_TERMS && isSteady() ? new Shafer(terms) : null;
    Complex[] roots = new Complex[tau.length];
    Arrays.fill(roots, new Complex(Double.NaN, 0));
    quadratics.add(roots);
    boolean more = false;
    for (int k = 0; k < tau.length; k++) {
      Complex sum = best.at(tau[k]);
      change[k] = Math.max(sum.minus(previous[k]).abs(), sum.minus(other.at(tau[k])).abs());
      previous[k] = sum;
      if (terms.size() >= LEAST_TERMS) {
        record(k, sum);
      }
      if (quadratic != null && curve.error(k) > aim) {
        roots[k] = quadratic.near(tau[k], sum);
        recordQuadratic(k, sum);
      }
      more |= curve.error(k) > aim;
    }
    return more;
  }

  /** Whether the last terms change by about one factor, as they do under the sway of one fold. */
  private boolean isSteady() {
    int n = terms.size() - 1;
    double ratio = terms.get(n).abs() / terms.get(n - 1).abs();
    double earlier = terms.get(n - 1).abs() / terms.get(n - 2).abs();
    return ratio < 3 * earlier && earlier < 3 * ratio;
  }

  private void record(int k, Complex sum) {
    int n = terms.size() - 1;
    double last = changes.get(n - 1)[k];
    double rate = last == 0 ? 0 : Math.min(1, Math.sqrt(last / changes.get(n - 3)[k]));
    double change = Math.max(changes.get(n)[k], rate * last);
    // Many terms mean slow convergence, and many chances for a change that is small by luck.
    double safety = Math.max(SAFETY, n / 5.0);
    offer(k, sum, safety * change / Math.max(0.2, 1 - rate));
  }

  /** Takes a quadratic approximant that agrees with the two before it, and that Padé's approach. */
  private void recordQuadratic(int k, Complex pade) {
    int n = terms.size() - 1;
    Complex sum = quadratics.get(n)[k];
    double change =
        Math.max(
            SAFETY * sum.minus(quadratics.get(n - 1)[k]).abs(),
            sum.minus(quadratics.get(n - 2)[k]).abs());
    if (sum.minus(pade).abs() <= Math.min(10 * changes.get(n)[k], 0.01 * sum.abs())) {
      offer(k, sum, change);
    }
  }

  private void offer(int k, Complex sum, double bound) {
    int n = terms.size() - 1;
    double scale = Math.abs(leading[k]);
    Complex nonlinear = sum.times(leading[k]);
    Complex flux = nonlinear.plus(linear.times(eps[k]));
    double error =
        accuracy.relative(
            scale * bound, Math.min(flux.abs(), nonlinear.abs()), scale * sizes.get(0));
    boolean falling = sizes.get(n) * tau[k] * tau[k] <= 0.25 * sizes.get(n - 2);
    if (error < curve.error(k) && (falling || error <= DIVERGENT)) {
      curve.set(k, flux, error, FluxMethod.SERIES, terms.size());
    }
  }
}

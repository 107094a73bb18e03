package calder.numerics.derivative;

import calder.numerics.sweep.Sweep;
import calder.numerics.sweep.SweepException;
import java.util.List;

/** A way to estimate I⁽ᵖ⁾(0) from noisy samples of I(ε). Divided by p! it is q̂(ξ). */
public interface Differentiator {
  /**
   * Differentiates every probe. The noise of a probe without sigma is estimated from residuals.
   *
   * @param order the power p of the nonlinearity, at least 2
   * @throws SweepException if a probe has too few values of ε
   */
  Derivatives differentiate(List<Sweep> probes, int order);

  static double factorial(int n) {
    double product = 1;
    for (int k = 2; k <= n; k++) {
      product *= k;
    }
    return product;
  }
}

package calder.numerics.derivative;

import calder.numerics.screening.Screened;

/**
 * A way to estimate the derivative of order p at ε = 0 from noisy sweeps. Divided by p! it is q̂(ξ)
 * for a probe, and the response for a pair of drive and sensor.
 */
public interface Differentiator {
  /**
   * Differentiates every sweep.
   *
   * @throws calder.numerics.sweep.SweepException if a sweep has too few values of ε
   */
  Derivatives differentiate(Screened data);
}

package calder.numerics.forward;

import calder.numerics.probe.Complex;

/**
 * The solver's summation, for a caller that makes the terms cₙ itself: it sums the part of a flux
 * that depends on q, tᵖ Σ cₙ tⁿ⁽ᵖ⁻¹⁾, where t is ε over the largest |ε|.
 */
public final class FluxSum {
  /** The most terms that can help. */
  public static final int MAX_TERMS = SeriesSolver.MAX_TERMS;

  private final Curve curve;
  private final Accuracy accuracy;
  private final Summation summation;

  /** Starts with no terms, for ascending amplitudes and a relative tolerance. */
  public FluxSum(double[] eps, int power, double tolerance) {
    curve = new Curve(eps.length);
    accuracy = new Accuracy(tolerance);
    summation = new Summation(eps, curve, power, Complex.ZERO, accuracy, tolerance);
  }

  /**
   * Takes the next term, and its integral with the integrand in absolute value.
   *
   * @return whether more terms are needed and could help
   */
  public boolean add(Complex term, double size) {
    return summation.add(term, size);
  }

  /** Whether the flux at an amplitude, given by its index, meets the tolerance. */
  public boolean isKnown(int amplitude) {
    return accuracy.met(curve.error(amplitude));
  }

  public Complex flux(int amplitude) {
    return curve.flux(amplitude);
  }
}

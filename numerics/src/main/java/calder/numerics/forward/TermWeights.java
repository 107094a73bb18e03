package calder.numerics.forward;

import calder.numerics.probe.Complex;
import calder.numerics.series.Pade;
import java.util.Arrays;
import java.util.List;

/**
 * The weights that sum the derivatives δcₙ of the terms of a flux tᵖ Σ cₙ τⁿ, with τ = tᵖ⁻¹.
 *
 * <p>They are those of the derivative of a Padé approximant P/Q of N terms. Q² δ(P/Q) is a
 * polynomial that matches Q² Σ δcₙ τⁿ to order N − 1, so δcₙ has the weight τⁿ/Q² times the first N
 * − n terms of Q². Near a fold they converge as fast as the approximants do.
 *
 * @param summed the indices of the amplitudes at which the series gave the curve
 * @param allowed the absolute error that the curve may have
 */
record TermWeights(AmplitudeBasis basis, int[] summed, Curve curve, double allowed) {
  static final int MOST_TERMS = 17;

  /** The Jacobian only steers, so it may be this much less accurate than the flux. */
  private static final double SLACK = 2;

  /**
   * The weight of each δcₙ in each coordinate of the flux, by n, for the fewest terms that will do.
   */
  Complex[][] of(List<Complex> terms) {
    if (summed.length == 0) {
      return new Complex[0][];
    }
    if (terms.subList(0, 3).stream().allMatch(term -> term.abs() == 0)) {
      return weights(1, List.of(Complex.ONE));
    }
    // Even degrees, since with only even terms the others are singular.
    for (int count = 3; ; count += 2) {
      List<Complex> first = terms.subList(0, count);
      Pade taylor = new Pade(first, 0);
      Pade pade = matches(taylor) ? taylor : new Pade(first, (count - 1) / 4 * 2);
      if (count + 2 > Math.min(terms.size(), MOST_TERMS) || matches(pade)) {
        return weights(count, pade.denominator());
      }
    }
  }

  private boolean matches(Pade pade) {
    for (int e : summed) {
      Complex value = pade.at(basis.ratio[e]).times(basis.leading[e]);
      if (!(value.minus(curve.flux(e)).abs() <= SLACK * allowed)) {
        return false;
      }
    }
    return true;
  }

  private Complex[][] weights(int count, List<Complex> denominator) {
    Complex[] square = new Complex[count];
    Arrays.fill(square, Complex.ZERO);
    for (int i = 0; i < denominator.size(); i++) {
      for (int j = 0; j < denominator.size(); j++) {
        square[i + j] = square[i + j].plus(denominator.get(i).times(denominator.get(j)));
      }
    }
    Complex[][] weights = new Complex[count][basis.size()];
    Arrays.stream(weights).forEach(row -> Arrays.fill(row, Complex.ZERO));
    Complex[] partial = new Complex[count];
    for (int e : summed) {
      double power = 1;
      for (int n = 0; n < count; n++, power *= basis.ratio[e]) {
        partial[n] = square[n].times(power).plus(n == 0 ? Complex.ZERO : partial[n - 1]);
      }
      Complex factor = new Complex(basis.leading[e], 0).over(partial[count - 1]);
      for (int n = 0; n < count; n++, factor = factor.times(basis.ratio[e])) {
        Complex weight = factor.times(partial[count - 1 - n]);
        for (int k = 0; k < basis.size(); k++) {
          weights[n][k] = weights[n][k].plus(weight.times(basis.function(k)[e]));
        }
      }
    }
    return weights;
  }
}

package calder.numerics.gaussnewton;

import calder.numerics.dense.Vectors;
import calder.numerics.forward.FluxSum;
import calder.numerics.probe.Complex;
import calder.numerics.series.Pade;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The flux of one column, tᵖ Σ cₙ τⁿ with τ = tᵖ⁻¹, as its terms arrive, and the weights that sum
 * the derivatives δcₙ of the terms.
 *
 * <p>Those are the weights of the derivative of a Padé approximant P/Q of N terms. Q² δ(P/Q) is a
 * polynomial that matches Q² Σ δcₙ τⁿ to order N − 1, so δcₙ has the weight τⁿ/Q² times the first N
 * − n terms of Q². Near a fold they converge as fast as the approximants do.
 */
final class Flux {
  private static final double LEAST_TOLERANCE = 1e-10;
  private static final double MOST_TOLERANCE = 1e-3;

  /** The Jacobian only steers, so it may be this much less accurate than the flux. */
  private static final double JACOBIAN_SLACK = 2;

  private static final int MOST_JACOBIAN_TERMS = 17;

  final Group.Column column;
  final Amplitudes amplitudes;

  /** The norm in σ by which the data move if the flux moves by tᵖ. */
  private final double precision;

  private final double allowed;
  private final List<Complex> terms = new ArrayList<>();
  private @Nullable FluxSum sum;
  private boolean open = true;

  /** A flux whose error may move the data by {@code error} σ. */
  Flux(Group group, int column, double error) {
    this.column = group.columns.get(column);
    amplitudes = group.amplitudes;
    precision = group.precision[column];
    allowed = error / precision;
  }

  /** About the norm in σ by which the data move if one coordinate of the flux moves by 1. */
  double weightOfCoordinate() {
    return precision / Math.sqrt(Vectors.dot(amplitudes.leading, amplitudes.leading));
  }

  /** Takes a term and the integral of its absolute value, and tells whether it wants more. */
  boolean add(Complex term, double size) {
    if (sum == null) {
      double relative = size == 0 ? 1 : allowed / Math.max(term.abs(), size / 10);
      double tolerance = Math.max(LEAST_TOLERANCE, Math.min(MOST_TOLERANCE, relative));
      sum = new FluxSum(amplitudes.eps, amplitudes.power, tolerance);
    }
    terms.add(term);
    open = open && sum.add(term, size);
    return open;
  }

  /**
   * The flux at each amplitude.
   *
   * @throws FoldException if the series has not given one of them
   */
  Complex[] values() {
    Complex[] values = new Complex[amplitudes.eps.length];
    for (int e = 0; e < values.length; e++) {
      if (sum == null || !sum.isKnown(e)) {
        throw new FoldException(amplitudes.eps[e]);
      }
      values[e] = sum.flux(e);
    }
    return values;
  }

  /** The weight of each δcₙ in each coordinate of the flux, by n. */
  Complex[][] weights() {
    Complex[] values = values();
    if (terms.get(0).abs() == 0 && terms.get(1).abs() == 0 && terms.get(2).abs() == 0) {
      return weights(1, List.of(Complex.ONE));
    }
    // Even degrees, since with only even terms the others are singular.
    for (int count = 3; ; count += 2) {
      List<Complex> first = terms.subList(0, count);
      Pade taylor = new Pade(first, 0);
      Pade pade = matches(taylor, values) ? taylor : new Pade(first, (count - 1) / 4 * 2);
      if (count + 2 > Math.min(terms.size(), MOST_JACOBIAN_TERMS) || matches(pade, values)) {
        return weights(count, pade.denominator());
      }
    }
  }

  private boolean matches(Pade pade, Complex[] values) {
    for (int e = 0; e < values.length; e++) {
      Complex value = pade.at(amplitudes.ratio[e]).times(amplitudes.leading[e]);
      if (!(value.minus(values[e]).abs() <= JACOBIAN_SLACK * allowed)) {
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
    Complex[][] weights = new Complex[count][amplitudes.basis.length];
    Arrays.stream(weights).forEach(row -> Arrays.fill(row, Complex.ZERO));
    Complex[] partial = new Complex[count];
    for (int e = 0; e < amplitudes.eps.length; e++) {
      double power = 1;
      for (int n = 0; n < count; n++, power *= amplitudes.ratio[e]) {
        partial[n] = square[n].times(power).plus(n == 0 ? Complex.ZERO : partial[n - 1]);
      }
      Complex factor = new Complex(amplitudes.leading[e], 0).over(partial[count - 1]);
      for (int n = 0; n < count; n++, factor = factor.times(amplitudes.ratio[e])) {
        Complex weight = factor.times(partial[count - 1 - n]);
        for (int k = 0; k < amplitudes.basis.length; k++) {
          weights[n][k] = weights[n][k].plus(weight.times(amplitudes.basis[k][e]));
        }
      }
    }
    return weights;
  }
}

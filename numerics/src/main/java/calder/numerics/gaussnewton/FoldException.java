package calder.numerics.gaussnewton;

import calder.numerics.NumericalException;

/** The series of an image does not converge at some amplitude, which lies near or past a fold. */
final class FoldException extends NumericalException {
  private static final long serialVersionUID = 1;

  final double eps;

  FoldException(double eps) {
    super("the image has no solution at ε = " + (float) eps);
    this.eps = eps;
  }
}

package calder.numerics.forward;

import calder.numerics.probe.Frequency;

/** One branch of one probe at ascending amplitudes, and the curve that a solver fills for it. */
final class Excitation {
  final Frequency frequency;
  final int branch;
  final double[] eps;
  final Curve curve;

  Excitation(Frequency frequency, int branch, double[] eps) {
    this.frequency = frequency;
    this.branch = branch;
    this.eps = eps;
    curve = new Curve(eps.length);
  }
}

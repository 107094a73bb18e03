package calder.numerics.probe;

/**
 * The plane wave exp(−i (along · d + across · ζ)·x / divisor), for a direction d and its {@link
 * Probing#zeta} ζ. It grows where a coefficient is not real.
 */
record Wave(Frequency direction, Frequency zeta, Complex along, Complex across, int divisor) {
  Wave(Frequency direction, Complex along, Complex across, int divisor) {
    this(direction, Probing.zeta(direction), along, across, divisor);
  }

  double size(double x, double y, double z) {
    return StrictMath.exp(growth(x, y, z) / divisor);
  }

  double phase(double x, double y, double z) {
    return -(along.re() * direction.dot(x, y, z) + across.re() * zeta.dot(x, y, z)) / divisor;
  }

  /** The logarithm of its size, times the divisor. */
  double growth(double x, double y, double z) {
    return along.im() * direction.dot(x, y, z) + across.im() * zeta.dot(x, y, z);
  }

  /** Its derivative along an axis, over its value. */
  Complex rate(int axis) {
    Complex component =
        along.times(direction.component(axis)).plus(across.times(zeta.component(axis)));
    return component.times(new Complex(0, -1.0 / divisor));
  }
}

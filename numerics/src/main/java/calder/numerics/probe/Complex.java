package calder.numerics.probe;

/** A complex number. Its functions give the same bits on every machine. */
public record Complex(double re, double im) {
  public static final Complex ZERO = new Complex(0, 0);
  public static final Complex ONE = new Complex(1, 0);

  /** exp(re + i·im). */
  public static Complex exp(double re, double im) {
    double size = StrictMath.exp(re);
    return new Complex(size * StrictMath.cos(im), size * StrictMath.sin(im));
  }

  /** exp(2πi·k/n). It is exact on the axes, and opposite points are exact negatives. */
  public static Complex rootOfUnity(long k, long n) {
    long quarters = 4 * Math.floorMod(k, n);
    long rest = quarters % n;
    Complex z = rest == 0 ? ONE : exp(0, Math.PI / 2 * ((double) rest / n));
    for (long turn = 0; turn < quarters / n; turn++) {
      z = new Complex(0 - z.im, z.re);
    }
    return z;
  }

  public Complex plus(Complex z) {
    return new Complex(re + z.re, im + z.im);
  }

  public Complex minus(Complex z) {
    return new Complex(re - z.re, im - z.im);
  }

  public Complex times(Complex z) {
    return new Complex(re * z.re - im * z.im, re * z.im + im * z.re);
  }

  public Complex times(double factor) {
    return new Complex(re * factor, im * factor);
  }

  public Complex over(Complex z) {
    double size = z.abs();
    return times(new Complex(z.re / size, -z.im / size)).times(1 / size);
  }

  public Complex conjugate() {
    return new Complex(re, 0 - im);
  }

  /** The square root whose real part is not negative. */
  public Complex sqrt() {
    double larger = Math.sqrt((abs() + Math.abs(re)) / 2);
    double smaller = larger == 0 ? 0 : Math.abs(im) / (2 * larger);
    return re >= 0
        ? new Complex(larger, Math.copySign(smaller, im))
        : new Complex(smaller, Math.copySign(larger, im));
  }

  public double abs() {
    double squared = re * re + im * im;
    return squared > 1e-280 && squared < 1e280 ? Math.sqrt(squared) : StrictMath.hypot(re, im);
  }
}

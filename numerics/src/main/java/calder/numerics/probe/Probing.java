package calder.numerics.probe;

import calder.numerics.InvalidProblemException;
import calder.numerics.mesh.Box;

/**
 * The boundary functions f, test function v₀ and weights c of a family, with Σ c v₀ fᵖ = exp(−iξ·x)
 * over the branches. All are built from the harmonic functions exp((±ζ − iξ)·x), ζ = (−ξ_y, ξ_x).
 *
 * @param centerX with {@code centerY}, the point from which f and v₀ measure x. The weights carry
 *     the phase that this takes out.
 */
public record Probing(Family family, int power, double centerX, double centerY) {
  /** The largest power p. The weights grow like 2ᵖ, and rounding errors with them. */
  public static final int MAX_POWER = 32;

  /** The size of ζ·x past which cancellation between the branches costs a noticeable accuracy. */
  public static final double LARGE_EXPONENT = 10;

  /** The size of ζ·x at which exp(−2ζ·x) falls below the rounding error of a double. */
  public static final double MAX_EXPONENT = 18.7;

  public Probing {
    if (power < 2 || power > MAX_POWER) {
      throw new InvalidProblemException(
          "the power must be from 2 to " + MAX_POWER + ", but it is " + power);
    }
  }

  /** Measures x from the origin, or from the centre of a box more than its diagonal away. */
  public static Probing on(Box domain, Family family, int power) {
    Complex center =
        new Complex((domain.minX() + domain.maxX()) / 2, (domain.minY() + domain.maxY()) / 2);
    boolean far = center.abs() > new Complex(domain.width(), domain.height()).abs();
    return new Probing(family, power, far ? center.re() : 0, far ? center.im() : 0);
  }

  public int branches() {
    return switch (family) {
      case POLARIZATION -> power;
      case TEST_FUNCTION -> 1;
      case REAL -> power * (power + 1);
    };
  }

  /** The weight c of a branch. */
  public Complex weight(Frequency xi, int branch) {
    Complex phase = Complex.exp(0, -(xi.x() * centerX + xi.y() * centerY));
    return switch (family) {
      case POLARIZATION -> phase.times(polarizationWeight(branch));
      case TEST_FUNCTION -> phase;
      case REAL ->
          phase
              .times(polarizationWeight(branch / (power + 1)))
              .times(realAngle(power * (branch % (power + 1))))
              .times(Math.scalb(1.0, power) / (power + 1));
    };
  }

  /** The boundary function f of a branch. */
  public Complex boundary(Frequency xi, int branch, double x, double y) {
    return switch (family) {
      case POLARIZATION -> polarized(xi, branch, x, y);
      case TEST_FUNCTION -> wave(xi, 1, 2 * power, x, y);
      case REAL -> {
        // With g = Re f cos θ + Im f sin θ, fᵖ is the mean of (2 exp(iθ) g)ᵖ over p + 1 angles.
        Complex f = polarized(xi, branch / (power + 1), x, y);
        yield new Complex(f.times(realAngle(branch % (power + 1)).conjugate()).re(), 0);
      }
    };
  }

  /** The test function v₀. */
  public Complex test(Frequency xi, double x, double y) {
    return family == Family.TEST_FUNCTION ? wave(xi, -1, 2, x, y) : Complex.ONE;
  }

  /** ζ·x, with x measured from the centre. */
  public double exponent(Frequency xi, double x, double y) {
    return xi.x() * (y - centerY) - xi.y() * (x - centerX);
  }

  private Complex polarized(Frequency xi, int branch, double x, double y) {
    Complex second = wave(xi, 1, 2, x, y).times(Complex.rootOfUnity(branch, power));
    return wave(xi, -1, 2 * (power - 1), x, y).plus(second).times(0.5);
  }

  private Complex polarizationWeight(int branch) {
    return Complex.rootOfUnity(-branch, power).times(Math.scalb(1.0, power) / (power * power));
  }

  private Complex realAngle(int step) {
    return Complex.rootOfUnity(step, 2L * (power + 1));
  }

  /** exp((sign·ζ − iξ)·x / divisor). */
  private Complex wave(Frequency xi, int sign, int divisor, double x, double y) {
    double along = xi.x() * (x - centerX) + xi.y() * (y - centerY);
    return Complex.exp(sign * exponent(xi, x, y) / divisor, -along / divisor);
  }
}

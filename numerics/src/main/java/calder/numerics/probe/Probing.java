package calder.numerics.probe;

import calder.numerics.InvalidProblemException;
import calder.numerics.mesh.Box;

/**
 * The boundary functions f, test function v₀ and weights c of a family, with Σ c v₀ fᵖ = exp(−iξ·x)
 * over the branches. All are built from the harmonic functions exp((±ζ − iξ)·x), for the {@link
 * #zeta} of ξ.
 *
 * @param centerX with {@code centerY} and {@code centerZ}, the point from which f and v₀ measure x.
 *     The weights carry the phase that this takes out.
 */
public record Probing(Family family, int power, double centerX, double centerY, double centerZ) {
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

  /**
   * Measures x from the middle of a box, where the probes grow least over it. A middle that is 0
   * but for rounding is 0.
   */
  public static Probing on(Box domain, Family family, int power) {
    double[] middle = new double[3];
    for (int axis = 0; axis < middle.length; axis++) {
      boolean rounding = Math.abs(domain.center(axis)) <= 1e-14 * domain.extent(axis);
      middle[axis] = rounding ? 0 : domain.center(axis);
    }
    return new Probing(family, power, middle[0], middle[1], middle[2]);
  }

  /**
   * The real ζ that is orthogonal to ξ and as long: along (−ξ_y, ξ_x, 0), or (ξ_z, 0, 0) on the z
   * axis. It is linear along each line through 0.
   */
  public static Frequency zeta(Frequency xi) {
    double planar = new Complex(xi.x(), xi.y()).abs();
    if (planar == 0) {
      return new Frequency(xi.z(), 0);
    }
    return xi.z() == 0
        ? new Frequency(-xi.y(), xi.x())
        : new Frequency(-xi.y() / planar, xi.x() / planar).times(xi.radius());
  }

  public int branches() {
    return switch (family) {
      case POLARIZATION -> power;
      case TEST_FUNCTION -> 1;
      case REAL -> power * (power + 1);
    };
  }

  /**
   * Whether f₊(−ξ) = conj f₊(ξ) and f₋(−ξ) = −conj f₋(ξ) for its two branches. With a real q, a
   * flux at −ξ is then the conjugate of one at ξ.
   */
  public boolean mirrors() {
    return family == Family.POLARIZATION && power == 2;
  }

  /** Whether that flux at ξ is the one of the opposite ε. */
  public static boolean mirrorReverses(int branch) {
    return branch == 1;
  }

  /** exp(−iξ·centre): the factor of every weight that depends on ξ. */
  public Complex phase(Frequency xi) {
    return Complex.exp(0, -xi.dot(centerX, centerY, centerZ));
  }

  /** The weight c of a branch. */
  public Complex weight(Frequency xi, int branch) {
    Complex phase = phase(xi);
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
  public Complex boundary(Frequency xi, int branch, double x, double y, double z) {
    return switch (family) {
      case POLARIZATION -> polarized(xi, branch, x, y, z);
      case TEST_FUNCTION -> wave(xi, 1, 2 * power, x, y, z);
      case REAL -> {
        // With g = Re f cos θ + Im f sin θ, fᵖ is the mean of (2 exp(iθ) g)ᵖ over p + 1 angles.
        Complex f = polarized(xi, branch / (power + 1), x, y, z);
        yield new Complex(f.times(realAngle(branch % (power + 1)).conjugate()).re(), 0);
      }
    };
  }

  /** The test function v₀. */
  public Complex test(Frequency xi, double x, double y, double z) {
    return family == Family.TEST_FUNCTION ? wave(xi, -1, 2, x, y, z) : Complex.ONE;
  }

  /** ζ·x, with x measured from the centre. */
  public double exponent(Frequency xi, double x, double y, double z) {
    if (xi.z() == 0) {
      return xi.x() * (y - centerY) - xi.y() * (x - centerX);
    }
    return zeta(xi).dot(x - centerX, y - centerY, z - centerZ);
  }

  private Complex polarized(Frequency xi, int branch, double x, double y, double z) {
    Complex second = wave(xi, 1, 2, x, y, z).times(Complex.rootOfUnity(branch, power));
    return wave(xi, -1, 2 * (power - 1), x, y, z).plus(second).times(0.5);
  }

  private Complex polarizationWeight(int branch) {
    return Complex.rootOfUnity(-branch, power).times(Math.scalb(1.0, power) / (power * power));
  }

  private Complex realAngle(int step) {
    return Complex.rootOfUnity(step, 2L * (power + 1));
  }

  /** exp((sign·ζ − iξ)·x / divisor). */
  private Complex wave(Frequency xi, int sign, int divisor, double x, double y, double z) {
    double along = xi.dot(x - centerX, y - centerY, z - centerZ);
    return Complex.exp(sign * exponent(xi, x, y, z) / divisor, -along / divisor);
  }
}

package calder.numerics.probe;

import calder.numerics.InvalidProblemException;
import calder.numerics.formula.SolidField;
import calder.numerics.mesh.Box;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The drives f, test function v₀ and weights c of a family, with Σ c v₀ N(f) = exp(−iξ·x) over the
 * branches. All are built from the plane waves of a {@link Mixing}. Without a wavenumber those are
 * the harmonic functions exp((±ζ − iξ)·x), for the {@link #zeta} of ξ.
 *
 * @param centerX with {@code centerY} and {@code centerZ}, the point from which f and v₀ measure x.
 *     The weights carry the phase that this takes out.
 */
public record Probing(
    Family family, int power, double centerX, double centerY, double centerZ, Mixing mixing) {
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
    family = mixing.family(family);
  }

  /** Calderón's probes. */
  public Probing(Family family, int power, double centerX, double centerY, double centerZ) {
    this(family, power, centerX, centerY, centerZ, Mixing.CALDERON);
  }

  /** The same probes for the waves of another equation. */
  public Probing with(Mixing other) {
    return new Probing(family, power, centerX, centerY, centerZ, other);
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
    return family == Family.POLARIZATION && power == 2 && !mixing.hasWaves();
  }

  /** Whether v₀ = 1, so that a flux through the boundary has no term linear in ε. */
  public boolean testsWithOne() {
    return family != Family.TEST_FUNCTION && !mixing.hasWaves();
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

  /** The linear solution f of a branch. */
  public Superposition drive(Frequency xi, int branch) {
    return switch (family) {
      case POLARIZATION -> polarized(xi, branch, null);
      case TEST_FUNCTION -> alone(waves(xi).get(0));
      // With g = Re f cos θ + Im f sin θ, fᵖ is the mean of (2 exp(iθ) g)ᵖ over p + 1 angles.
      case REAL -> polarized(xi, branch / (power + 1), realAngle(branch % (power + 1)).conjugate());
    };
  }

  /** The test function v₀. */
  public Superposition test(Frequency xi) {
    List<Wave> waves = waves(xi);
    return alone(waves.get(waves.size() - 1));
  }

  /**
   * The logarithm of the most that the factors of a probe's product can grow at a point. For
   * Calderón's probes it is |ζ·x|, with x measured from the centre.
   */
  public SolidField exponent(Frequency xi) {
    List<Wave> waves = waves(xi);
    return (x, y, z) -> {
      double sum = 0;
      for (Wave wave : waves) {
        // Each enters the product to the power of half its divisor.
        sum += Math.abs(wave.growth(x - centerX, y - centerY, z - centerZ)) / 2;
      }
      return sum;
    };
  }

  /** Those of f, and then v₀. */
  private List<Wave> waves(Frequency xi) {
    return family == Family.TEST_FUNCTION ? mixing.single(xi, power) : mixing.polarized(xi, power);
  }

  private Superposition alone(Wave wave) {
    return new Superposition(this, List.of(wave), List.of(Complex.ONE), null);
  }

  private Superposition polarized(Frequency xi, int branch, @Nullable Complex turn) {
    List<Complex> amplitudes =
        List.of(new Complex(0.5, 0), Complex.rootOfUnity(branch, power).times(0.5));
    return new Superposition(this, waves(xi).subList(0, 2), amplitudes, turn);
  }

  /** It picks the term v₁ᵖ⁻ʲ v₂ʲ out of the binomial expansion of fᵖ. */
  private Complex polarizationWeight(int branch) {
    int share = mixing.share(power);
    double binomial = 1;
    for (int k = 1; k <= share; k++) {
      binomial = binomial * (power - k + 1) / k;
    }
    return Complex.rootOfUnity((long) -branch * share, power)
        .times(Math.scalb(1.0, power) / (power * binomial));
  }

  private Complex realAngle(int step) {
    return Complex.rootOfUnity(step, 2L * (power + 1));
  }
}

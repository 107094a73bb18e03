package calder.numerics.probe;

import calder.numerics.InvalidProblemException;
import java.util.List;
import java.util.Locale;

/**
 * How the plane waves of a constant medium mix in N(f) v₀: it chooses wave vectors that solve the
 * linear equation and sum to ξ = r e. At κ = 0 they are Calderón's.
 *
 * @param wavenumber κ, in Δv + κ² v = 0
 * @param harmonic the m for which N turns one wave into one wave at mκ, where the sensors read: 1
 *     for a Kerr term and 2 for a second harmonic. A power has none, and 0
 */
public record Mixing(Complex wavenumber, int harmonic) {
  /** A power of harmonic functions. */
  public static final Mixing CALDERON = new Mixing(Complex.ZERO, 0);

  /** A frequency may pass the reach by this share, which is the rounding of a file. */
  private static final double SLACK = 1e-6;

  public boolean hasWaves() {
    return wavenumber.abs() > 0;
  }

  /** Whether a probe is one wave and its test function, whatever its family. */
  boolean isOfOneWave() {
    return harmonic > 0;
  }

  /** The family that serves in place of one that was asked for. */
  Family family(Family asked) {
    if (asked == Family.REAL && (isOfOneWave() || wavenumber.re() * wavenumber.im() != 0)) {
      throw new InvalidProblemException(
          "probes of family real need a power as the nonlinearity, and an absorption that is real."
              + " Leave family out.");
    }
    if (asked == Family.TEST_FUNCTION && hasWaves() && !isOfOneWave()) {
      throw new InvalidProblemException(
          "probes of family test-function are one wave each, whose power cannot reach low"
              + " frequencies where there is a wavenumber or an absorption. Leave family out.");
    }
    return isOfOneWave() ? Family.TEST_FUNCTION : asked;
  }

  /** Refuses a frequency to which the wave vectors cannot sum. */
  public void requireInReach(Frequency xi) {
    double reach = 2 * harmonic * wavenumber.re();
    if (isOfOneWave() && !(xi.radius() <= reach * (1 + SLACK))) {
      throw new InvalidProblemException(
          String.format(
              Locale.ROOT,
              "the frequency ξ = %s is out of reach: with %s, plane waves give |ξ| up to %d times"
                  + " their wavenumber, which is %.7g. Keep |ξ| within that, or raise the wavenumber.",
              xi,
              harmonic == 1 ? "a Kerr term" : "a second harmonic",
              2 * harmonic,
              reach));
    }
  }

  /** The largest wavenumber of N(f) v₀ where no wave grows. */
  public double bandwidth(int power) {
    return (isOfOneWave() ? 2 * harmonic : power + 1) * wavenumber.re();
  }

  /**
   * The j of the product v₁ᵖ⁻ʲ v₂ʲ v₀ that {@link #polarized} aims at. Equal shares let waves
   * cancel each other, and so reach low frequencies without growing.
   */
  int share(int power) {
    return hasWaves() ? power / 2 : 1;
  }

  /** The waves v₁, v₂ and v₀ with v₁ᵖ⁻ʲ v₂ʲ v₀ = exp(−iξ·x). */
  List<Wave> polarized(Frequency xi, int power) {
    int second = share(power);
    int first = power - second;
    // An odd number of waves cannot sum to less than κ, so at a low frequency v₀ runs against ξ.
    boolean against = power % 2 == 1 && xi.radius() < 2 * wavenumber.re();
    Complex test = wavenumber.times(against ? -1 : 1);
    Complex rest = length(xi).minus(test);
    Complex square = wavenumber.times(wavenumber);
    Complex along =
        first == second
            ? rest
            : rest.plus(square.times(first * first - second * second).over(rest));
    Complex across = across(2 * first, along);
    Frequency direction = direction(xi);
    return List.of(
        new Wave(direction, along, across.times(-1), 2 * first),
        new Wave(direction, rest.times(2).minus(along), across, 2 * second),
        new Wave(direction, test.times(2), Complex.ZERO, 2));
  }

  /** The waves v and v₀ with N(v) v₀ = exp(−iξ·x). */
  List<Wave> single(Frequency xi, int power) {
    int factor = isOfOneWave() ? harmonic : power;
    Complex across = across(2 * factor, length(xi));
    return List.of(
        new Wave(direction(xi), length(xi), across, 2 * factor),
        new Wave(direction(xi), length(xi), across.times(-1), 2));
  }

  /** What completes a wave vector to the length κ. If it is imaginary, it is +i times its size. */
  private Complex across(int divisor, Complex along) {
    Complex whole = wavenumber.times(divisor);
    return whole.times(whole).minus(along.times(along)).plus(Complex.ZERO).sqrt();
  }

  /** That of ξ, or x at ξ = 0. Calderón's vectors are linear in ξ, so there it is ξ itself. */
  private Frequency direction(Frequency xi) {
    if (!hasWaves()) {
      return xi;
    }
    double radius = xi.radius();
    return radius == 0
        ? new Frequency(1, 0)
        : new Frequency(xi.x() / radius, xi.y() / radius, xi.z() / radius);
  }

  /** ξ over its {@link #direction}. */
  private Complex length(Frequency xi) {
    return hasWaves() ? new Complex(xi.radius(), 0) : Complex.ONE;
  }
}

package calder.numerics.screening;

import calder.numerics.sweep.SweepKey;

/**
 * A reading that was left out.
 *
 * @param deviation its distance from what the rest of its sweep predicts, in standard deviations;
 *     for a whole sweep, that of the worst reading
 * @param whole whether its whole sweep was left out
 */
public record Rejection(SweepKey key, double eps, Reason reason, double deviation, boolean whole) {
  /** Why. */
  public enum Reason {
    /** It lies far off the series through the other readings. */
    SPIKE,
    /** So it does, and its value is one at which the instrument saturates. */
    CLIPPED,
    /** No series passes through its sweep, and too few readings agree to tell which are right. */
    SCATTER,
    /** The other probes or pairs contradict its sweep. */
    CONTRADICTED,
    /** Its sensor is dead. */
    DEAD
  }

  /** A whole probe or pair, of which only the fitted coefficients are known. It has no ε. */
  public static Rejection ofSweep(SweepKey key, Reason reason, double deviation) {
    return new Rejection(key, Double.NaN, reason, deviation, true);
  }

  /** The same of one of its readings. */
  public Rejection at(double amplitude) {
    return new Rejection(key, amplitude, reason, deviation, whole);
  }
}

package calder.numerics.inversion;

import calder.numerics.InvalidProblemException;

/** The least and greatest value of the real part of q. Either may be infinite. */
public record Bounds(double min, double max) {
  public static final Bounds NONE = new Bounds(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
  public static final Bounds NON_NEGATIVE = new Bounds(0, Double.POSITIVE_INFINITY);

  public Bounds {
    if (!(min < max)) {
      throw new InvalidProblemException("min must be below max.");
    }
  }

  public boolean admitsBothSigns() {
    return min < 0 && max > 0;
  }

  public double clamp(double value) {
    return Math.max(min, Math.min(max, value));
  }
}

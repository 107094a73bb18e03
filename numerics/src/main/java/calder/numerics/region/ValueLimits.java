package calder.numerics.region;

import calder.numerics.formula.Interval;

/**
 * What is known of q everywhere in the domain.
 *
 * @param max of the real part; it may be infinite
 * @param imaginary the greatest size of the imaginary part
 */
public record ValueLimits(double min, double max, double imaginary) {
  int channels() {
    return imaginary > 0 ? 2 : 1;
  }

  /** The value that stands for nothing: the one nearest to 0 that q may have. */
  public double background() {
    return Math.max(min, Math.min(max, 0));
  }

  /** Those on a tile, which may lie outside the domain, where q is 0. */
  ValueLimits on(Partition.Tile tile) {
    return tile.inside() ? this : new ValueLimits(Math.min(min, 0), Math.max(max, 0), imaginary);
  }

  /** Those of q times any of some positive factors. */
  ValueLimits times(Interval factors) {
    return new ValueLimits(
        factors.times(min).lo(),
        Math.max(factors.lo() * max, factors.hi() * max),
        factors.hi() * imaginary);
  }
}

package calder.numerics.region;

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

  /** Those of q times any number between 1 and a positive factor. */
  ValueLimits scaledUpTo(double factor) {
    return new ValueLimits(
        Math.min(min, factor * min), Math.max(max, factor * max), Math.max(1, factor) * imaginary);
  }
}

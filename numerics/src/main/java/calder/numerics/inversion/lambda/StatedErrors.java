package calder.numerics.inversion.lambda;

/**
 * What weighted data say of their own errors.
 *
 * @param unitNoise whether the weights are one over the standard deviations of the noise. That
 *     matters only if there are too few data to show their own noise
 * @param bias the root mean square of the weighted systematic errors, or 0 if none is known
 */
public record StatedErrors(boolean unitNoise, double bias) {
  /** Of data that say nothing. */
  public static final StatedErrors NONE = new StatedErrors(false, 0);
}

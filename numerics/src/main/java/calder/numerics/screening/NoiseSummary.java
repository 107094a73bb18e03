package calder.numerics.screening;

/**
 * What the residuals show of the noise.
 *
 * @param estimated whether the sweeps came without sigma
 * @param floor of an estimate, the standard deviation of the smallest values
 * @param relative of an estimate, the part that grows with the values, as a share of them
 * @param certain false if the series had not yet sunk into the noise, which an estimate then
 *     overstates
 * @param scatterOverSigma the residuals over the given sigma; 1 unless they are larger beyond doubt
 * @param noisy the sensors whose sigma was widened
 */
public record NoiseSummary(
    boolean estimated,
    double floor,
    double relative,
    boolean certain,
    double scatterOverSigma,
    NoisyChannels noisy) {
  /** Of sweeps that have no sigma and leave no residuals. */
  static final NoiseSummary UNKNOWN =
      new NoiseSummary(false, Double.NaN, Double.NaN, true, 1, NoisyChannels.NONE);

  /** Whether the sweeps' sigma says anything. */
  public boolean known() {
    return !equals(UNKNOWN);
  }
}

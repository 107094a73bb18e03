package calder.numerics.inversion.lambda;

import calder.numerics.dense.Vectors;
import calder.numerics.inversion.DataTerm;
import calder.numerics.inversion.Fit;
import calder.numerics.inversion.Prior;

/**
 * The equation that chooses λ: λ · penalty = κ σ² γ. Here γ counts the degrees of freedom, and σ² =
 * noise² + bias² is the mean square error of the weighted data. It is fixed before the search, so
 * the misfit that a large λ causes cannot call for a larger one.
 *
 * <p>The marginal likelihood is stationary at κ = 1 for a quadratic penalty (MacKay's evidence
 * condition) and at κ = 2 for a total variation. That λ predicts the data well and leaves noise in
 * the image, since a rough image has nearly the data of a smooth one, so κ is larger here.
 * docs/lambda.md says how the constants were chosen.
 *
 * @param noise the variance of the noise
 * @param variance σ²
 * @param guessed whether that noise is neither stated nor shown by enough spare data
 */
public record Balance(double kappa, double noise, double variance, boolean guessed) {
  /** The fewest components of the data on which the noise can be measured. */
  private static final int LEAST_REDUNDANCY = 16;

  /** The image absorbs most of a bias. Its square counts as this many times what is left over. */
  private static final double ABSORBED = 10;

  /** Keeps the score finite where the penalty vanishes. */
  private static final double LARGEST_SCORE = 50;

  /** The equation for the errors that the data state. */
  public static Balance of(DataTerm data, Prior prior, StatedErrors stated) {
    double kappa = !prior.penalty().isQuadratic() ? 5 : prior.isIterative() ? 8 : 2;
    double noise = stated.unitNoise() && !showsNoise(data) ? 1 : measuredNoise(data);
    // Pixels cannot place a jump or the edge of a support exactly, however accurate the data.
    double accuracy = prior.isIterative() ? 1e-4 : 1e-6;
    double least = accuracy * accuracy * (data.signal() + data.rest()) / data.observations();
    return new Balance(
        kappa,
        noise,
        Math.max(least, noise + stated.bias() * stated.bias()),
        !stated.unitNoise() && !showsNoise(data));
  }

  /** The same errors with another κ. */
  public Balance with(double otherKappa) {
    return new Balance(otherKappa, noise, variance, guessed);
  }

  /** Whether enough components of the data do not depend on q to measure the noise on them. */
  public static boolean showsNoise(DataTerm data) {
    return data.observations() - data.rank() >= LEAST_REDUNDANCY;
  }

  /**
   * The mean square of the components that do not depend on q. Where those are too few, the ones
   * that depend on it least join them, up to a quarter of all.
   */
  private static double measuredNoise(DataTerm data) {
    int spare = data.observations() - data.rank();
    int weakest = Math.max(0, Math.min(LEAST_REDUNDANCY - spare, (data.rank() + 3) / 4));
    double[] target = data.target();
    return (data.rest() + Vectors.dot(target, target, data.rank() - weakest)) / (spare + weakest);
  }

  /**
   * The equation with the bias that the residual of an image shows, if that is more than the data
   * state. A file states none, and no fit knows the error of the model. A bias is smooth, so unlike
   * the noise it lies in the components that depend on q. It shows there as a residual that is more
   * than two standard deviations above the noise, and above what the penalty itself leaves at this
   * κ, which is about half of λ · penalty. Beside a guessed noise it may be noise, and counts once.
   */
  public Balance withBiasShownBy(Fit fit, DataTerm data) {
    double unfitted = Math.max(0, data.rank() - fit.degreesOfFreedom());
    double byChance = noise * (unfitted + 2 * Math.sqrt(2 * unfitted));
    double byPenalty = kappa * noise * fit.degreesOfFreedom() / 2;
    double excess = (fit.misfit() - data.rest() - byChance - byPenalty) / data.rank();
    double shown = noise + (guessed ? 1 : ABSORBED) * excess;
    return new Balance(kappa, noise, Math.max(variance, shown), guessed);
  }

  /** The logarithm of the left side over the right: above zero where λ is too large. */
  public double score(Fit fit) {
    double ratio = fit.lambda() * fit.penalty() / (kappa * variance * fit.degreesOfFreedom());
    return ratio > 0
        ? Math.max(-LARGEST_SCORE, Math.min(LARGEST_SCORE, StrictMath.log(ratio)))
        : -LARGEST_SCORE;
  }
}

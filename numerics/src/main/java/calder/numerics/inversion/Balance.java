package calder.numerics.inversion;

/**
 * The rule that chooses λ: λ · penalty = κ σ² γ, where σ² is the variance of the weighted data and
 * γ counts the degrees of freedom.
 *
 * <p>The marginal likelihood is stationary at κ = 1 for a quadratic penalty (MacKay's evidence
 * condition) and at κ = 2 for a total variation. That λ predicts the data well and leaves noise in
 * the image, since a rough image has nearly the data of a smooth one, so κ is larger here.
 * docs/lambda.md compares values of κ, and other rules.
 */
final class Balance {
  /** The fewest observations beyond the rank from which the noise can be estimated. */
  private static final int LEAST_REDUNDANCY = 16;

  /** The weight of the misfit that noise does not explain. The image has absorbed more like it. */
  private static final double EXCESS_WEIGHT = 2;

  /** Keeps the score finite where the penalty or the variance vanishes. */
  private static final double LARGEST_SCORE = 50;

  private final DataTerm data;
  private final Penalty penalty;
  private final boolean unitNoise;
  private final double kappa;
  private final double leastVariance;

  /** With {@code unitNoise}, the weights are known to be one over the standard deviations. */
  Balance(DataTerm data, Prior prior, boolean unitNoise) {
    this.data = data;
    this.unitNoise = unitNoise;
    penalty = prior.penalty();
    kappa = !penalty.isQuadratic() ? 4 : prior.isIterative() ? 8 : 2;
    // Pixels cannot place a jump or the edge of a support exactly, however accurate the data.
    double accuracy = prior.isIterative() ? 1e-4 : 1e-6;
    leastVariance = accuracy * accuracy * (data.signal() + data.rest()) / data.observations();
  }

  /** The logarithm of the left side over the right: above zero where λ is too large. */
  double score(Fit fit) {
    double ratio = fit.lambda() * fit.penalty() / (kappa * variance(fit) * fit.degreesOfFreedom());
    return ratio > 0
        ? Math.max(-LARGEST_SCORE, Math.min(LARGEST_SCORE, StrictMath.log(ratio)))
        : -LARGEST_SCORE;
  }

  /** Whether the data reveal their noise, or state it. */
  boolean knowsNoise() {
    return unitNoise || isRedundant();
  }

  /**
   * Whether the part of the data that depends on q is five standard deviations above the noise, and
   * an image explains half of it.
   */
  boolean seesSignal(Fit fit) {
    return data.signal() > noise() * (data.rank() + 5 * Math.sqrt(2.0 * data.rank()))
        && fit.misfit() - data.rest() < data.signal() / 2;
  }

  /** Whether an image leaves far more misfit than the noise does. */
  boolean contradicts(Fit fit) {
    return variance(fit) > 5 * Math.max(noise(), leastVariance);
  }

  private boolean isRedundant() {
    return data.observations() - data.rank() >= LEAST_REDUNDANCY;
  }

  /**
   * A bias, unlike noise, is smooth in ξ and so lies almost wholly in the range of E. It shows as a
   * misfit there beyond what the noise would leave.
   */
  private double variance(Fit fit) {
    double unfitted = Math.max(1e-3, data.rank() - fit.degreesOfFreedom());
    if (!knowsNoise()) {
      return Math.max(leastVariance, fit.misfit() / (unfitted + data.observations() - data.rank()));
    }
    double excess = (fit.misfit() - data.rest()) / unfitted - noise();
    return Math.max(leastVariance, noise() + EXCESS_WEIGHT * Math.max(0, excess));
  }

  private double noise() {
    return isRedundant() ? data.rest() / (data.observations() - data.rank()) : 1;
  }

  /**
   * A first guess, from the penalty of a bump as narrow as frequencies up to a bandwidth resolve.
   */
  double start(double bandwidth) {
    PixelGrid grid = data.grid();
    double value = data.typicalValue();
    double waves = 1 + bandwidth * Math.sqrt(grid.size() * grid.pixelArea());
    double guess =
        switch (penalty) {
          case L2 -> value * value * grid.size() * waves;
          case H1 -> value * value * grid.size() * waves * (1 + bandwidth * bandwidth);
          case ANISOTROPIC_TV, ISOTROPIC_TV -> value * Math.sqrt(grid.size()) * waves;
        };
    double cost = 1e-2 * data.signal();
    if (knowsNoise()) {
      cost = Math.min(cost, kappa * data.rank() / 4 * Math.max(noise(), leastVariance));
    }
    return cost / guess;
  }
}

package calder.numerics.inversion;

/**
 * The rule that chooses λ: (k/2) · λ · penalty = κ σ² γ, where the penalty has degree k in q, σ² is
 * the variance of the weighted data and γ counts the degrees of freedom.
 *
 * <p>With κ = 1 this is where the marginal likelihood is stationary (MacKay's evidence condition).
 * That λ predicts the data well and leaves noise in the image, since a rough image has nearly the
 * data of a smooth one. docs/inversion.md compares values of κ, and other rules.
 */
final class Balance {
  private static final double FREE_CAUTION = 2;

  /** A bound hides the pixels that touch it from γ, though noise moves them on and off it. */
  private static final double BOUNDED_CAUTION = 4;

  /** No data count as more accurate than this, relative to their RMS. */
  private static final double LEAST_NOISE = 1e-6;

  /** The fewest observations beyond the rank from which the noise can be estimated. */
  private static final int LEAST_REDUNDANCY = 16;

  private static final double LARGEST_SCORE = 50;

  private final DataTerm data;
  private final Penalty penalty;
  private final double caution;
  private final boolean unitNoise;

  /** With {@code unitNoise}, the weights are known to be one over the standard deviations. */
  Balance(DataTerm data, Prior prior, boolean unitNoise) {
    this.data = data;
    this.unitNoise = unitNoise;
    penalty = prior.penalty();
    caution = prior.bounds().equals(Bounds.NONE) ? FREE_CAUTION : BOUNDED_CAUTION;
  }

  /** The logarithm of the left side over the right: above zero where λ is too large. */
  double score(Fit fit) {
    double left = penalty.degree() / 2.0 * fit.lambda() * fit.penalty();
    double ratio = left / (caution * variance(fit) * fit.degreesOfFreedom());
    return ratio > 0
        ? Math.max(-LARGEST_SCORE, Math.min(LARGEST_SCORE, StrictMath.log(ratio)))
        : -LARGEST_SCORE;
  }

  /** Whether the data reveal their noise, or state it. */
  boolean knowsNoise() {
    return unitNoise || isRedundant();
  }

  private boolean isRedundant() {
    return data.observations() - data.rank() >= LEAST_REDUNDANCY;
  }

  private double variance(Fit fit) {
    if (unitNoise && !isRedundant()) {
      return 1;
    }
    double left = Math.max(1e-3, data.observations() - fit.degreesOfFreedom());
    return Math.max(fit.misfit() / left, leastVariance());
  }

  private double leastVariance() {
    return LEAST_NOISE * LEAST_NOISE * (data.signal() + data.rest()) / data.observations();
  }

  /** A λ at which the image is too smooth, and yet not flat. */
  double start() {
    double value = data.typicalValue();
    int pixels = data.grid().size();
    double smoothest = penalty.isQuadratic() ? value * value * pixels : value * Math.sqrt(pixels);
    double cost = 1e-3 * data.signal();
    if (isRedundant()) {
      double variance = data.rest() / (data.observations() - data.rank());
      cost = Math.min(cost, caution * data.rank() * Math.max(variance, leastVariance()));
    }
    return cost / smoothest;
  }
}

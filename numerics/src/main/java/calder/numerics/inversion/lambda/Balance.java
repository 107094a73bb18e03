package calder.numerics.inversion.lambda;

import calder.numerics.inversion.DataTerm;
import calder.numerics.inversion.Fit;
import calder.numerics.inversion.Inversion;
import calder.numerics.inversion.Observations;
import calder.numerics.inversion.PixelGrid;
import calder.numerics.inversion.Prior;
import calder.numerics.inversion.lambda.Choice.Trial;
import java.util.List;

/**
 * The rule that chooses λ: λ · penalty = κ σ² γ, where σ² is the variance of the weighted data and
 * γ counts the degrees of freedom.
 *
 * <p>The marginal likelihood is stationary at κ = 1 for a quadratic penalty (MacKay's evidence
 * condition) and at κ = 2 for a total variation. That λ predicts the data well and leaves noise in
 * the image, since a rough image has nearly the data of a smooth one, so κ is larger here.
 * docs/lambda.md compares values of κ, and other rules.
 */
public final class Balance {
  /** The fewest observations beyond the rank from which the noise can be estimated. */
  public static final int LEAST_REDUNDANCY = 16;

  /** The weight of the misfit that noise does not explain. The image has absorbed more like it. */
  private static final double EXCESS_WEIGHT = 2;

  /** Keeps the score finite where the penalty or the variance vanishes. */
  private static final double LARGEST_SCORE = 50;

  /** How far from zero a score may lie and count as balanced. */
  static final double BALANCED = 0.4;

  private final Observations observations;
  private final DataTerm data;
  private final Prior prior;
  private final boolean unitNoise;
  private final double kappa;
  private final double leastVariance;

  /** With {@code unitNoise}, the weights are known to be one over the standard deviations. */
  public static Balance of(Inversion inversion, boolean unitNoise) {
    Prior prior = inversion.prior();
    return new Balance(
        inversion.observations(),
        inversion.term(),
        prior,
        unitNoise,
        !prior.penalty().isQuadratic() ? 4 : prior.isIterative() ? 8 : 2);
  }

  private Balance(
      Observations observations, DataTerm data, Prior prior, boolean unitNoise, double kappa) {
    this.observations = observations;
    this.data = data;
    this.prior = prior;
    this.unitNoise = unitNoise;
    this.kappa = kappa;
    // Pixels cannot place a jump or the edge of a support exactly, however accurate the data.
    double accuracy = prior.isIterative() ? 1e-4 : 1e-6;
    leastVariance = accuracy * accuracy * (data.signal() + data.rest()) / data.observations();
  }

  /** The same rule with another κ. */
  public Balance withKappa(double other) {
    return new Balance(observations, data, prior, unitNoise, other);
  }

  /** The logarithm of the left side over the right: above zero where λ is too large. */
  public double score(Fit fit) {
    double ratio = fit.lambda() * fit.penalty() / (kappa * variance(fit) * fit.degreesOfFreedom());
    return ratio > 0
        ? Math.max(-LARGEST_SCORE, Math.min(LARGEST_SCORE, StrictMath.log(ratio)))
        : -LARGEST_SCORE;
  }

  /** Reasons not to trust the λ of a trial, as sentences for the user. */
  public List<String> doubts(Trial found) {
    if (!knowsNoise()) {
      return List.of(
          "There are too few "
              + observations.samples()
              + " to tell the noise from the signal, so the automatic λ is a guess. Measure more,"
              + " or give each a sigma and set weights: noise.");
    }
    if (!seesSignal(found.fit()) || (found.score() <= -BALANCED && contradicts(found.fit()))) {
      return List.of(
          "The data hardly stand out from what no image explains, so the automatic λ is a guess."
              + " Check the noise, the bias of the derivatives, the bounds, and whether q is complex.");
    }
    return found.score() >= BALANCED
        ? List.of("The search for λ did not settle, and the image may be too smooth.")
        : List.of();
  }

  /** Whether the data reveal their noise, or state it. */
  private boolean knowsNoise() {
    return unitNoise || isRedundant();
  }

  /**
   * Whether the part of the data that depends on q is five standard deviations above the noise, and
   * an image explains half of it.
   */
  private boolean seesSignal(Fit fit) {
    return data.signal() > noise() * (data.rank() + 5 * Math.sqrt(2.0 * data.rank()))
        && fit.misfit() - data.rest() < data.signal() / 2;
  }

  /** Whether an image leaves far more misfit than the noise does. */
  private boolean contradicts(Fit fit) {
    return variance(fit) > 5 * Math.max(noise(), leastVariance);
  }

  private boolean isRedundant() {
    return data.observations() - data.rank() >= LEAST_REDUNDANCY;
  }

  /**
   * σ². A bias, unlike noise, is smooth in ξ and so lies almost wholly in the range of E. It shows
   * as a misfit there beyond what the noise would leave.
   */
  public double variance(Fit fit) {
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
   * A first guess, from the penalty of a bump as narrow as frequencies up to the bandwidth resolve.
   */
  public double start() {
    PixelGrid lattice = data.lattice();
    double bandwidth = observations.bandwidth();
    double value = data.typicalValue();
    double waves = 1 + bandwidth * lattice.side(lattice.size() * lattice.cellVolume());
    double across = lattice.side(lattice.size());
    double face = lattice.dimension() == 2 ? across : across * across;
    double guess =
        switch (prior.penalty()) {
          case L2 -> value * value * lattice.size() * waves;
          case H1 -> value * value * lattice.size() * waves * (1 + bandwidth * bandwidth);
          case ANISOTROPIC_TV, ISOTROPIC_TV -> value * face * waves;
        };
    double cost = 1e-2 * data.signal();
    if (knowsNoise()) {
      cost = Math.min(cost, kappa * data.rank() / 4 * Math.max(noise(), leastVariance));
    }
    return cost / guess;
  }
}

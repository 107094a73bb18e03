package calder.numerics.inversion.diagnosis;

import calder.numerics.dense.Vectors;
import calder.numerics.inversion.Bounds;
import calder.numerics.inversion.DataTerm;
import calder.numerics.inversion.Inversion;
import calder.numerics.inversion.Penalty;
import calder.numerics.inversion.PixelGrid;
import calder.numerics.inversion.Prior;
import calder.numerics.inversion.Solution;
import calder.numerics.inversion.lambda.Balance;
import calder.numerics.inversion.lambda.LambdaChoice;
import calder.numerics.inversion.lambda.StatedErrors;
import java.util.Optional;

/**
 * Data that an image would explain, but none within the bounds.
 *
 * @param share of their norm that the best image within the bounds leaves
 * @param reversed whether one within the bounds explains the data of the opposite sign
 */
public record BeyondBounds(double share, boolean reversed) {
  /** The share of the data's square that the bounds may cost: about a third of their norm. */
  private static final double MOST_SQUARE = 0.1;

  /** What they cost must be so many times the noise, which they keep an image from fitting. */
  private static final double LEAST_SIGMAS = 3;

  /** A λ so far below a sound one hardly holds the image back. */
  private static final double UNREGULARIZED = 1e-2;

  /** Where no noise is stated, no more of the data's square than this may pass for it. */
  private static final double MOST_UNKNOWN_NOISE = 0.5;

  /**
   * Tries a nearly unregularized image, unless a solution shows that there is no need.
   *
   * @param statedNoise whether the data have a sigma. Otherwise a wrong model can pass for noise
   */
  public static Optional<BeyondBounds> suspected(
      Inversion inversion, Solution solution, boolean statedNoise) {
    DataTerm data = inversion.term();
    Prior prior = inversion.prior();
    double noise = Balance.of(data, prior, StatedErrors.NONE).noise();
    double tolerated =
        MOST_SQUARE * data.signal() + LEAST_SIGMAS * LEAST_SIGMAS * noise * data.rank();
    double square = data.signal() + data.rest();
    double most = statedNoise ? Double.POSITIVE_INFINITY : MOST_UNKNOWN_NOISE * square;
    if (prior.bounds().equals(Bounds.NONE)
        || solution.fit().misfit() <= Math.min(most, data.rest() + tolerated)) {
      return Optional.empty();
    }
    PixelGrid cells =
        LambdaChoice.searchLattice(data.lattice(), inversion.observations().bandwidth());
    Inversion smooth =
        inversion.on(cells).with(new Prior(Penalty.H1, prior.bounds(), prior.complex()));
    double lambda = UNREGULARIZED * LambdaChoice.firstGuess(smooth, StatedErrors.NONE);
    double unbounded =
        smooth.with(new Prior(Penalty.H1, Bounds.NONE, prior.complex())).fit(lambda).misfit();
    double bounded = smooth.fit(lambda).misfit();
    double explaining = Math.min(most, unbounded + tolerated);
    if (bounded <= explaining) {
      return Optional.empty();
    }
    Inversion opposite = smooth.withTarget(Vectors.scaled(-1, smooth.term().target()));
    return Optional.of(
        new BeyondBounds(
            Math.sqrt(Math.min(1, bounded / square)), opposite.fit(lambda).misfit() <= explaining));
  }
}

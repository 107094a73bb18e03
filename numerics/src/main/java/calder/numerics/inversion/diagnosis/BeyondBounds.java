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
  /** The share of the data's square that the bounds may cost. */
  private static final double MOST_SQUARE = 0.5;

  /** The same for data that count as explained. */
  private static final double EXPLAINED = 0.1;

  /** The data must be so many times their noise, since bounds keep an image from fitting noise. */
  private static final double LEAST_SIGNAL = 4;

  /** A λ so far below a sound one hardly holds the image back. */
  private static final double UNREGULARIZED = 1e-2;

  /** Tries a nearly unregularized image, unless a solution shows that there is no need. */
  public static Optional<BeyondBounds> suspected(Inversion inversion, Solution solution) {
    DataTerm data = inversion.term();
    Prior prior = inversion.prior();
    double noise = Balance.of(data, prior, StatedErrors.NONE).noise();
    if (prior.bounds().equals(Bounds.NONE)
        || data.signal() <= LEAST_SIGNAL * LEAST_SIGNAL * noise * data.rank()
        || solution.fit().misfit() - data.rest() <= MOST_SQUARE * data.signal()) {
      return Optional.empty();
    }
    PixelGrid cells =
        LambdaChoice.searchLattice(data.lattice(), inversion.observations().bandwidth());
    Inversion smooth =
        inversion.on(cells).with(new Prior(Penalty.H1, prior.bounds(), prior.complex()));
    double lambda = UNREGULARIZED * LambdaChoice.firstGuess(smooth, StatedErrors.NONE);
    double left = left(smooth, lambda);
    if (left <= MOST_SQUARE) {
      return Optional.empty();
    }
    Inversion opposite = smooth.withTarget(Vectors.scaled(-1, smooth.term().target()));
    return Optional.of(
        new BeyondBounds(Math.sqrt(Math.min(1, left)), left(opposite, lambda) < EXPLAINED));
  }

  private static double left(Inversion inversion, double lambda) {
    return (inversion.fit(lambda).misfit() - inversion.leastMisfit()) / inversion.term().signal();
  }
}

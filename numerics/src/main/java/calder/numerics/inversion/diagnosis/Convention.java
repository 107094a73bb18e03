package calder.numerics.inversion.diagnosis;

import calder.numerics.InvalidProblemException;
import calder.numerics.dense.Vectors;
import calder.numerics.inversion.Bounds;
import calder.numerics.inversion.FourierData;
import calder.numerics.inversion.FourierObservations;
import calder.numerics.inversion.Inversion;
import calder.numerics.inversion.Memo;
import calder.numerics.inversion.Penalty;
import calder.numerics.inversion.PixelGrid;
import calder.numerics.inversion.Prior;
import calder.numerics.inversion.Solution;
import calder.numerics.inversion.Stopping;
import calder.numerics.inversion.lambda.LambdaChoice;
import calder.numerics.inversion.lambda.StatedErrors;
import calder.numerics.parallel.Crew;
import java.util.Arrays;
import java.util.Optional;

/**
 * A convention other than Calder's in which Fourier data may be given. They are then the data of a
 * potential outside the grid, and an image either misses them, or meets them by values of both
 * signs that nearly cancel.
 */
public enum Convention {
  /** x is measured from the middle of the domain, and not from the origin. */
  FROM_THE_MIDDLE,

  /** ξ is in cycles per unit of length, and not in radians. */
  IN_CYCLES,

  /** The transform has e^(+iξ·x), so it is that of q(−x). */
  OTHER_SIGN;

  /** An image misses the data if it leaves more than this share of their norm. */
  private static final double MISSED = 0.3;

  /**
   * The {@link Strain#cancellation} of an image that no potential which the data see would have.
   */
  private static final double ABSURD = 100;

  /** How many times as small another convention must make the share or the cancellation. */
  private static final double CLEARLY = 5;

  /** The radians from the middle of the grid to its side above which a trial is too costly. */
  private static final double MOST_PHASE = 20;

  /** The weakest component of the data that a trial keeps, relative to the strongest. */
  private static final double WEAKEST = 1e-4;

  /**
   * How hard an image has to strain to meet the data.
   *
   * @param share the norm of the residual over that of the data
   * @param cancellation ∫ |q| over the largest datum. It is 1 if q has one sign and ξ = 0 is
   *     measured
   */
  private record Strain(double share, double cancellation) {
    static Strain of(PixelGrid grid, FourierData data, Solution solution) {
      double largest = Math.max(Vectors.maxAbs(data.re()), Vectors.maxAbs(data.im()));
      return new Strain(
          Math.sqrt(solution.fit().misfit())
              / Vectors.weightedNorm(data.re(), data.im(), data.weight()),
          Vectors.sumAbs(solution.image()) * grid.cellVolume() / largest);
    }

    /** That of a smooth image without bounds, so that neither the user's prior nor λ decides. */
    static Strain of(PixelGrid grid, FourierData data, boolean complex) {
      PixelGrid coarse = LambdaChoice.searchLattice(grid, data.bandwidth());
      Prior prior = new Prior(Penalty.H1, Bounds.NONE, complex);
      Inversion inversion =
          Inversion.of(
              new FourierObservations(coarse, data, prior.channels(), WEAKEST),
              prior,
              Memo.NONE,
              Crew.ALONE);
      return of(
          coarse, data, LambdaChoice.of(inversion, StatedErrors.NONE, Stopping.DEFAULT).solution());
    }

    boolean isSuspect() {
      return share > MISSED || cancellation > ABSURD;
    }

    boolean isClearlyBelow(Strain other) {
      return !isSuspect()
          && (Math.max(MISSED, CLEARLY * share) < other.share
              || CLEARLY * cancellation < other.cancellation);
    }
  }

  /**
   * The convention in which the data fit the grid best, if their image shows that they do not in
   * Calder's.
   */
  public static Optional<Convention> suspected(PixelGrid grid, FourierData data, Solution image) {
    if (!Strain.of(grid, data, image).isSuspect()) {
      return Optional.empty();
    }
    boolean complex = image.image().length > grid.size();
    FourierData plain = data.weighted(Vectors.constant(data.size(), 1));
    try {
      Strain given = Strain.of(grid, plain, complex);
      Convention best = null;
      double least = Double.POSITIVE_INFINITY;
      for (Convention other : values()) {
        FourierData converted = other.converted(plain, grid);
        if (other == IN_CYCLES && converted.bandwidth() * grid.length() > MOST_PHASE) {
          continue;
        }
        Strain strain = Strain.of(grid, converted, complex);
        if (strain.isClearlyBelow(given) && strain.share * strain.cancellation < least) {
          best = other;
          least = strain.share * strain.cancellation;
        }
      }
      return Optional.ofNullable(best);
    } catch (InvalidProblemException beyondALimit) {
      return Optional.empty();
    }
  }

  /** Data of this convention in Calder's. */
  private FourierData converted(FourierData data, PixelGrid grid) {
    return switch (this) {
      case FROM_THE_MIDDLE -> data.measuredFrom(Vectors.scaled(-1, grid.middle()));
      case IN_CYCLES -> withFrequenciesTimes(2 * Math.PI, data);
      case OTHER_SIGN -> withFrequenciesTimes(-1, data);
    };
  }

  private static FourierData withFrequenciesTimes(double factor, FourierData data) {
    double[][] xi =
        Arrays.stream(data.xi()).map(part -> Vectors.scaled(factor, part)).toArray(double[][]::new);
    return new FourierData(xi, data.re(), data.im(), data.weight());
  }
}

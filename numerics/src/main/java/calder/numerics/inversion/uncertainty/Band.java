package calder.numerics.inversion.uncertainty;

import calder.numerics.inversion.Bounds;
import calder.numerics.inversion.Inversion;
import calder.numerics.inversion.Penalty;
import calder.numerics.inversion.PixelGrid;
import calder.numerics.inversion.Prior;
import calder.numerics.inversion.lambda.LambdaChoice;
import calder.numerics.inversion.lambda.StatedErrors;
import java.util.Arrays;

/**
 * A band that holds the real part of q at about 90 % of the cells where q is not small.
 *
 * <p>The data cannot tell a smooth potential from one with jumps, so the band reaches from the
 * image to its rival under the other prior. Its margin is the noise, and the finest detail that the
 * image shows, since more of the same lies unresolved. The constants are empirical, and
 * benchmarks/uncertainty measures what they give.
 */
public record Band(double[] low, double[] high) {
  /** The normal quantile that leaves 5 % on each side. */
  private static final double QUANTILE = 1.645;

  /** How far the band reaches away from the rival, as a share of the distance to it. */
  private static final double AWAY = 0.5;

  /**
   * @param towards how far the band reaches towards the rival, as a share of the distance to it
   * @param smoother the finest detail is what the image loses at this many times its λ
   * @param detail the margin, in units of that detail's local root mean square
   * @param window the standard deviation of that mean's window, in units of the resolution
   */
  private record Shape(double towards, double smoother, double detail, double window) {}

  /** Bounds and total variation lose their detail much faster as λ grows. */
  private static final Shape LINEAR = new Shape(1, 1000, 2, 0.6);

  private static final Shape NONLINEAR = new Shape(1.5, 10, 3, 0.25);

  /** The band around an image on the original's cells, from maps on the replica's. */
  static Band of(
      Replica replica, double[] image, double[] noise, double[] resolution, boolean unitNoise) {
    Prior prior = replica.inversion.prior();
    Shape shape = prior.isIterative() ? NONLINEAR : LINEAR;
    double[] rival = replica.refined(rival(replica.inversion, unitNoise));
    double[] margin = replica.refined(margin(replica, shape, noise, resolution));
    Bounds bounds = prior.bounds();
    Band band = new Band(new double[image.length], new double[image.length]);
    for (int cell = 0; cell < image.length; cell++) {
      double towards = shape.towards * (rival[cell] - image[cell]);
      double away = AWAY * (image[cell] - rival[cell]);
      band.low[cell] = bounds.clamp(image[cell] + Math.min(towards, away) - margin[cell]);
      band.high[cell] = bounds.clamp(image[cell] + Math.max(towards, away) + margin[cell]);
    }
    return band;
  }

  /** The image under the other prior, with the same bounds and a λ from the data. */
  private static double[] rival(Inversion inversion, boolean unitNoise) {
    Prior prior = inversion.prior();
    Penalty other = prior.penalty().isQuadratic() ? Penalty.ISOTROPIC_TV : Penalty.H1;
    Inversion rival = inversion.with(new Prior(other, prior.bounds(), prior.complex()));
    StatedErrors errors = new StatedErrors(unitNoise, 0, false);
    double guess = LambdaChoice.firstGuess(rival, errors);
    return Replica.checked(LambdaChoice.from(rival, errors, guess, Replica.ROUGHLY).solution())
        .re();
  }

  private static double[] margin(
      Replica replica, Shape shape, double[] noise, double[] resolution) {
    double[] sharp = replica.solution.re();
    double[] smooth =
        Replica.solve(replica.inversion, shape.smoother * replica.lambda, replica.solution.image())
            .re();
    double[] squares = new double[sharp.length];
    Arrays.setAll(squares, cell -> (sharp[cell] - smooth[cell]) * (sharp[cell] - smooth[cell]));
    double typical = Arrays.stream(resolution).sorted().toArray()[resolution.length / 2];
    double[] detail = blurred(replica.lattice, squares, shape.window * typical);
    double[] margin = new double[sharp.length];
    Arrays.setAll(
        margin,
        cell -> StrictMath.hypot(QUANTILE * noise[cell], shape.detail * Math.sqrt(detail[cell])));
    return margin;
  }

  /** Diffuses values within the domain until a point has spread to a standard deviation. */
  private static double[] blurred(PixelGrid lattice, double[] values, double deviation) {
    double[] now = values.clone();
    for (int axis = 0; axis < lattice.dimension(); axis++) {
      // A step with a flow of a quarter adds half a cell's square to the variance.
      double cells = deviation / lattice.step(axis);
      for (long step = Math.round(2 * cells * cells); step > 0; step--) {
        double[] before = now.clone();
        for (int cell = 0; cell < now.length; cell++) {
          int next = lattice.neighbour(cell, axis);
          if (next != PixelGrid.NONE) {
            now[cell] += (before[next] - before[cell]) / 4;
            now[next] += (before[cell] - before[next]) / 4;
          }
        }
      }
    }
    return now;
  }
}

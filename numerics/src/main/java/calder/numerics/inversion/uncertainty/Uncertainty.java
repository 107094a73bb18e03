package calder.numerics.inversion.uncertainty;

import calder.numerics.inversion.Inversion;
import calder.numerics.inversion.Solution;
import calder.numerics.parallel.Crew;

/**
 * How far to trust the real part of an image, by cell. docs/uncertainty.md says what each map
 * covers.
 *
 * @param noise the standard deviation over repeats of the measurement
 * @param resolution the diameter to which a point is blurred
 */
public record Uncertainty(double[] noise, double[] resolution, Band band) {
  /** The uncertainty of a solution of an inversion. */
  public static Uncertainty of(Inversion inversion, Solution solution, DataNoise data) {
    Crew crew = inversion.crew();
    Replica replica = new Replica(inversion, solution.fit());
    double[] noise = Scatter.of(replica, data, crew);
    double[] resolution = PointResponse.widths(replica, crew);
    return new Uncertainty(
        replica.refined(noise),
        replica.refined(resolution),
        Band.of(replica, solution.re(), noise, resolution, data.isUnit()));
  }
}

package calder.numerics.inversion.uncertainty;

import calder.numerics.inversion.Inversion;
import calder.numerics.inversion.PixelGrid;
import calder.numerics.inversion.Solution;

/**
 * How far to trust the real part of an image, by cell. docs/uncertainty.md says what each map
 * covers.
 *
 * @param noise the standard deviation over repeats of the measurement
 * @param resolution the diameter to which a point is blurred
 */
public record Uncertainty(double[] noise, double[] resolution, Band band) {
  /** The most solves for the noise and for the resolution: direct ones, and iterative ones. */
  private static final int MANY = 256;

  private static final int FEW = 32;

  /** The most for the band. */
  private static final int PHANTOMS = 64;

  /** The uncertainty of a solution of an inversion. */
  public static Uncertainty of(Inversion inversion, Solution solution, DataNoise data) {
    Effort effort = new Effort(inversion, solution.fit());
    int wanted = inversion.prior().isIterative() ? FEW : MANY;
    Replica detailed = new Replica(inversion, solution, effort.detailed(FEW / 2));
    int solves = effort.solves(detailed.lattice, wanted);
    PixelGrid cells = effort.coarse();
    Replica coarse =
        cells.size() == detailed.lattice.size()
            ? detailed
            : new Replica(inversion, solution, cells);
    DataNoise.Source noise = data.of(detailed.inversion.term());
    return new Uncertainty(
        detailed.refined(Scatter.of(detailed, solves, noise)),
        coarse.refined(PointResponse.widths(coarse, effort.solves(cells, wanted))),
        Band.of(coarse, effort.solves(cells, PHANTOMS), noise, solution.re()));
  }
}

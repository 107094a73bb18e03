package calder.numerics.inversion.uncertainty;

import calder.numerics.inversion.Inversion;
import calder.numerics.inversion.PixelGrid;
import calder.numerics.inversion.Solution;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;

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
    Map<Integer, Replica> bySize = new HashMap<>();
    Function<PixelGrid, Replica> on =
        cells ->
            bySize.computeIfAbsent(cells.size(), size -> new Replica(inversion, solution, cells));
    Replica coarse = on.apply(effort.coarse());
    Replica detailed = on.apply(effort.detailed());
    Replica finest = on.apply(effort.finest());
    int wanted = inversion.prior().isIterative() ? FEW : MANY;
    DataNoise.Source noise = data.of(detailed.inversion.term());
    return new Uncertainty(
        detailed.refined(Scatter.of(detailed, effort.solves(detailed.lattice, wanted), noise)),
        PointResponse.widths(coarse, finest, effort.solves(coarse.lattice, wanted)),
        Band.of(coarse, effort.solves(coarse.lattice, PHANTOMS), noise, solution.re()));
  }
}

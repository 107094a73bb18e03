package calder.numerics.gaussnewton;

import calder.numerics.calibration.Calibration.Curvature;
import calder.numerics.dense.Orthonormal;
import calder.numerics.dense.Vectors;
import calder.numerics.probe.Complex;
import calder.numerics.sweep.SweepKey;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * The curvatures of amplifiers as unknowns that are solved for at every image (variable
 * projection). Each adds a multiple of εᵖ to some sweeps, so they act on one coordinate of each
 * part of a sweep: number 2 · sweep, or one more.
 */
final class CurvedAmplifiers {
  /** None if no amplifier is curved. */
  private final List<WeightedSweep> sweeps;

  /** By sweep, the weighted εᵖ as a unit vector. */
  private final double[][] shapes;

  private final Orthonormal directions = new Orthonormal();

  CurvedAmplifiers(List<Curvature> curvatures, int power, List<WeightedSweep> all) {
    sweeps = curvatures.isEmpty() ? List.of() : all;
    shapes = new double[sweeps.size()][];
    double[] sizes = new double[sweeps.size()];
    for (int t = 0; t < shapes.length; t++) {
      double[] eps = sweeps.get(t).sweep.eps();
      shapes[t] =
          sweeps
              .get(t)
              .weigh(
                  Arrays.stream(eps).map(e -> StrictMath.pow(e, power)).toArray(),
                  IntStream.range(0, eps.length).toArray());
      sizes[t] = Vectors.norm(shapes[t]);
      Vectors.scale(shapes[t], sizes[t] > 0 ? 1 / sizes[t] : 0);
    }
    for (Curvature curvature : curvatures) {
      double[] column = new double[2 * sizes.length];
      for (int t = 0; t < sizes.length; t++) {
        SweepKey.Pair pair = sweeps.get(t).sweep.pair();
        Complex added = curvature.of(pair.drive(), pair.sensor()).times(sizes[t]);
        column[2 * t] = added.re();
        column[2 * t + 1] = sweeps.get(t).parts.length == 2 ? added.im() : 0;
      }
      directions.add(column);
    }
  }

  boolean isEmpty() {
    return directions.size() == 0;
  }

  /** The part of the misfit that they take, given the residuals of all sweeps. */
  double explained(Map<WeightedSweep, double[][]> residuals) {
    double[] coordinates = new double[2 * shapes.length];
    for (int t = 0; t < shapes.length; t++) {
      double[][] parts = Objects.requireNonNull(residuals.get(sweeps.get(t)));
      for (int part = 0; part < parts.length; part++) {
        coordinates[2 * t + part] = Vectors.dot(shapes[t], parts[part]);
      }
    }
    double[] taken = directions.remove(coordinates);
    return Vectors.dot(taken, taken);
  }

  /**
   * Their directions among the rows of a Jacobian.
   *
   * @param leadingRows by sweep and part, the row of the coordinate of εᵖ, or −1 if there is none
   */
  Orthonormal among(int rows, Map<WeightedSweep, int[]> leadingRows) {
    Orthonormal moved = new Orthonormal();
    for (int k = 0; k < directions.size(); k++) {
      double[] column = new double[rows];
      for (int t = 0; t < shapes.length; t++) {
        int[] own = Objects.requireNonNull(leadingRows.get(sweeps.get(t)));
        for (int part = 0; part < own.length; part++) {
          if (own[part] >= 0) {
            column[own[part]] = directions.get(k)[2 * t + part];
          }
        }
      }
      moved.add(column);
    }
    return moved;
  }
}

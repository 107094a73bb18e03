package calder.numerics.region;

import calder.numerics.InvalidProblemException;
import calder.numerics.dense.Vectors;
import calder.numerics.formula.Envelope;
import calder.numerics.formula.Formula;
import calder.numerics.parallel.Interruption;
import calder.numerics.region.Partition.Tile;
import java.util.Arrays;
import java.util.Locale;

/** A region's formula w between two combinations of a partition: Σ lowerₙ Bₙ ≤ w ≤ Σ upperₙ Bₙ. */
final class Window {
  final double[] lower;
  final double[] upper;

  /**
   * Bounds on ∫ w dx over the tiles that lie in the domain, and on those of any part of the rest.
   */
  private final double[] least = new double[3];

  private final double[] most = new double[3];

  private static final int INSIDE = 0;
  private static final int EDGE = 1;
  private static final int PART_OF_EDGE = 2;

  Window(Formula formula, Partition partition) {
    lower = Vectors.constant(partition.size(), Double.POSITIVE_INFINITY);
    upper = Vectors.constant(partition.size(), Double.NEGATIVE_INFINITY);
    Envelope envelope = new Envelope(formula, partition.dimension());
    for (int number = 0; number < partition.tiles(); number++) {
      Interruption.check();
      Tile tile = partition.tile(number);
      if (tile.inside()) {
        requireValue(formula, tile.corners());
      }
      if (!envelope.enclose(tile.corners())) {
        throw unbounded(tile, partition.dimension());
      }
      add(tile, envelope.lower(), envelope.upper());
    }
    for (int node = 0; node < lower.length; node++) {
      if (lower[node] > upper[node]) {
        lower[node] = 0;
        upper[node] = 0;
      }
    }
  }

  /** An envelope passes over the places where a formula is undefined. */
  private static void requireValue(Formula formula, double[][] corners) {
    double[] point = new double[3];
    for (int corner = 0; corner < corners.length; corner++) {
      Vectors.add(point, 1.0 / corners.length, corners[corner]);
    }
    formula.at(point[0], point[1], point[2]);
  }

  private void add(Tile tile, double[] below, double[] above) {
    for (int k = 0; k < tile.nodes().length; k++) {
      int node = tile.nodes()[k];
      lower[node] = Math.min(lower[node], at(tile.lambda()[k], below));
      upper[node] = Math.max(upper[node], at(tile.lambda()[k], above));
    }
    double share = tile.volume() / below.length;
    for (int corner = 0; corner < below.length; corner++) {
      least[tile.inside() ? INSIDE : EDGE] += share * below[corner];
      most[tile.inside() ? INSIDE : EDGE] += share * above[corner];
      if (!tile.inside()) {
        least[PART_OF_EDGE] += share * Math.min(0, below[corner]);
        most[PART_OF_EDGE] += share * Math.max(0, above[corner]);
      }
    }
  }

  /** A linear function from its values at the corners. A constant comes out exactly. */
  private static double at(double[] lambda, double[] corners) {
    double value = corners[0];
    for (int corner = 1; corner < corners.length; corner++) {
      value += lambda[corner] * (corners[corner] - corners[0]);
    }
    return value;
  }

  private static InvalidProblemException unbounded(Tile tile, int dimension) {
    String[] place =
        Arrays.stream(tile.corners()[0], 0, dimension)
            .mapToObj(coordinate -> String.format(Locale.ROOT, "%.4g", coordinate))
            .toArray(String[]::new);
    return new InvalidProblemException(
        "the formula has no finite bounds near (%s). Confine it there, as with max(-1, min(1, …))."
            .formatted(String.join(", ", place)));
  }

  /** A lower bound on ∫ w f dx, for an f that has one value in the domain and one at its edge. */
  double leastWith(double inside, double edge) {
    return inside * (inside > 0 ? least : most)[INSIDE] + edge * (edge > 0 ? least : most)[EDGE];
  }

  /** A lower bound on ∫ w q dx for a q that is this constant on the domain. */
  double leastOfConstant(double value) {
    double[] side = value > 0 ? least : most;
    return value * (side[INSIDE] + side[PART_OF_EDGE]);
  }
}

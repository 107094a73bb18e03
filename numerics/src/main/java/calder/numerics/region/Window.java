package calder.numerics.region;

import calder.numerics.InvalidProblemException;
import calder.numerics.dense.Vectors;
import calder.numerics.formula.Envelope;
import calder.numerics.formula.Formula;
import calder.numerics.formula.Interval;
import calder.numerics.parallel.Interruption;
import calder.numerics.region.Partition.Tile;
import java.util.Arrays;
import java.util.Locale;

/** A region's formula w between two combinations of a partition: Σ lowerₙ Bₙ ≤ w ≤ Σ upperₙ Bₙ. */
final class Window {
  final double[] lower;
  final double[] upper;

  /** Bounds on ∫ w dx over the tiles that certainly lie in the domain. */
  private Interval inside = new Interval(0, 0);

  /** The same over the other tiles, and over any part of those. */
  private Interval edge = inside;

  private Interval partOfEdge = inside;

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
    for (int corner = 0; corner < below.length; corner++) {
      Interval part =
          new Interval(below[corner], above[corner]).times(tile.volume() / below.length);
      if (tile.inside()) {
        inside = inside.plus(part);
      } else {
        edge = edge.plus(part);
        partOfEdge = partOfEdge.plus(part.hull(new Interval(0, 0)));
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

  /** Bounds on ∫ w q dx where q is at its floor: the limit, or 0 on the edge if that is less. */
  Interval withFloor(double min) {
    return inside.times(min).plus(edge.times(Math.min(min, 0)));
  }

  /** Bounds on ∫ w q dx for a q that is constant on the domain. */
  Interval withConstant(double value) {
    return inside.plus(partOfEdge).times(value);
  }
}

package calder.numerics.inversion.uncertainty;

import calder.numerics.dense.Vectors;
import calder.numerics.inversion.Bounds;
import calder.numerics.inversion.Inversion;
import calder.numerics.inversion.PixelGrid;
import calder.numerics.inversion.Prior;
import calder.numerics.parallel.Crew;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The width of the image of a point, without bounds. It is found at points spread evenly over the
 * domain, and interpolated.
 */
final class PointResponse {
  /** How many points a linear inversion images, and a total variation. */
  private static final int MANY = 256;

  private static final int FEW = 32;

  /** A total variation blurs a weak point more. Its points have this share of the image's ∫ |q|. */
  private static final double STRENGTH = 0.5;

  private final Replica replica;
  private final PixelGrid lattice;
  private final Inversion unbounded;
  private final double height;

  private PointResponse(Replica replica) {
    this.replica = replica;
    lattice = replica.lattice;
    Prior prior = replica.inversion.prior();
    unbounded = replica.inversion.with(new Prior(prior.penalty(), Bounds.NONE, prior.complex()));
    double mass = Vectors.sumAbs(replica.solution.image());
    height = mass > 0 ? STRENGTH * mass : 1;
  }

  /** The diameter at each cell. */
  static double[] widths(Replica replica, Crew crew) {
    PointResponse response = new PointResponse(replica);
    int[] points = response.spread(response.unbounded.prior().isIterative() ? FEW : MANY);
    double widest = response.diameter(points);
    double[] widths = new double[points.length];
    crew.forEach(points.length, k -> widths[k] = Math.min(widest, response.width(points[k])));
    return response.interpolated(points, widths);
  }

  /** Cells that are each as far as can be from those before. The first is the most central. */
  private int[] spread(int count) {
    int[] points = new int[Math.min(count, lattice.size())];
    double[] room = new double[lattice.size()];
    for (int axis = 0; axis < lattice.dimension(); axis++) {
      for (int cell = 0; cell < room.length; cell++) {
        double off =
            (lattice.index(cell, axis) - (lattice.axis(axis).cells() - 1) / 2.0)
                * lattice.step(axis);
        room[cell] -= off * off;
      }
    }
    for (int k = 0; k < points.length; k++) {
      points[k] = highest(room);
      for (int cell = 0; cell < room.length; cell++) {
        double square = replica.squaredDistance(cell, points[k]);
        room[cell] = k == 0 ? square : Math.min(room[cell], square);
      }
    }
    return points;
  }

  /** The first of the highest values. A symmetric grid has ties, which rounding must not decide. */
  private static int highest(double[] values) {
    double most = Arrays.stream(values).max().orElseThrow();
    return IntStream.range(0, values.length)
        .filter(i -> values[i] >= most - 1e-6 * Math.abs(most))
        .findFirst()
        .orElseThrow();
  }

  private double diameter(int[] points) {
    double square = 0;
    for (int point : points) {
      for (int cell = 0; cell < lattice.size(); cell++) {
        square = Math.max(square, replica.squaredDistance(cell, point));
      }
    }
    return Math.max(lattice.longestStep(), Math.sqrt(square));
  }

  private double width(int point) {
    double[] change = new double[unbounded.term().unknowns()];
    change[point] = height;
    Inversion ofPoint = unbounded.withTarget(unbounded.term().apply(change));
    double[] image = Replica.solve(ofPoint, replica.lambda, null).re();
    int peak = highest(image);
    if (!(image[peak] > 0)) {
      return Double.POSITIVE_INFINITY;
    }
    double volume =
        Arrays.stream(image).filter(v -> v > image[peak] / 2).count() * lattice.cellVolume();
    double width = lattice.side(volume * (lattice.dimension() == 2 ? 4 : 6) / Math.PI);
    // In a blind spot the image may be narrow, but it is somewhere else.
    return image[point] > image[peak] / 2
        ? width
        : Math.max(width, 2 * Math.sqrt(replica.squaredDistance(point, peak)));
  }

  /** A mean of the points' values, with weights that fall steeply beyond their spacing. */
  private double[] interpolated(int[] points, double[] values) {
    double spacing = lattice.side(lattice.size() * lattice.cellVolume() / points.length);
    double[] map = new double[lattice.size()];
    for (int cell = 0; cell < map.length; cell++) {
      double total = 0;
      for (int k = 0; k < points.length; k++) {
        double far = 1 + replica.squaredDistance(cell, points[k]) / (spacing * spacing);
        double weight = 1 / (far * far * far * far * far);
        map[cell] += weight * values[k];
        total += weight;
      }
      map[cell] /= total;
    }
    return map;
  }
}

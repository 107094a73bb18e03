package calder.numerics.inversion.uncertainty;

import calder.numerics.dense.Vectors;
import calder.numerics.inversion.Bounds;
import calder.numerics.inversion.DataTerm;
import calder.numerics.inversion.PixelGrid;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The width of what a point adds to the image: Fessler and Rogers's local impulse response. It is
 * found at the image's peaks and at places spread evenly over the domain, and interpolated.
 *
 * <p>The peaks need points of their own, since bounds, a total variation and the higher powers of ε
 * all make the response there unlike that a little further on.
 */
final class PointResponse {
  /** One point in so many lies on a peak, and no more than four do. */
  private static final int PEAKS = 4;

  private final Replica replica;
  private final PixelGrid lattice;
  private final double[] image;
  private final double height;

  private PointResponse(Replica replica) {
    this.replica = replica;
    lattice = replica.lattice;
    image = replica.solution.re();
    // Unless the inversion is linear, it blurs a weak point more. This one appears about as high as
    // the image's peak, and holds no more than the whole image.
    double[] relief = replica.relief(image);
    double mass =
        Math.min(
            Vectors.sumAbs(relief), Vectors.maxAbs(relief) * replica.grain / lattice.cellVolume());
    height = mass > 0 ? mass : 1;
  }

  /** The diameter at each cell, from so many points. */
  static double[] widths(Replica replica, int count) {
    PointResponse response = new PointResponse(replica);
    int[] peaks = response.peaks(Math.min(PEAKS, count / PEAKS));
    int[] points =
        IntStream.concat(Arrays.stream(peaks), Arrays.stream(response.spread(count - peaks.length)))
            .distinct()
            .toArray();
    double widest = response.diameter(points);
    double[] widths = new double[points.length];
    replica
        .inversion
        .crew()
        .forEach(points.length, k -> widths[k] = Math.min(widest, response.width(points[k])));
    return response.interpolated(points, widths);
  }

  /** The cells where the image is largest, each at least the side of a grain from those before. */
  private int[] peaks(int count) {
    double[] size = replica.sizeNearby(image);
    double apart = lattice.side(replica.grain);
    int[] peaks = new int[count];
    for (int k = 0; k < count; k++) {
      int peak = highest(size);
      peaks[k] = peak;
      Arrays.setAll(
          size, cell -> replica.squaredDistance(cell, peak) < apart * apart ? 0 : size[cell]);
    }
    return peaks;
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
    DataTerm term = replica.inversion.term();
    Bounds bounds = replica.inversion.prior().bounds();
    // The point is a dip where the bounds leave more room for one.
    double sign = bounds.max() - image[point] >= image[point] - bounds.min() ? 1 : -1;
    double[] change = new double[term.unknowns()];
    change[point] = sign * height;
    double[] data = term.target();
    Vectors.add(data, 1, term.apply(change));
    // This start explains the new data as well as the image does the measured ones.
    Vectors.add(change, 1, replica.solution.image());
    double[] added = replica.solve(data, Replica.ROUGHLY, change).re();
    Arrays.setAll(added, cell -> sign * (added[cell] - image[cell]));
    int peak = highest(added);
    if (!(added[peak] > 0)) {
      return Double.POSITIVE_INFINITY;
    }
    double width = Replica.diameter(lattice, replica.volumeAbove(added, added[peak] / 2));
    // In a blind spot the response may be narrow, but it is somewhere else.
    return added[point] > added[peak] / 2
        ? width
        : Math.max(width, 2 * Math.sqrt(replica.squaredDistance(point, peak)));
  }

  /**
   * Shepard's interpolation of the points' values, with weights that fall steeply beyond their
   * spacing.
   */
  private double[] interpolated(int[] points, double[] values) {
    double spacing = lattice.side(lattice.size() * lattice.cellVolume() / points.length);
    double[] map = new double[lattice.size()];
    for (int cell = 0; cell < map.length; cell++) {
      double total = 0;
      for (int k = 0; k < points.length; k++) {
        double square = replica.squaredDistance(cell, points[k]) / (spacing * spacing);
        double far = 1 + square;
        double weight = 1 / ((1e-6 + square) * far * far * far * far);
        map[cell] += weight * values[k];
        total += weight;
      }
      map[cell] /= total;
    }
    return map;
  }
}

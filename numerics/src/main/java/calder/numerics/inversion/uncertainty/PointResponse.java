package calder.numerics.inversion.uncertainty;

import calder.numerics.dense.Vectors;
import calder.numerics.inversion.Bounds;
import calder.numerics.inversion.PixelGrid;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The width of what a point adds to the image: Fessler and Rogers's local impulse response. It is
 * found at the image's peaks and at places spread evenly over the domain, and interpolated.
 *
 * <p>The peaks need points of their own, since bounds, a total variation and the higher powers of ε
 * all make the response there unlike that a little further on.
 */
final class PointResponse {
  private static final int PEAKS = 3;

  private final Replica replica;
  private final PixelGrid lattice;
  private final double height;

  /** What the point is added to: the image, less the share that the point holds. */
  private final double[] background;

  /** The image of the background alone. */
  private final double[] image;

  private PointResponse(Replica replica) {
    this.replica = replica;
    lattice = replica.lattice;
    // Unless the inversion is linear, it blurs a weak point more. This one appears about as high as
    // the image's peak, and holds no more than the whole image. The image of a lone point is thus
    // compared with that of a point as strong, and not with one of twice its strength.
    double[] relief = replica.relief(replica.solution.re());
    double whole = Vectors.sumAbs(relief);
    double mass = Math.min(whole, Vectors.maxAbs(relief) * replica.grain / lattice.cellVolume());
    height = mass > 0 ? mass : 1;
    background = replica.solution.image().clone();
    for (int cell = 0; mass > 0 && cell < relief.length; cell++) {
      background[cell] = replica.ground() + (1 - mass / whole) * relief[cell];
    }
    image = imageOf(background);
  }

  private double[] imageOf(double[] potential) {
    double[] data = replica.inversion.term().apply(potential);
    return replica.solve(data, Replica.ROUGHLY, potential).re();
  }

  /** The width at a cell of a lattice. */
  private record Spot(PixelGrid lattice, int cell, double width) {}

  /**
   * The diameter at each of the original's cells, from about so many points.
   *
   * @param sharp for the peaks, where bounds can make a point narrower than a coarse cell
   */
  static double[] widths(Replica coarse, Replica sharp, int count) {
    PointResponse atPeaks = new PointResponse(sharp);
    PointResponse elsewhere = sharp == coarse ? atPeaks : new PointResponse(coarse);
    List<Spot> spots = atPeaks.at(atPeaks.peaks(Math.min(PEAKS, count / 4)));
    int[] spread = elsewhere.spread(3 * count / 4);
    // A coarse cell beside a peak would only blur what the finer one has shown.
    double near = 2 * coarse.lattice.longestStep();
    int[] apart =
        Arrays.stream(spread)
            .filter(
                cell ->
                    spots.stream()
                        .allMatch(
                            spot ->
                                coarse.squaredDistance(cell, spot.lattice, spot.cell)
                                    > 1.01 * near * near))
            .toArray();
    spots.addAll(elsewhere.at(apart));
    return sharp.refined(atPeaks.interpolated(spots, elsewhere.diameter(spread)));
  }

  private List<Spot> at(int[] points) {
    Spot[] spots = new Spot[points.length];
    replica
        .inversion
        .crew()
        .forEach(points.length, k -> spots[k] = new Spot(lattice, points[k], width(points[k])));
    return new ArrayList<>(List.of(spots));
  }

  /** The cells where the image is largest, each at least the side of a grain from those before. */
  private int[] peaks(int count) {
    double[] size = replica.sizeNearby(replica.solution.re());
    double apart = lattice.side(replica.grain);
    int[] peaks = new int[count];
    for (int k = 0; k < count; k++) {
      int peak = highest(size);
      peaks[k] = peak;
      Arrays.setAll(
          size, cell -> replica.squaredDistance(cell, peak) < apart * apart ? 0 : size[cell]);
    }
    return Arrays.stream(peaks).distinct().toArray();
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
    Bounds bounds = replica.inversion.prior().bounds();
    // The point is a dip where the bounds leave more room for one.
    double sign = bounds.max() - image[point] >= image[point] - bounds.min() ? 1 : -1;
    double[] withPoint = background.clone();
    withPoint[point] += sign * height;
    double[] added = imageOf(withPoint);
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
  private double[] interpolated(List<Spot> spots, double widest) {
    double spacing = lattice.side(lattice.size() * lattice.cellVolume() / spots.size());
    double[] map = new double[lattice.size()];
    for (int cell = 0; cell < map.length; cell++) {
      double total = 0;
      for (Spot spot : spots) {
        double square =
            replica.squaredDistance(cell, spot.lattice, spot.cell) / (spacing * spacing);
        double far = 1 + square;
        double weight = 1 / ((1e-6 + square) * far * far * far * far);
        map[cell] += weight * Math.min(widest, spot.width);
        total += weight;
      }
      map[cell] /= total;
    }
    return map;
  }
}

package calder.views.map;

import calder.numerics.mesh.Box;
import calder.schemas.Axes;
import calder.views.plot.Numerals;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The straight line of a cut, between two points (x, y, z) of a plane or a solid. */
public record CutLine(double[] from, double[] to, int dimension) {
  private static final int SAMPLES = 601;

  /** The line along x through a point, from one side of a box to the other. */
  public static CutLine across(Box box, double[] point) {
    return new CutLine(
        new double[] {box.minX(), point[1], point[2]},
        new double[] {box.maxX(), point[1], point[2]},
        box.dimension());
  }

  static double[] between(double[] from, double[] to, double fraction) {
    double[] point = new double[3];
    Arrays.setAll(point, axis -> from[axis] + fraction * (to[axis] - from[axis]));
    return point;
  }

  public Stream<double[]> points() {
    return IntStream.range(0, SAMPLES).mapToObj(i -> between(from, to, i / (SAMPLES - 1.0)));
  }

  /** For each point, the coordinate that varies if only one does, or else the distance. */
  public double[] positions() {
    int[] axes = varying();
    return points().mapToDouble(p -> axes.length == 1 ? p[axes[0]] : distance(from, p)).toArray();
  }

  /** What the positions are. */
  public String label() {
    int[] axes = varying();
    return axes.length == 1 ? Axes.position(3).get(axes[0]) : "distance from " + text(from);
  }

  /** Where it runs, such as "along y = 0.4". */
  public String place() {
    int[] axes = varying();
    if (axes.length > 1) {
      return "from " + text(from) + " to " + text(to);
    }
    return IntStream.range(0, dimension)
        .filter(axis -> axis != axes[0])
        .mapToObj(axis -> Axes.position(3).get(axis) + " = " + text(from[axis]))
        .collect(Collectors.joining(", ", "along ", ""));
  }

  static double distance(double[] a, double[] b) {
    return Math.hypot(Math.hypot(a[0] - b[0], a[1] - b[1]), a[2] - b[2]);
  }

  private int[] varying() {
    return IntStream.range(0, dimension).filter(axis -> from[axis] != to[axis]).toArray();
  }

  private String text(double[] point) {
    return Arrays.stream(point, 0, dimension)
        .mapToObj(this::text)
        .collect(Collectors.joining(", ", "(", ")"));
  }

  private String text(double coordinate) {
    return Numerals.brief(Math.abs(coordinate) < 1e-12 * distance(from, to) ? 0 : coordinate, 3);
  }
}

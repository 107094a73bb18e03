package calder.numerics.survey;

import calder.numerics.InvalidProblemException;
import calder.numerics.mesh.Mesh;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * The outer boundary of a planar mesh, counter-clockwise, for placing patches by length along it.
 * An angle names the last point at which the ray from the middle of the bounding box meets it.
 */
public final class Outline {
  private static final String ADVICE = " List the patches' centres instead.";

  /**
   * A ray that passes a vertex closer than this fraction of the outline meets it. The rounding of
   * the coordinates adds to that.
   */
  private static final double TOUCHING = 1e-12;

  /** The first corner is also the last. */
  private final List<Position> corners;

  /** The length up to each corner. */
  private final double[] places;

  private final Position middle;
  private final double touching;

  /**
   * Traces the outline.
   *
   * @throws InvalidProblemException if the mesh is a solid or has several parts
   */
  public Outline(Mesh mesh) {
    if (mesh.dimension() != 2) {
      throw new InvalidProblemException(
          "patches can be spaced evenly only around a planar mesh, and this is a solid." + ADVICE);
    }
    List<List<Position>> outer = loops(mesh).stream().filter(Outline::isCounterClockwise).toList();
    if (outer.size() != 1) {
      throw new InvalidProblemException(
          "the mesh has " + outer.size() + " parts, and so no one outer boundary." + ADVICE);
    }
    corners = outer.get(0);
    places = new double[corners.size()];
    for (int k = 1; k < places.length; k++) {
      places[k] = places[k - 1] + corners.get(k).minus(corners.get(k - 1)).length();
    }
    middle = new Position(mesh.bounds().center(0), mesh.bounds().center(1), 0);
    touching = TOUCHING * length() + 8 * mesh.bounds().grain();
  }

  /** Closed walks with the domain on their left. One that comes back to a vertex is cut there. */
  private static List<List<Position>> loops(Mesh mesh) {
    Map<Integer, Deque<Integer>> onward = new TreeMap<>();
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      for (int side = 0; side < 3; side++) {
        if (mesh.isBoundary(cell, side)) {
          onward
              .computeIfAbsent(mesh.vertex(cell, (side + 1) % 3), v -> new ArrayDeque<>())
              .add(mesh.vertex(cell, (side + 2) % 3));
        }
      }
    }
    List<List<Position>> loops = new ArrayList<>();
    boolean[] onWalk = new boolean[mesh.vertexCount()];
    List<Integer> walk = new ArrayList<>();
    for (int start : onward.keySet()) {
      for (int vertex = start; !Objects.requireNonNull(onward.get(vertex)).isEmpty(); ) {
        walk.add(vertex);
        onWalk[vertex] = true;
        vertex = Objects.requireNonNull(onward.get(vertex)).remove();
        if (onWalk[vertex]) {
          walk.add(vertex);
          List<Integer> loop = walk.subList(walk.indexOf(vertex), walk.size());
          loops.add(loop.stream().map(v -> Position.of(mesh, v)).toList());
          loop.forEach(v -> onWalk[v] = false);
          loop.clear();
        }
      }
    }
    return loops;
  }

  private static boolean isCounterClockwise(List<Position> loop) {
    Position first = loop.get(0);
    double area = 0;
    for (int k = 1; k + 1 < loop.size(); k++) {
      area += loop.get(k).minus(first).cross(loop.get(k + 1).minus(first)).z();
    }
    return area > 0;
  }

  /** Patches evenly spaced all the way round, the first at the angle 0. */
  public List<Patch> around(int count, double width) {
    double first = place(0);
    return IntStream.range(0, count)
        .mapToObj(k -> patch(first + length() * k / count, width))
        .toList();
  }

  /** Patches at the middles of equal parts of the stretch between two angles, in degrees. */
  public List<Patch> along(double from, double to, int count, double width) {
    double first = place(from);
    double stretch = to - from >= 360 ? length() : (place(to) - first + length()) % length();
    return IntStream.range(0, count)
        .mapToObj(k -> patch(first + stretch * (k + 0.5) / count, width))
        .toList();
  }

  private double length() {
    return places[places.length - 1];
  }

  private double place(double degrees) {
    double angle = Math.PI * (degrees % 360) / 180;
    Position ray = new Position(StrictMath.cos(angle), StrictMath.sin(angle), 0);

    double farthest = -touching;
    double place = Double.NaN;
    for (int k = 0; k + 1 < corners.size(); k++) {
      Position a = corners.get(k).minus(middle);
      Position b = corners.get(k + 1).minus(middle);
      double leftA = ray.cross(a).z();
      double leftB = ray.cross(b).z();
      boolean atCorner = Math.abs(leftA) <= touching;
      if (atCorner || (leftA < 0) != (leftB < 0)) {
        double part = atCorner ? 0 : leftA / (leftA - leftB);
        double reach = ray.dot(a.plus(b.minus(a).times(part)));
        if (reach > farthest) {
          farthest = reach;
          place = places[k] + part * (places[k + 1] - places[k]);
        }
      }
    }
    if (Double.isNaN(place)) {
      throw new InvalidProblemException(
          String.format(
              Locale.ROOT,
              "the ray at %.4g° from %s, the middle of the mesh's bounding box, misses the mesh.%s",
              degrees,
              middle.describe(2),
              ADVICE));
    }
    return place;
  }

  private Patch patch(double place, double width) {
    double within = place % length();
    int found = Arrays.binarySearch(places, within);
    int k = found >= 0 ? found : -found - 2;
    Position edge = corners.get(k + 1).minus(corners.get(k));
    Position centre = corners.get(k).plus(edge.times((within - places[k]) / edge.length()));
    return new Patch(centre.x(), centre.y(), 0, width);
  }
}

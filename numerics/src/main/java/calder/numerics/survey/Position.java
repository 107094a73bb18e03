package calder.numerics.survey;

import calder.numerics.mesh.Mesh;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** A point or a vector. In the plane, z is 0. */
record Position(double x, double y, double z) {
  static Position of(Mesh mesh, int vertex) {
    return new Position(mesh.x(vertex), mesh.y(vertex), mesh.z(vertex));
  }

  /** The centre of an edge or a triangle. */
  static Position centre(List<Position> corners) {
    return corners.stream().reduce(Position::plus).orElseThrow().times(1.0 / corners.size());
  }

  /** The length of an edge, or the area of a triangle. */
  static double measure(List<Position> corners) {
    Position edge = corners.get(1).minus(corners.get(0));
    return corners.size() == 2
        ? edge.length()
        : edge.cross(corners.get(2).minus(corners.get(0))).length() / 2;
  }

  /** An edge or a triangle, cut at the middle of its longest side. */
  static List<List<Position>> halves(List<Position> corners) {
    int count = corners.size();
    int from = 0;
    double longest = 0;
    for (int k = 0; k < count; k++) {
      double length = corners.get(k).minus(corners.get((k + 1) % count)).length();
      from = length > longest ? k : from;
      longest = Math.max(longest, length);
    }
    int to = (from + 1) % count;
    Position middle = centre(List.of(corners.get(from), corners.get(to)));
    List<List<Position>> halves = List.of(new ArrayList<>(corners), new ArrayList<>(corners));
    halves.get(0).set(from, middle);
    halves.get(1).set(to, middle);
    return halves;
  }

  Position plus(Position v) {
    return new Position(x + v.x, y + v.y, z + v.z);
  }

  Position minus(Position v) {
    return new Position(x - v.x, y - v.y, z - v.z);
  }

  Position times(double factor) {
    return new Position(factor * x, factor * y, factor * z);
  }

  double dot(Position v) {
    return x * v.x + y * v.y + z * v.z;
  }

  Position cross(Position v) {
    return new Position(y * v.z - z * v.y, z * v.x - x * v.z, x * v.y - y * v.x);
  }

  double length() {
    return Math.sqrt(dot(this));
  }

  /** The distance to an edge or a triangle. */
  double distance(List<Position> corners) {
    Position first = corners.get(0);
    Position normal =
        corners.get(1).minus(first).cross(corners.get(corners.size() - 1).minus(first));
    boolean above = corners.size() == 3;
    double least = Double.POSITIVE_INFINITY;
    for (int k = 0; k < corners.size(); k++) {
      Position edge = corners.get((k + 1) % corners.size()).minus(corners.get(k));
      Position offset = minus(corners.get(k));
      double along = Math.max(0, Math.min(1, offset.dot(edge) / edge.dot(edge)));
      least = Math.min(least, offset.minus(edge.times(along)).length());
      above &= edge.cross(offset).dot(normal) > 0;
    }
    return above ? Math.abs(minus(first).dot(normal)) / normal.length() : least;
  }

  String describe(int dimension) {
    String depth = dimension == 3 ? String.format(Locale.ROOT, ", %.4g", z) : "";
    return String.format(Locale.ROOT, "(%.4g, %.4g%s)", x, y, depth);
  }
}

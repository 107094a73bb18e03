package calder.numerics.survey;

import calder.numerics.mesh.Mesh;
import java.util.List;
import java.util.Locale;

/** A point or a vector. In the plane, z is 0. */
record Position(double x, double y, double z) {
  static Position of(Mesh mesh, int vertex) {
    return new Position(mesh.x(vertex), mesh.y(vertex), mesh.z(vertex));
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

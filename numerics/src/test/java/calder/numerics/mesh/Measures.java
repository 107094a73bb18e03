package calder.numerics.mesh;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Sizes of a mesh that tests compare with closed forms. */
final class Measures {
  private Measures() {}

  static double area(Mesh mesh) {
    return IntStream.range(0, mesh.cellCount()).mapToDouble(mesh::measure).sum();
  }

  static double perimeter(Mesh mesh) {
    return sides(mesh)
        .filter(side -> mesh.isBoundary(side / 3, side % 3))
        .mapToDouble(side -> length(mesh, side))
        .sum();
  }

  static double longestEdge(Mesh mesh) {
    return sides(mesh).mapToDouble(side -> length(mesh, side)).max().orElseThrow();
  }

  /** Parts minus holes. */
  static int eulerCharacteristic(Mesh mesh) {
    return mesh.vertexCount() - mesh.edgeCount() + mesh.cellCount();
  }

  /** The coordinates of every corner, in order. */
  static List<Double> corners(Mesh mesh) {
    List<Double> all = new ArrayList<>();
    sides(mesh)
        .map(side -> mesh.vertex(side / 3, side % 3))
        .forEach(v -> all.addAll(List.of(mesh.x(v), mesh.y(v))));
    return all;
  }

  private static IntStream sides(Mesh mesh) {
    return IntStream.range(0, 3 * mesh.cellCount());
  }

  private static double length(Mesh mesh, int side) {
    int a = mesh.vertex(side / 3, (side + 1) % 3);
    int b = mesh.vertex(side / 3, (side + 2) % 3);
    return Math.hypot(mesh.x(a) - mesh.x(b), mesh.y(a) - mesh.y(b));
  }
}

package calder.numerics.mesh;

import static calder.numerics.mesh.Triangulation.NONE;
import static calder.numerics.mesh.Triangulation.next;
import static calder.numerics.mesh.Triangulation.previous;

/** Moves each inner vertex to the mean of its neighbours, where that widens its smallest angle. */
final class Smoothing {
  private static final int SWEEPS = 4;

  private Smoothing() {}

  /** No edge is stretched beyond {@code longest}. */
  static void apply(Triangulation mesh, double longest) {
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
      boolean[] done = new boolean[mesh.vertexCount()];
      for (int edge = 0; edge < mesh.halfEdgeCount(); edge++) {
        done[mesh.from(edge)] |= mesh.twin(edge) == NONE;
      }
      for (int edge = 0; edge < mesh.halfEdgeCount(); edge++) {
        if (!done[mesh.from(edge)]) {
          done[mesh.from(edge)] = true;
          centre(mesh, edge, longest);
        }
      }
      mesh.flipAll();
    }
  }

  private static void centre(Triangulation mesh, int first, double longest) {
    double x = 0;
    double y = 0;
    int neighbours = 0;
    int spoke = first;
    do {
      x += mesh.x(mesh.to(spoke));
      y += mesh.y(mesh.to(spoke));
      neighbours++;
      spoke = mesh.twin(previous(spoke));
    } while (spoke != first);
    int v = mesh.from(first);
    double before = quality(mesh, first, mesh.x(v), mesh.y(v), Double.POSITIVE_INFINITY);
    if (quality(mesh, first, x / neighbours, y / neighbours, longest) > before + 1e-6) {
      mesh.move(v, x / neighbours, y / neighbours);
    }
  }

  /**
   * The sine of the smallest angle around a vertex, were it at this point; −1 if that is too far.
   */
  private static double quality(Triangulation mesh, int first, double x, double y, double longest) {
    double least = 1;
    int spoke = first;
    do {
      double a = mesh.squaredDistance(mesh.to(spoke), x, y);
      double b = mesh.squaredDistance(mesh.apex(spoke), x, y);
      double c = mesh.squaredLength(next(spoke));
      if (a > longest * longest) {
        return -1;
      }
      double longerTwo = Math.max(a * b, Math.max(b * c, c * a));
      least = Math.min(least, mesh.cross(next(spoke), x, y) / Math.sqrt(longerTwo));
      spoke = mesh.twin(previous(spoke));
    } while (spoke != first);
    return least;
  }
}

package calder.numerics.formula;

import calder.numerics.mesh.Mesh;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * Samples a formula at the vertices of a mesh, and climbs |f| from the highest local maxima with
 * ever shorter steps. A finite function levels off on the way; a pole does not.
 */
final class PoleSearch {
  private static final int CLIMBS = 16;
  private static final int HALVINGS = 56;
  private static final int MOVES_PER_STEP_LENGTH = 8;

  /** The rise, over the second half of the halvings, that only a pole has. */
  private static final double POLE_RISE = 30;

  /** How far inside the rim is sampled, since rounding can take sqrt(1 − r²) out of its range. */
  private static final double INSET = 1e-9;

  private final Formula formula;
  private final Mesh mesh;

  PoleSearch(Formula formula, Mesh mesh) {
    this.formula = formula;
    this.mesh = mesh;
  }

  void run() {
    int vertices = mesh.vertexCount();
    int[] triangle = new int[vertices];
    boolean[] onRim = new boolean[vertices];
    for (int t = 0; t < mesh.triangleCount(); t++) {
      for (int corner = 0; corner < 3; corner++) {
        triangle[mesh.vertex(t, corner)] = t;
        onRim[mesh.vertex(t, corner)] |= mesh.isBoundaryEdge(mesh.edge(t, (corner + 1) % 3));
      }
    }
    double[] height = new double[vertices];
    for (int v = 0; v < vertices; v++) {
      height[v] = Math.abs(sample(v, triangle[v], onRim[v]));
    }
    boolean[] belowNeighbour = new boolean[vertices];
    for (int t = 0; t < mesh.triangleCount(); t++) {
      for (int corner = 0; corner < 3; corner++) {
        int v = mesh.vertex(t, corner);
        belowNeighbour[v] |= height[mesh.vertex(t, (corner + 1) % 3)] > height[v];
        belowNeighbour[v] |= height[mesh.vertex(t, (corner + 2) % 3)] > height[v];
      }
    }
    IntStream.range(0, vertices)
        .filter(v -> !belowNeighbour[v] && height[v] > 0)
        .boxed()
        .sorted(Comparator.comparingDouble(v -> -height[v]))
        .limit(CLIMBS)
        .forEach(v -> climb(mesh.x(v), mesh.y(v), height[v], Math.sqrt(mesh.area(triangle[v]))));
  }

  private double sample(int vertex, int triangle, boolean onRim) {
    double x = mesh.x(vertex);
    double y = mesh.y(vertex);
    if (onRim && Double.isNaN(formula.unchecked(x, y))) {
      for (int corner = 0; corner < 3; corner++) {
        x += INSET * (mesh.x(mesh.vertex(triangle, corner)) - x);
        y += INSET * (mesh.y(mesh.vertex(triangle, corner)) - y);
      }
    }
    return formula.at(x, y);
  }

  private void climb(double x, double y, double height, double firstStep) {
    double halfway = height;
    for (int halving = 0; halving < HALVINGS; halving++) {
      double step = Math.scalb(firstStep, -halving);
      double before = 0;
      for (int move = 0; move < MOVES_PER_STEP_LENGTH && height > before; move++) {
        before = height;
        for (int direction = 0; direction < 9; direction++) {
          int across = direction % 3 - 1;
          int up = direction / 3 - 1;
          double nextX = x + step * across;
          double nextY = y + step * up;
          double next = Math.abs(formula.unchecked(nextX, nextY));
          if (next > height && mesh.contains(nextX, nextY)) {
            x = nextX;
            y = nextY;
            height = next;
          }
        }
      }
      halfway = halving == HALVINGS / 2 ? height : halfway;
    }
    // A logarithm rises too slowly to be told that way, but its pole is usually at a round number.
    double roundX = Math.rint(x * 1e12) / 1e12 + 0.0;
    double roundY = Math.rint(y * 1e12) / 1e12 + 0.0;
    if (Double.isInfinite(formula.unchecked(roundX, roundY)) && mesh.contains(roundX, roundY)) {
      throw formula.notFinite(roundX, roundY, Double.POSITIVE_INFINITY);
    }
    if (Double.isInfinite(height) || height > POLE_RISE * halfway) {
      throw formula.notFinite(x, y, Double.POSITIVE_INFINITY);
    }
  }
}

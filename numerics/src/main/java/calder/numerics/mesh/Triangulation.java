package calder.numerics.mesh;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;

/**
 * A constrained Delaunay triangulation that grows, kept so by Lawson's flips.
 *
 * <p>Triangle t has the half-edges 3t, 3t + 1 and 3t + 2, counter-clockwise. Each has the vertex
 * that it starts from and a twin that runs the other way, or {@link #NONE} on the boundary.
 */
final class Triangulation {
  static final int NONE = -1;

  /** Far above the rounding of the circle test, so that no flip is ever undone. */
  private static final double CIRCLE_MARGIN = 1e-13;

  private double[] xy;
  private int[] starts;
  private int[] twins;
  private int vertexCount;
  private int halfEdgeCount;

  /** The half-edges that may need a flip. */
  private final Deque<Integer> doubtful = new ArrayDeque<>();

  Triangulation(double[] xy, int[] corners) {
    this.xy = xy;
    starts = corners;
    vertexCount = xy.length / 2;
    halfEdgeCount = corners.length;
    twins = new int[halfEdgeCount];
    Map<Long, Integer> seen = new HashMap<>();
    for (int e = 0; e < halfEdgeCount; e++) {
      seen.put((long) from(e) * vertexCount + to(e), e);
      link(e, seen.getOrDefault((long) to(e) * vertexCount + from(e), NONE));
    }
    flipAll();
  }

  static int next(int edge) {
    return edge % 3 == 2 ? edge - 2 : edge + 1;
  }

  static int previous(int edge) {
    return edge % 3 == 0 ? edge + 2 : edge - 1;
  }

  int halfEdgeCount() {
    return halfEdgeCount;
  }

  int vertexCount() {
    return vertexCount;
  }

  int from(int edge) {
    return starts[edge];
  }

  int to(int edge) {
    return starts[next(edge)];
  }

  /** The third vertex of the half-edge's triangle. */
  int apex(int edge) {
    return starts[previous(edge)];
  }

  int twin(int edge) {
    return twins[edge];
  }

  double x(int vertex) {
    return xy[2 * vertex];
  }

  double y(int vertex) {
    return xy[2 * vertex + 1];
  }

  double squaredDistance(int vertex, double x, double y) {
    return (x(vertex) - x) * (x(vertex) - x) + (y(vertex) - y) * (y(vertex) - y);
  }

  double squaredLength(int edge) {
    return squaredDistance(from(edge), x(to(edge)), y(to(edge)));
  }

  /** Twice the signed area between a half-edge and a point: positive on its left. */
  double cross(int edge, double x, double y) {
    int a = from(edge);
    int b = to(edge);
    return (x(a) - x) * (y(b) - y) - (y(a) - y) * (x(b) - x);
  }

  /** Whether a point is clearly inside the circumcircle of the half-edge's triangle. */
  boolean inCircle(int edge, double x, double y) {
    double determinant = 0;
    double magnitude = 0;
    for (int i = 0, e = edge; i < 3; i++, e = next(e)) {
      double lift = squaredDistance(apex(e), x, y);
      double left = (x(from(e)) - x) * (y(to(e)) - y);
      double right = (y(from(e)) - y) * (x(to(e)) - x);
      determinant += lift * (left - right);
      magnitude += lift * (Math.abs(left) + Math.abs(right));
    }
    return determinant > CIRCLE_MARGIN * magnitude;
  }

  /** Adds a vertex inside a triangle, or on one of its inner edges. */
  void insert(int triangle, double x, double y) {
    int v = addVertex(x, y);
    int e = 3 * triangle;
    int second = addTriangle(e + 1, v);
    int third = addTriangle(e + 2, v);
    starts[e + 2] = v;
    link(e + 1, second + 2);
    link(second + 1, third + 2);
    link(third + 1, e + 2);
    flipFrom(e, second, third);
  }

  /** Adds a vertex at a fraction of the way along a boundary edge. */
  void split(int edge, double fraction) {
    int a = from(edge);
    int b = to(edge);
    int v = addVertex(x(a) + fraction * (x(b) - x(a)), y(a) + fraction * (y(b) - y(a)));
    int added = addTriangle(next(edge), v);
    starts[next(edge)] = v;
    link(next(edge), added + 1);
    link(added + 2, NONE);
    flipFrom(previous(edge), added);
  }

  /** Moves a vertex, which must turn no triangle over. Call {@link #flipAll} afterwards. */
  void move(int vertex, double x, double y) {
    xy[2 * vertex] = x;
    xy[2 * vertex + 1] = y;
  }

  void flipAll() {
    for (int e = 0; e < halfEdgeCount; e++) {
      flipFrom(e);
    }
  }

  Mesh mesh() {
    return Mesh.of(2, Arrays.copyOf(xy, 2 * vertexCount), Arrays.copyOf(starts, halfEdgeCount));
  }

  private void flipFrom(int... edges) {
    for (int edge : edges) {
      doubtful.push(edge);
    }
    while (!doubtful.isEmpty()) {
      int e = doubtful.pop();
      int t = twins[e];
      if (t != NONE && inCircle(e, x(apex(t)), y(apex(t)))) {
        int ownApex = apex(e);
        int beyondOwn = twins[previous(e)];
        int beyondOther = twins[previous(t)];
        starts[e] = apex(t);
        starts[t] = ownApex;
        link(e, beyondOther);
        link(t, beyondOwn);
        link(previous(e), previous(t));
        doubtful.push(e);
        doubtful.push(next(e));
        doubtful.push(t);
        doubtful.push(next(t));
      }
    }
  }

  private int addVertex(double x, double y) {
    if (2 * vertexCount == xy.length) {
      xy = Arrays.copyOf(xy, 2 * xy.length);
    }
    move(vertexCount, x, y);
    return vertexCount++;
  }

  /** Adds a triangle whose first half-edge takes over from {@code base}, and gives that edge. */
  private int addTriangle(int base, int apex) {
    if (halfEdgeCount == starts.length) {
      starts = Arrays.copyOf(starts, 2 * halfEdgeCount);
      twins = Arrays.copyOf(twins, 2 * halfEdgeCount);
    }
    int first = halfEdgeCount;
    halfEdgeCount += 3;
    starts[first] = from(base);
    starts[first + 1] = to(base);
    starts[first + 2] = apex;
    link(first, twins[base]);
    return first;
  }

  private void link(int edge, int twin) {
    twins[edge] = twin;
    if (twin != NONE) {
      twins[twin] = edge;
    }
  }
}

package calder.numerics.mesh;

import calder.numerics.InvalidProblemException;
import java.util.Arrays;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * An immutable planar mesh of straight, counter-clockwise triangles with no unused vertex. It may
 * have holes and several parts. Side k of a triangle is opposite its corner k.
 */
public final class Mesh {
  /** The most triangles that a mesh may have. */
  public static final int MAX_TRIANGLES = 2_000_000;

  /** The largest coordinate. Beyond it, products of lengths come near overflow. */
  public static final double MAX_COORDINATE = 1e30;

  private static final int HEAP_BYTES_PER_TRIANGLE = 400;

  /** A triangle is degenerate if its height is below this fraction of its longest side. */
  private static final double FLAT = 1e-12;

  /** The ways along an edge: towards its vertex of the higher number, or of the lower. */
  private static final int UP = 1;

  private static final int DOWN = 2;

  /** x₀, y₀, x₁, y₁, … */
  private final double[] xy;

  /** The vertex at corner k of triangle t is at 3t + k. */
  private final int[] corners;

  /** The edge of side k of triangle t is at 3t + k. */
  private final int[] edges;

  /** For each edge, the ways in which triangles run along it. */
  private final byte[] edgeDirections;

  private final Box bounds;

  /** Built at the first search. Threads that race build equal trees. */
  private volatile @Nullable TriangleTree tree;

  private Mesh(double[] xy, int[] corners) {
    this.xy = xy;
    this.corners = corners;
    this.bounds = Box.around(xy);
    this.edges = new int[corners.length];
    for (int triangle = 0; triangle < corners.length / 3; triangle++) {
      orient(triangle);
    }
    this.edgeDirections = numberEdges();
  }

  /**
   * Checks and copies a mesh. Clockwise triangles are turned over and unused vertices dropped; the
   * order of the rest is kept.
   *
   * @param xy the coordinates x₀, y₀, x₁, y₁, …
   * @param corners three vertex numbers for each triangle
   * @throws InvalidProblemException if a triangle is degenerate or folds over a neighbour
   */
  public static Mesh of(double[] xy, int[] corners) {
    if (corners.length == 0 || corners.length % 3 != 0 || xy.length % 2 != 0) {
      throw new InvalidProblemException(
          "a mesh needs a triangle, three corners for each, and two coordinates for each vertex");
    }
    requireRoomFor(corners.length / 3.0);
    boolean[] used = new boolean[xy.length / 2];
    for (int i = 0; i < corners.length; i++) {
      int v = corners[i];
      if (v < 0 || v >= used.length) {
        throw new TriangleException(i / 3, "uses vertex " + v + ", which does not exist");
      }
      if (!(Math.max(Math.abs(xy[2 * v]), Math.abs(xy[2 * v + 1])) <= MAX_COORDINATE)) {
        throw new TriangleException(i / 3, "has a coordinate that is not a number within ±1e30");
      }
      used[v] = true;
    }
    int[] renumbered = new int[used.length];
    double[] kept = new double[xy.length];
    int count = 0;
    for (int v = 0; v < used.length; v++) {
      if (used[v]) {
        kept[2 * count] = xy[2 * v] + 0.0; // Adding zero turns −0 into 0.
        kept[2 * count + 1] = xy[2 * v + 1] + 0.0;
        renumbered[v] = count++;
      }
    }
    int[] keptCorners = new int[corners.length];
    for (int i = 0; i < corners.length; i++) {
      keptCorners[i] = renumbered[corners[i]];
    }
    return new Mesh(Arrays.copyOf(kept, 2 * count), keptCorners);
  }

  /** The most triangles that a mesh may have in this Java heap. */
  static long triangleLimit() {
    return Math.min(MAX_TRIANGLES, Runtime.getRuntime().maxMemory() / HEAP_BYTES_PER_TRIANGLE);
  }

  /** Refuses a number of triangles that is past the limit or would not fit the heap. */
  static void requireRoomFor(double triangles) {
    long limit = triangleLimit();
    if (triangles > limit) {
      // A caller that counts as it goes stops just past the limit, and does not know the total.
      String size =
          triangles <= limit + 2
              ? ""
              : triangles < 1e12 ? " of %,.0f triangles" : " of %.1e triangles";
      throw new InvalidProblemException(
          String.format(
              Locale.ROOT,
              "the mesh%s is past the limit of %,d triangles%s. Use a coarser mesh.",
              String.format(Locale.ROOT, size, triangles),
              limit,
              limit < MAX_TRIANGLES ? " that this Java heap sets" : ""));
    }
  }

  public int vertexCount() {
    return xy.length / 2;
  }

  public int triangleCount() {
    return corners.length / 3;
  }

  public int edgeCount() {
    return edgeDirections.length;
  }

  public double x(int vertex) {
    return xy[2 * vertex];
  }

  public double y(int vertex) {
    return xy[2 * vertex + 1];
  }

  /** The vertex at corner 0, 1 or 2 of a triangle. */
  public int vertex(int triangle, int corner) {
    return corners[3 * triangle + corner];
  }

  /** The edge opposite corner {@code side} of a triangle. */
  public int edge(int triangle, int side) {
    return edges[3 * triangle + side];
  }

  /** Whether only one triangle has this edge. */
  public boolean isBoundaryEdge(int edge) {
    return edgeDirections[edge] != (UP | DOWN);
  }

  public Box bounds() {
    return bounds;
  }

  public double area(int triangle) {
    return cross(vertex(triangle, 0), vertex(triangle, 1), vertex(triangle, 2)) / 2;
  }

  /** The smallest angle of any triangle, in degrees. */
  public double smallestAngle() {
    double cotangent = 0;
    for (int t = 0; t < triangleCount(); t++) {
      for (int corner = 0; corner < 3; corner++) {
        int a = vertex(t, corner);
        int b = vertex(t, (corner + 1) % 3);
        int c = vertex(t, (corner + 2) % 3);
        double dot = (x(b) - x(a)) * (x(c) - x(a)) + (y(b) - y(a)) * (y(c) - y(a));
        cotangent = Math.max(cotangent, dot / cross(a, b, c));
      }
    }
    return StrictMath.atan2(1, cotangent) * 180 / Math.PI;
  }

  /** Whether a point lies in the mesh or on its boundary. It takes logarithmic time. */
  public boolean contains(double x, double y) {
    return find(x, y, -1) >= 0;
  }

  /** A triangle other than {@code except} that holds the point, or −1. */
  int find(double x, double y, int except) {
    TriangleTree index = tree;
    if (index == null) {
      index = new TriangleTree(this);
      tree = index;
    }
    return index.find(x, y, except);
  }

  private double cross(int a, int b, int c) {
    return (x(b) - x(a)) * (y(c) - y(a)) - (y(b) - y(a)) * (x(c) - x(a));
  }

  private double squaredLength(int a, int b) {
    return (x(b) - x(a)) * (x(b) - x(a)) + (y(b) - y(a)) * (y(b) - y(a));
  }

  private void orient(int triangle) {
    int a = vertex(triangle, 0);
    int b = vertex(triangle, 1);
    int c = vertex(triangle, 2);
    double longest =
        Math.max(squaredLength(a, b), Math.max(squaredLength(b, c), squaredLength(c, a)));
    double cross = cross(a, b, c);
    if (Math.abs(cross) <= FLAT * longest) {
      throw new TriangleException(triangle, "is degenerate: its corners lie on one line");
    }
    if (cross < 0) {
      corners[3 * triangle + 1] = c;
      corners[3 * triangle + 2] = b;
    }
  }

  /**
   * Numbers the edges by their end points. Gives the ways in which triangles run along each: two
   * that run the same way lie on the same side.
   */
  private byte[] numberEdges() {
    long[] keys = new long[corners.length];
    for (int i = 0; i < keys.length; i++) {
      keys[i] = ((long) Math.min(sideEnd(i, 1), sideEnd(i, 2)) << 32);
      keys[i] += Math.max(sideEnd(i, 1), sideEnd(i, 2));
    }
    long[] distinct = keys.clone();
    Arrays.sort(distinct);
    int count = 1;
    for (long key : distinct) {
      if (key != distinct[count - 1]) {
        distinct[count++] = key;
      }
    }
    byte[] directions = new byte[count];
    for (int i = 0; i < keys.length; i++) {
      edges[i] = Arrays.binarySearch(distinct, 0, count, keys[i]);
      int direction = sideEnd(i, 1) < sideEnd(i, 2) ? UP : DOWN;
      if ((directions[edges[i]] & direction) != 0) {
        throw new TriangleException(i / 3, "overlaps a triangle with which it shares an edge");
      }
      directions[edges[i]] = (byte) (directions[edges[i]] | direction);
    }
    return directions;
  }

  /** The start (1) or the end (2) of side k of triangle t, given as 3t + k. */
  private int sideEnd(int side, int end) {
    return vertex(side / 3, (side + end) % 3);
  }
}

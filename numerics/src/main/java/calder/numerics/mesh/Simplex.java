package calder.numerics.mesh;

import calder.numerics.Heap;
import calder.numerics.InvalidProblemException;
import java.util.Locale;

/** The shape of a mesh's cells: its names, the numbering of its edges, and how many may be had. */
public enum Simplex {
  TRIANGLE(2, "triangles", 400),
  TETRAHEDRON(3, "tetrahedra", 600);

  /** The corners that each edge joins. The first three are the sides of a triangle. */
  private static final int[][] EDGES = {{1, 2}, {2, 0}, {0, 1}, {0, 3}, {1, 3}, {2, 3}};

  private final int dimension;
  private final String plural;
  private final int heapBytesEach;

  Simplex(int dimension, String plural, int heapBytesEach) {
    this.dimension = dimension;
    this.plural = plural;
    this.heapBytesEach = heapBytesEach;
  }

  public static Simplex of(int dimension) {
    if (dimension != 2 && dimension != 3) {
      throw new InvalidProblemException("the dimension must be 2 or 3, but it is " + dimension);
    }
    return dimension == 2 ? TRIANGLE : TETRAHEDRON;
  }

  public int dimension() {
    return dimension;
  }

  public int corners() {
    return dimension + 1;
  }

  public int edges() {
    return dimension * (dimension + 1) / 2;
  }

  /** The corner at end 0 or 1 of an edge. */
  public int end(int edge, int end) {
    return EDGES[edge][end];
  }

  /** d!, the number of cells that fill the parallelepiped on one's edges. */
  public int factorial() {
    return dimension == 2 ? 2 : 6;
  }

  public String singular() {
    return name().toLowerCase(Locale.ROOT);
  }

  public String plural() {
    return plural;
  }

  /** The most cells that a mesh may have in this Java heap. */
  long limit() {
    return Math.min(Mesh.MAX_CELLS, Heap.bytes() / heapBytesEach);
  }

  /** Refuses a number of cells that is past the limit or would not fit the heap. */
  void requireRoomFor(double cells) {
    long limit = limit();
    if (cells > limit) {
      // A caller that counts as it goes stops just past the limit, and does not know the total.
      String size = cells <= limit + 2 ? "" : cells < 1e12 ? " of %,.0f %s" : " of %.1e %s";
      throw new InvalidProblemException(
          String.format(
              Locale.ROOT,
              "the mesh%s is past the limit of %,d %s%s. Use a coarser mesh.",
              String.format(Locale.ROOT, size, cells, plural),
              limit,
              plural,
              limit < Mesh.MAX_CELLS ? " that this Java heap sets" : ""));
    }
  }

  /** The corner at end 0 or 1 of an edge of a simplex with two, three or four corners. */
  public static int end(int corners, int edge, int end) {
    return corners == 2 ? end : TETRAHEDRON.end(edge, end);
  }
}

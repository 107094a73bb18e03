package calder.numerics.mesh;

import calder.numerics.InvalidProblemException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * An immutable mesh of straight cells with no unused vertex: counter-clockwise triangles in the
 * plane, or right-handed tetrahedra in a solid. It may have holes and several parts. Side k of a
 * cell is opposite its corner k.
 *
 * <p>A point of the plane has z = 0.
 */
public final class Mesh {
  /** The most triangles, or tetrahedra, that a mesh may have. */
  public static final int MAX_CELLS = 2_000_000;

  /** The largest coordinate. Beyond it, products of lengths come near overflow. */
  public static final double MAX_COORDINATE = 1e30;

  private final Cells cells;
  private final Topology topology;
  private final Box bounds;

  /** Built at the first search. Threads that race build equal trees. */
  private volatile @Nullable CellTree tree;

  private Mesh(Simplex shape, double[] coordinates, int[] corners) {
    cells = new Cells(shape, coordinates, corners);
    topology = new Topology(shape, corners, coordinates.length / shape.dimension());
    bounds = Box.around(shape.dimension(), coordinates);
  }

  /**
   * Checks and copies a mesh. Cells of the other handedness are mirrored and unused vertices
   * dropped; the order of the rest is kept.
   *
   * @param dimension 2 or 3
   * @param coordinates x₀, y₀, x₁, y₁, …, or x₀, y₀, z₀, x₁, …
   * @param corners dimension + 1 vertex numbers for each cell
   * @throws InvalidProblemException if a cell is degenerate or folds over a neighbour
   */
  public static Mesh of(int dimension, double[] coordinates, int[] corners) {
    Simplex shape = Simplex.of(dimension);
    int each = shape.corners();
    if (corners.length == 0 || corners.length % each != 0 || coordinates.length % dimension != 0) {
      throw new InvalidProblemException(
          "a mesh needs a %s, %s corners for each, and %s coordinates for each vertex"
              .formatted(shape.singular(), each, dimension));
    }
    shape.requireRoomFor((double) corners.length / each);
    boolean[] used = new boolean[coordinates.length / dimension];
    for (int i = 0; i < corners.length; i++) {
      int v = corners[i];
      if (v < 0 || v >= used.length) {
        throw new CellException(shape, i / each, "uses vertex " + v + ", which does not exist");
      }
      for (int axis = 0; axis < dimension; axis++) {
        if (!(Math.abs(coordinates[dimension * v + axis]) <= MAX_COORDINATE)) {
          throw new CellException(
              shape, i / each, "has a coordinate that is not a number within ±1e30");
        }
      }
      used[v] = true;
    }
    int[] renumbered = new int[used.length];
    double[] kept = new double[coordinates.length];
    int count = 0;
    for (int v = 0; v < used.length; v++) {
      if (used[v]) {
        for (int axis = 0; axis < dimension; axis++) {
          // Adding zero turns −0 into 0.
          kept[dimension * count + axis] = coordinates[dimension * v + axis] + 0.0;
        }
        renumbered[v] = count++;
      }
    }
    int[] keptCorners = new int[corners.length];
    Arrays.setAll(keptCorners, i -> renumbered[corners[i]]);
    return new Mesh(shape, Arrays.copyOf(kept, dimension * count), keptCorners);
  }

  /** 2 for a plane and 3 for a solid. */
  public int dimension() {
    return cells.dimension;
  }

  public Simplex shape() {
    return cells.shape;
  }

  /** "triangle" or "tetrahedron". */
  public String cellName() {
    return cells.shape.singular();
  }

  public int vertexCount() {
    return cells.coordinates.length / cells.dimension;
  }

  public int cellCount() {
    return cells.count();
  }

  /** The corners of a cell, which are as many as its sides. */
  public int cornerCount() {
    return cells.dimension + 1;
  }

  public int edgeCount() {
    return topology.edgeCount();
  }

  /** The number of distinct sides: edges in the plane, and faces in a solid. */
  public int facetCount() {
    return topology.facetCount();
  }

  public double x(int vertex) {
    return cells.coordinate(vertex, 0);
  }

  public double y(int vertex) {
    return cells.coordinate(vertex, 1);
  }

  public double z(int vertex) {
    return cells.coordinate(vertex, 2);
  }

  /** x, y or z, for the axis 0, 1 or 2. */
  public double coordinate(int vertex, int axis) {
    return cells.coordinate(vertex, axis);
  }

  /** A coordinate of the point of a cell that has these barycentric coordinates. */
  public double coordinate(int cell, double[] lambda, int axis) {
    double sum = 0;
    for (int corner = 0; corner < cornerCount(); corner++) {
      sum += lambda[corner] * coordinate(vertex(cell, corner), axis);
    }
    return sum;
  }

  /** x, y and z of each corner of a cell. */
  public double[][] corners(int cell) {
    double[][] corners = new double[cornerCount()][];
    for (int corner = 0; corner < corners.length; corner++) {
      int v = vertex(cell, corner);
      corners[corner] = new double[] {x(v), y(v), z(v)};
    }
    return corners;
  }

  /** The vertex at a corner of a cell. */
  public int vertex(int cell, int corner) {
    return cells.vertex(cell, corner);
  }

  /** The facet opposite corner {@code side} of a cell. */
  public int facet(int cell, int side) {
    return topology.facet(cell, side);
  }

  /** Whether no other cell has the facet opposite corner {@code side}. */
  public boolean isBoundary(int cell, int side) {
    return topology.isBoundary(topology.facet(cell, side));
  }

  /** The number in the mesh of an edge of a cell, whose ends {@link Simplex#end} gives. */
  public int cellEdge(int cell, int edge) {
    return topology.edge(cell, edge);
  }

  public Box bounds() {
    return bounds;
  }

  /** The area or volume of a cell. */
  public double measure(int cell) {
    return cells.determinant(cell) / cells.shape.factorial();
  }

  /** The area or volume of the mesh. */
  public double measure() {
    double sum = 0;
    for (int cell = 0; cell < cellCount(); cell++) {
      sum += measure(cell);
    }
    return sum;
  }

  public double longestEdge(int cell) {
    return Math.sqrt(cells.longestSquared(cell));
  }

  /** ∫ ∇λ_a·∇λ_b dx over a cell, for the barycentric coordinates of two corners. */
  public double gradientProduct(int cell, int a, int b) {
    int factorial = cells.shape.factorial();
    return cells.normalProduct(cell, a, b) / (factorial * factorial * measure(cell));
  }

  /** The length or the area of the side opposite a corner. */
  public double sideMeasure(int cell, int side) {
    return dimension() * Math.sqrt(measure(cell)) * Math.sqrt(gradientProduct(cell, side, side));
  }

  /** The smallest angle between two sides of a cell, in degrees. In a solid it is dihedral. */
  public double smallestAngle() {
    double cotangent = 0;
    for (int cell = 0; cell < cellCount(); cell++) {
      for (int edge = 0; edge < cells.shape.edges(); edge++) {
        cotangent = Math.max(cotangent, cells.cotangent(cell, edge));
      }
    }
    return StrictMath.atan2(1, cotangent) * 180 / Math.PI;
  }

  /** Whether a point lies in the mesh or on its boundary. It takes logarithmic time. */
  public boolean contains(double x, double y, double z) {
    return find(x, y, z) >= 0;
  }

  /** Whether a point lies in a planar mesh or on its boundary. */
  public boolean contains(double x, double y) {
    if (dimension() != 2) {
      throw new InvalidProblemException("this needs a planar mesh, but the mesh is a solid");
    }
    return contains(x, y, 0);
  }

  /** A cell that holds the point, or −1. */
  public int find(double x, double y, double z) {
    return find(x, y, z, -1);
  }

  /** A cell other than {@code except} that holds the point, or −1. */
  int find(double x, double y, double z, int except) {
    CellTree index = tree;
    if (index == null) {
      index = new CellTree(cells, bounds);
      tree = index;
    }
    return index.find(x, y, z, except);
  }

  /** Sets λ to the barycentric coordinates of a point. Outside the cell, some are negative. */
  public void barycentric(int cell, double x, double y, double z, double[] lambda) {
    double whole = cells.determinant(cell);
    for (int corner = 0; corner < cornerCount(); corner++) {
      lambda[corner] = cells.determinant(cell, corner, x, y, z) / whole;
    }
  }
}

package calder.numerics.mesh;

/** The vertices and corners of a mesh as flat arrays, and the geometry of one cell at a time. */
final class Cells {
  /**
   * A cell is degenerate if its height is below this fraction of its longest edge, or is only
   * rounding.
   */
  private static final double FLAT = 1e-12;

  /** The corners of the face opposite each corner of a tetrahedron, counter-clockwise from it. */
  private static final int[][] FACES = {{1, 3, 2}, {0, 2, 3}, {0, 3, 1}, {0, 1, 2}};

  final Simplex shape;
  final int dimension;

  /** Coordinate a of vertex v is at v · dimension + a. */
  final double[] coordinates;

  /** The vertex at corner k of cell c is at c · (dimension + 1) + k. */
  final int[] corners;

  /** Takes the arrays over, and mirrors the corners of the cells of negative measure. */
  Cells(Simplex shape, double[] coordinates, int[] corners) {
    this.shape = shape;
    this.dimension = shape.dimension();
    this.coordinates = coordinates;
    this.corners = corners;
    for (int cell = 0; cell < count(); cell++) {
      orient(cell);
    }
  }

  int count() {
    return corners.length / (dimension + 1);
  }

  int vertex(int cell, int corner) {
    return corners[(dimension + 1) * cell + corner];
  }

  double coordinate(int vertex, int axis) {
    return axis < dimension ? coordinates[dimension * vertex + axis] : 0;
  }

  private double difference(int from, int to, int axis) {
    return coordinates[dimension * to + axis] - coordinates[dimension * from + axis];
  }

  /** d! times the measure. */
  double determinant(int cell) {
    int v = vertex(cell, 0);
    return determinant(cell, 0, coordinate(v, 0), coordinate(v, 1), coordinate(v, 2));
  }

  /** The determinant of a cell with one corner moved to a point: that of the cell times λ there. */
  double determinant(int cell, int corner, double x, double y, double z) {
    if (dimension == 2) {
      int a = 2 * vertex(cell, (corner + 1) % 3);
      int b = 2 * vertex(cell, (corner + 2) % 3);
      return (coordinates[a] - x) * (coordinates[b + 1] - y)
          - (coordinates[a + 1] - y) * (coordinates[b] - x);
    }
    int a = 3 * vertex(cell, FACES[corner][0]);
    return normal(cell, corner, 0) * (x - coordinates[a])
        + normal(cell, corner, 1) * (y - coordinates[a + 1])
        + normal(cell, corner, 2) * (z - coordinates[a + 2]);
  }

  /** A component of the determinant times ∇λ[side], which is an inward normal of that side. */
  double normal(int cell, int side, int axis) {
    if (dimension == 2) {
      int a = vertex(cell, (side + 1) % 3);
      int b = vertex(cell, (side + 2) % 3);
      return axis == 0 ? -difference(a, b, 1) : difference(a, b, 0);
    }
    int a = vertex(cell, FACES[side][0]);
    int b = vertex(cell, FACES[side][1]);
    int c = vertex(cell, FACES[side][2]);
    int next = axis == 2 ? 0 : axis + 1;
    int last = axis == 0 ? 2 : axis - 1;
    return difference(a, b, next) * difference(a, c, last)
        - difference(a, b, last) * difference(a, c, next);
  }

  double normalProduct(int cell, int first, int second) {
    double sum = 0;
    for (int axis = 0; axis < dimension; axis++) {
      sum += normal(cell, first, axis) * normal(cell, second, axis);
    }
    return sum;
  }

  double squaredLength(int cell, int edge) {
    int a = vertex(cell, shape.end(edge, 0));
    int b = vertex(cell, shape.end(edge, 1));
    double sum = 0;
    for (int axis = 0; axis < dimension; axis++) {
      sum += difference(a, b, axis) * difference(a, b, axis);
    }
    return sum;
  }

  double longestSquared(int cell) {
    double longest = 0;
    for (int edge = 0; edge < shape.edges(); edge++) {
      longest = Math.max(longest, squaredLength(cell, edge));
    }
    return longest;
  }

  /** The cotangent of the angle between the two sides that are opposite the ends of an edge. */
  double cotangent(int cell, int edge) {
    int a = shape.end(edge, 0);
    int b = shape.end(edge, 1);
    // The two sides meet in the corner, or along the edge, that has neither a nor b.
    int v = vertex(cell, dimension == 2 ? edge : 0);
    double sine =
        dimension == 2
            ? determinant(cell, edge, coordinate(v, 0), coordinate(v, 1), 0)
            : determinant(cell) * Math.sqrt(squaredLength(cell, (edge + 3) % 6));
    return -normalProduct(cell, a, b) / sine;
  }

  private void orient(int cell) {
    double longest = Math.sqrt(longestSquared(cell));
    double height = FLAT * longest;
    for (int axis = 0; axis < dimension; axis++) {
      height = Math.max(height, 2 * Math.ulp(coordinate(vertex(cell, 0), axis)));
    }
    double determinant = determinant(cell);
    if (Math.abs(determinant) <= height * longest * (dimension == 2 ? 1 : longest)) {
      throw new CellException(
          shape,
          cell,
          "is degenerate: its corners lie " + (dimension == 2 ? "on one line" : "in one plane"));
    }
    if (determinant < 0) {
      int second = vertex(cell, 1);
      corners[(dimension + 1) * cell + 1] = vertex(cell, 2);
      corners[(dimension + 1) * cell + 2] = second;
    }
  }
}

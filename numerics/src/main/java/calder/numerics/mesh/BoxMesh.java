package calder.numerics.mesh;

import calder.numerics.InvalidProblemException;

/**
 * Meshes a box with bricks that are nearly cubes, each of six tetrahedra. Neighbouring bricks are
 * mirror images, so that no diagonal is favoured.
 */
public final class BoxMesh {
  private BoxMesh() {}

  /** A mesh whose bricks have no side longer than {@code size}, or than the box's shortest. */
  public static Mesh of(Box box, double size) {
    int[] bricks = bricks(box, size);
    int[] strides = {1, bricks[0] + 1, (bricks[0] + 1) * (bricks[1] + 1)};
    double[] coordinates = new double[3 * strides[2] * (bricks[2] + 1)];
    for (int i = 0; i < coordinates.length; i++) {
      int axis = i % 3;
      int step = i / 3 / strides[axis] % (bricks[axis] + 1);
      coordinates[i] =
          step == bricks[axis]
              ? box.max(axis)
              : box.min(axis) + box.extent(axis) * step / bricks[axis];
    }
    int each = 4 * Kuhn.TETRAHEDRA;
    int[] corners = new int[each * bricks[0] * bricks[1] * bricks[2]];
    for (int i = 0; i < corners.length; i++) {
      for (int axis = 0, rest = i / each; axis < 3; rest /= bricks[axis++]) {
        int step = rest % bricks[axis];
        corners[i] +=
            strides[axis] * (step + (Kuhn.offset(i % each / 4, i % 4, axis) ^ (step % 2)));
      }
    }
    return Mesh.of(3, coordinates, corners);
  }

  /**
   * The number of bricks along each axis.
   *
   * @throws InvalidProblemException if the mesh would be too large
   */
  public static int[] bricks(Box box, double size) {
    double shortest = Math.min(box.extent(2), Math.min(box.width(), box.height()));
    double side = Math.min(size, shortest);
    if (!(side > 0)) {
      throw new InvalidProblemException("a box needs three positive sides and a positive size");
    }
    // A size that divides a side must do so wherever the box lies.
    double rounding = 1e-9 + 4 * box.grain() / shortest;
    int[] bricks = new int[3];
    double cells = Kuhn.TETRAHEDRA;
    for (int axis = 0; axis < 3; axis++) {
      double count = Math.max(1, Math.ceil(box.extent(axis) / side * (1 - rounding)));
      bricks[axis] = (int) count;
      cells *= count;
    }
    Simplex.TETRAHEDRON.requireRoomFor(cells);
    return bricks;
  }
}

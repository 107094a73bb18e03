package calder.numerics.mesh;

import java.util.Arrays;

/** A rectangle, or a solid box, with sides along the axes. A rectangle has minZ = maxZ = 0. */
public record Box(double minX, double minY, double maxX, double maxY, double minZ, double maxZ) {
  /** A rectangle. */
  public Box(double minX, double minY, double maxX, double maxY) {
    this(minX, minY, maxX, maxY, 0, 0);
  }

  /** The box between two corners, each of two or three coordinates. */
  public static Box of(double[] min, double[] max) {
    return min.length == 2
        ? new Box(min[0], min[1], max[0], max[1])
        : new Box(min[0], min[1], max[0], max[1], min[2], max[2]);
  }

  /** The smallest box around points whose coordinates are interleaved. */
  static Box around(int dimension, double[] coordinates) {
    double[] min = Arrays.copyOf(coordinates, dimension);
    double[] max = min.clone();
    for (int first = 0; first < coordinates.length; first += dimension) {
      for (int axis = 0; axis < dimension; axis++) {
        min[axis] = Math.min(min[axis], coordinates[first + axis]);
        max[axis] = Math.max(max[axis], coordinates[first + axis]);
      }
    }
    return of(min, max);
  }

  /** 3 if the box has a depth, and otherwise 2. */
  public int dimension() {
    return maxZ > minZ ? 3 : 2;
  }

  public double width() {
    return maxX - minX;
  }

  public double height() {
    return maxY - minY;
  }

  /** The least x, y or z, for the axis 0, 1 or 2. */
  public double min(int axis) {
    return axis == 0 ? minX : axis == 1 ? minY : minZ;
  }

  public double max(int axis) {
    return axis == 0 ? maxX : axis == 1 ? maxY : maxZ;
  }

  public double extent(int axis) {
    return max(axis) - min(axis);
  }

  public double center(int axis) {
    return (min(axis) + max(axis)) / 2;
  }

  /** The spacing of doubles at the coordinate that is furthest from 0. */
  public double grain() {
    double furthest = 0;
    for (int axis = 0; axis < 3; axis++) {
      furthest = Math.max(furthest, Math.max(-min(axis), max(axis)));
    }
    return Math.ulp(furthest);
  }

  public double diagonal() {
    return Math.sqrt(width() * width() + height() * height() + extent(2) * extent(2));
  }
}

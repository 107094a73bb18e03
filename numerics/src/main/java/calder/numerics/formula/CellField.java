package calder.numerics.formula;

import calder.numerics.InvalidProblemException;
import calder.numerics.mesh.Box;
import java.util.Arrays;

/** A function that is constant on each of the equal cells of a box, and 0 outside the box. */
public final class CellField implements Field {
  /**
   * How far outside the box, in cells, rounding may put a point of its boundary near the origin.
   */
  private static final double ROUNDING = 1e-9;

  private final Box box;
  private final double grain;

  /** A plane has one layer in z. */
  private final int[] counts = {1, 1, 1};

  /** Cell (i, j, k) is at (k · rows + j) · columns + i. */
  private final double[] values;

  /**
   * Takes the values over.
   *
   * @param counts the cells along each axis of the box
   * @param values with x changing fastest, and each coordinate rising
   */
  public CellField(Box box, int[] counts, double[] values) {
    if (counts.length != box.dimension()
        || Arrays.stream(counts).asLongStream().reduce(1, (a, b) -> a * b) != values.length) {
      throw new IllegalArgumentException("the counts do not fit the box and the values");
    }
    this.box = box;
    grain = box.grain();
    System.arraycopy(counts, 0, this.counts, 0, counts.length);
    this.values = values;
  }

  public Box box() {
    return box;
  }

  public int count(int axis) {
    return counts[axis];
  }

  /** A coordinate in cells from the start of the box. Its whole part is the cell's index. */
  public double position(int axis, double coordinate) {
    return (coordinate - box.min(axis)) / box.extent(axis) * counts[axis];
  }

  /** The value of a cell, which may lie outside the box. */
  public double value(int i, int j, int k) {
    boolean inside = (i | j | k) >= 0 && i < counts[0] && j < counts[1] && k < counts[2];
    return inside ? values[(k * counts[1] + j) * counts[0] + i] : 0;
  }

  @Override
  public int dimension() {
    return box.dimension();
  }

  @Override
  public double at(double x, double y) {
    if (dimension() == 3) {
      throw new InvalidProblemException("the potential has voxels, but the domain is planar.");
    }
    return at(x, y, 0);
  }

  @Override
  public double at(double x, double y, double z) {
    if (dimension() == 2 && z != 0) {
      throw pixelsInASolid();
    }
    return value(index(0, x), index(1, y), dimension() == 2 ? 0 : index(2, z));
  }

  static InvalidProblemException pixelsInASolid() {
    return new InvalidProblemException("the potential has pixels, but the domain is a solid.");
  }

  /** A point on the border of two cells is in the upper one, however it was rounded. */
  private int index(int axis, double coordinate) {
    double position = position(axis, coordinate);
    double rounding = ROUNDING + 4 * grain * counts[axis] / box.extent(axis);
    boolean atEnd = Math.abs(position - counts[axis]) <= rounding;
    return atEnd ? counts[axis] - 1 : (int) Math.floor(position + rounding);
  }
}

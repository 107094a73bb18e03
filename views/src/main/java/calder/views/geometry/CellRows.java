package calder.views.geometry;

import calder.numerics.inversion.PixelGrid;
import calder.numerics.mesh.Box;
import calder.schemas.Axes;
import calder.schemas.InputException;
import calder.schemas.Table;
import calder.views.plot.PlotAxis;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The rows of a table as pixels or voxels of a regular grid. A point is always (x, y, z). */
public final class CellRows {
  /** The row of a cell that the table lacks. */
  public static final int NONE = -1;

  private static final int MOST_CELLS = 1 << 27;

  private final double[][] centres;
  private final double[] step;
  private final int[] counts = {1, 1, 1};
  private final Box box;

  /** The row of each cell, with x fastest and z slowest. */
  private final int[] rows;

  /** Cells with these centres, by axis and row, and these sides. */
  public CellRows(double[][] centres, double[] step) {
    this.centres = centres;
    this.step = step;
    double[] min = new double[step.length];
    double[] max = new double[step.length];
    double all = 1;
    for (int axis = 0; axis < step.length; axis++) {
      DoubleSummaryStatistics range = PlotAxis.finite(centres[axis]);
      min[axis] = range.getMin() - step[axis] / 2;
      max[axis] = range.getMax() + step[axis] / 2;
      counts[axis] = (int) Math.rint((max[axis] - min[axis]) / step[axis]);
      all *= counts[axis];
      require(counts[axis] > 0 && counts[axis] <= PixelGrid.MAX_CELLS && all <= MOST_CELLS);
    }
    box = Box.of(min, max);
    rows = new int[(int) all];
    Arrays.fill(rows, NONE);
    for (int row = 0; row < size(); row++) {
      for (int axis = 0; axis < step.length; axis++) {
        require(Math.abs(position(axis, centres[axis][row]) - index(row, axis) - 0.5) < 0.01);
      }
      rows[(index(row, 2) * counts[1] + index(row, 1)) * counts[0] + index(row, 0)] = row;
    }
  }

  public static CellRows of(Table table) {
    double[][] centres =
        Axes.position(3).stream().filter(table::has).map(table::doubles).toArray(double[][]::new);
    double[] step = new double[centres.length];
    Arrays.setAll(step, axis -> spacing(table, Axes.cellSize(3).get(axis), centres[axis]));
    return new CellRows(centres, step);
  }

  private void require(boolean regular) {
    if (!regular) {
      throw new InputException(
          "%s are not the centres of a regular grid of at most %s %ss a side."
              .formatted(dimension() == 2 ? "x and y" : "x, y and z", PixelGrid.MAX_CELLS, name()));
    }
  }

  private static double spacing(Table table, String key, double[] centres) {
    try {
      return Double.parseDouble(table.metadata().getOrDefault(key, ""));
    } catch (NumberFormatException e) {
      // A user's program writes no metadata.
      return PixelGrid.spacing(centres);
    }
  }

  public int dimension() {
    return step.length;
  }

  public String name() {
    return dimension() == 2 ? "pixel" : "voxel";
  }

  /** The number of rows. */
  public int size() {
    return centres[0].length;
  }

  public Box box() {
    return box;
  }

  public int count(int axis) {
    return counts[axis];
  }

  public double step(int axis) {
    return step[axis];
  }

  public double[] centre(int row) {
    return new double[] {centres[0][row], centres[1][row], dimension() == 2 ? 0 : centres[2][row]};
  }

  public Stream<double[]> centres() {
    return IntStream.range(0, size()).mapToObj(this::centre);
  }

  /** How many cells lie before a row's along an axis. */
  public int index(int row, int axis) {
    return axis < dimension() ? (int) position(axis, centres[axis][row]) : 0;
  }

  /** The row of the cell that holds a point, or {@link #NONE}. The box's own sides are inside. */
  public int rowAt(double[] point) {
    int[] index = new int[3];
    for (int axis = 0; axis < dimension(); axis++) {
      double position = position(axis, point[axis]);
      if (!(position > -1e-9 && position < counts[axis] + 1e-9)) {
        return NONE;
      }
      index[axis] = Math.min((int) position, counts[axis] - 1);
    }
    return row(index);
  }

  /** A column at a point, linear between the centres around it; NaN where there is no cell. */
  public double interpolate(double[] values, double[] point) {
    if (rowAt(point) == NONE) {
      return Double.NaN;
    }
    double sum = 0;
    double weights = 0;
    for (int corner = 0; corner < 1 << dimension(); corner++) {
      int[] index = new int[3];
      double weight = 1;
      for (int axis = 0; axis < dimension(); axis++) {
        double position = position(axis, point[axis]) - 0.5;
        index[axis] = (int) Math.floor(position) + ((corner >> axis) & 1);
        weight *= 1 - Math.abs(position - index[axis]);
      }
      int row = row(index);
      if (row != NONE && weight > 0) {
        sum += weight * values[row];
        weights += weight;
      }
    }
    return sum / weights;
  }

  private int row(int[] index) {
    for (int axis = 0; axis < 3; axis++) {
      if (index[axis] < 0 || index[axis] >= counts[axis]) {
        return NONE;
      }
    }
    return rows[(index[2] * counts[1] + index[1]) * counts[0] + index[0]];
  }

  private double position(int axis, double coordinate) {
    return (coordinate - box.min(axis)) / step[axis];
  }
}

package calder.numerics.inversion;

import java.util.Arrays;

/**
 * A sparse matrix D whose rows are scaled differences of neighbouring pixels. Rows come in
 * consecutive groups, and a penalty sums the lengths of the groups or their squares.
 */
final class Differences {
  private final int[] from;
  private final int[] to;
  private final double[] scale;
  private final int[] starts;
  private int rows;
  private int groups;

  private Differences(int unknowns) {
    from = new int[2 * unknowns];
    to = new int[2 * unknowns];
    scale = new double[2 * unknowns];
    starts = new int[2 * unknowns + 1];
  }

  /** No rows. */
  static Differences none() {
    return new Differences(0);
  }

  /** The derivatives in x and y, each row a group of its own. */
  static Differences gradient(PixelGrid grid, int channels) {
    Differences differences = new Differences(channels * grid.size());
    for (int channel = 0; channel < channels; channel++) {
      for (int pixel = 0; pixel < grid.size(); pixel++) {
        differences.add(grid, channel, pixel, grid.neighbour(pixel, 1, 0), 1 / grid.pixelWidth());
        differences.endGroup();
        differences.add(grid, channel, pixel, grid.neighbour(pixel, 0, 1), 1 / grid.pixelHeight());
        differences.endGroup();
      }
    }
    return differences;
  }

  /**
   * The jumps to the right and upwards, each times the length of the side that it crosses over that
   * of a square pixel. A group holds all channels, and both directions if isotropic.
   */
  static Differences jumps(PixelGrid grid, int channels, boolean isotropic) {
    Differences differences = new Differences(channels * grid.size());
    double aspect = Math.sqrt(grid.pixelHeight() / grid.pixelWidth());
    for (int pixel = 0; pixel < grid.size(); pixel++) {
      for (int channel = 0; channel < channels; channel++) {
        differences.add(grid, channel, pixel, grid.neighbour(pixel, 1, 0), aspect);
      }
      if (!isotropic) {
        differences.endGroup();
      }
      for (int channel = 0; channel < channels; channel++) {
        differences.add(grid, channel, pixel, grid.neighbour(pixel, 0, 1), 1 / aspect);
      }
      differences.endGroup();
    }
    return differences;
  }

  private void add(PixelGrid grid, int channel, int pixel, int neighbour, double factor) {
    if (neighbour != PixelGrid.NONE) {
      from[rows] = channel * grid.size() + pixel;
      to[rows] = channel * grid.size() + neighbour;
      scale[rows++] = factor;
    }
  }

  private void endGroup() {
    if (rows > starts[groups]) {
      starts[++groups] = rows;
    }
  }

  int rows() {
    return rows;
  }

  int groups() {
    return groups;
  }

  /** The first row of a group; that of the next group ends it. */
  int start(int group) {
    return starts[group];
  }

  int from(int row) {
    return from[row];
  }

  int to(int row) {
    return to[row];
  }

  double scale(int row) {
    return scale[row];
  }

  /** D q. */
  double[] apply(double[] image) {
    double[] values = new double[rows];
    for (int row = 0; row < rows; row++) {
      values[row] = scale[row] * (image[to[row]] - image[from[row]]);
    }
    return values;
  }

  /** image += factor · Dᵀ w. */
  void addTransposed(double[] image, double factor, double[] w) {
    for (int row = 0; row < rows; row++) {
      double value = factor * scale[row] * w[row];
      image[to[row]] += value;
      image[from[row]] -= value;
    }
  }

  /** The product of two vectors over the rows of one group. */
  double dot(int group, double[] a, double[] b) {
    double sum = 0;
    for (int row = starts[group]; row < starts[group + 1]; row++) {
      sum += a[row] * b[row];
    }
    return sum;
  }

  /** The length of each group, from a value for each row. */
  double[] lengths(double[] values) {
    double[] lengths = new double[groups];
    Arrays.setAll(lengths, group -> Math.sqrt(dot(group, values, values)));
    return lengths;
  }
}

package calder.numerics.inversion;

import java.util.Arrays;

/**
 * A sparse matrix D whose rows are scaled differences of neighbouring cells. Rows come in
 * consecutive groups, and a penalty sums the lengths of the groups or their squares.
 */
final class Differences {
  private final int[] from;
  private final int[] to;
  private final double[] scale;
  private final int[] starts;
  private int rows;
  private int groups;

  private Differences(int most) {
    from = new int[most];
    to = new int[most];
    scale = new double[most];
    starts = new int[most + 1];
  }

  /** No rows. */
  static Differences none() {
    return new Differences(0);
  }

  /** The derivatives along every axis, each row a group of its own. */
  static Differences gradient(PixelGrid lattice, int channels) {
    Differences differences = new Differences(lattice.dimension() * channels * lattice.size());
    for (int channel = 0; channel < channels; channel++) {
      for (int cell = 0; cell < lattice.size(); cell++) {
        for (int a = 0; a < lattice.dimension(); a++) {
          differences.add(lattice, channel, cell, lattice.neighbour(cell, a), 1 / lattice.step(a));
          differences.endGroup();
        }
      }
    }
    return differences;
  }

  /**
   * The jumps to the next cell along every axis, each times its {@link #jumpScales}. A group holds
   * all channels, and all axes if isotropic.
   */
  static Differences jumps(PixelGrid lattice, int channels, boolean isotropic) {
    Differences differences = new Differences(lattice.dimension() * channels * lattice.size());
    double[] scales = jumpScales(lattice);
    for (int cell = 0; cell < lattice.size(); cell++) {
      for (int a = 0; a < scales.length; a++) {
        for (int channel = 0; channel < channels; channel++) {
          differences.add(lattice, channel, cell, lattice.neighbour(cell, a), scales[a]);
        }
        if (!isotropic || a == scales.length - 1) {
          differences.endGroup();
        }
      }
    }
    return differences;
  }

  /** By axis, the side that a jump crosses over that of a square or cube as large as the cell. */
  static double[] jumpScales(PixelGrid lattice) {
    int last = lattice.dimension() - 1;
    double[] scales = new double[last + 1];
    double product = 1;
    for (int a = 0; a < last; a++) {
      double ratio = 1;
      for (int other = 0; other <= last; other++) {
        ratio *= lattice.step(other) / lattice.step(a);
      }
      scales[a] = lattice.side(ratio);
      product *= scales[a];
    }
    scales[last] = 1 / product;
    return scales;
  }

  private void add(PixelGrid lattice, int channel, int cell, int neighbour, double factor) {
    if (neighbour != PixelGrid.NONE) {
      add(channel * lattice.size() + cell, channel * lattice.size() + neighbour, factor);
    }
  }

  private void add(int first, int second, double factor) {
    from[rows] = first;
    to[rows] = second;
    scale[rows++] = factor;
  }

  private void endGroup() {
    if (rows > starts[groups]) {
      starts[++groups] = rows;
    }
  }

  /**
   * The rows that join two of some unknowns, each a group of its own.
   *
   * @param numbers the new number of each unknown, or {@link PixelGrid#NONE}
   * @param cut gains the squared scale of each row that leads from an unknown to one that is gone
   */
  Differences among(int[] numbers, double[] cut) {
    Differences kept = new Differences(Math.min(rows, 3 * cut.length));
    for (int row = 0; row < rows; row++) {
      int a = numbers[from[row]];
      int b = numbers[to[row]];
      if (a != PixelGrid.NONE && b != PixelGrid.NONE) {
        kept.add(a, b, scale[row]);
        kept.endGroup();
      } else if (a != b) {
        cut[a == PixelGrid.NONE ? b : a] += scale[row] * scale[row];
      }
    }
    return kept;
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

package calder.numerics.inversion;

import calder.numerics.dense.Vectors;
import calder.numerics.kernel.Panel;
import java.util.Arrays;

/**
 * The matrix Φ of the values of {@link Modes} at the retained cells of a lattice. It is applied one
 * axis at a time, and is never stored. It is immutable.
 *
 * <p>An unknown is {@code channel * cells + cell}. A block has a row for each unknown or moment,
 * and a column for each image. An empty row is an unknown that is left out.
 */
final class ModeTransform {
  private static final double[] NONE = {};

  private final Modes modes;
  private final PixelGrid lattice;

  private final int[] runs;

  /** The polynomials in x, by degree and cell. */
  private final double[][] across;

  private final LineTransform[] axes = new LineTransform[3];

  /** On the modes' own lattice, or on another of the same region. */
  ModeTransform(Modes modes, PixelGrid lattice) {
    this.modes = modes;
    this.lattice = lattice;
    runs = lattice.runs();
    across = modes.polynomials(0).on(lattice.axis(0));
    Arrays.setAll(axes, a -> new LineTransform(modes.polynomials(a).on(lattice.axis(a))));
  }

  ModeTransform on(PixelGrid other) {
    return new ModeTransform(modes, other);
  }

  int channels() {
    return modes.channels();
  }

  int moments() {
    return modes.moments();
  }

  /** Φᵀ q. Here a row is a line of cells in x, so that axis comes last. */
  double[] analyse(double[] image) {
    double[] moments = new double[moments()];
    int width = Panel.padded(cells(0));
    for (int channel = 0; channel < modes.channels(); channel++) {
      double[][][] box = new double[cells(2)][cells(1)][width];
      copy(image, channel, box, true);
      Arrays.setAll(box, layer -> axes[1].analyse(box[layer], modes.countWith(0), width));
      for (int j = 0; j < modes.countWith(0); j++) {
        double[][] lines = axes[2].analyse(slice(box, j), modes.countWith(0, j), width);
        for (int i = 0; i < across.length && j < modes.countWith(i); i++) {
          for (int k = 0; k < modes.countWith(i, j); k++) {
            moments[modes.moment(channel, i, j, k)] = Vectors.dot(across[i], lines[k]);
          }
        }
      }
    }
    return moments;
  }

  /** Φ c. */
  double[] synthesize(double[] coefficients) {
    double[] image = new double[modes.channels() * lattice.size()];
    int width = Panel.padded(cells(0));
    for (int channel = 0; channel < modes.channels(); channel++) {
      double[][][] layers = new double[cells(2)][modes.countWith(0)][width];
      for (int j = 0; j < modes.countWith(0); j++) {
        double[][] lines = new double[modes.countWith(0, j)][width];
        for (int i = 0; i < across.length && j < modes.countWith(i); i++) {
          for (int k = 0; k < modes.countWith(i, j); k++) {
            Vectors.add(
                lines[k], coefficients[modes.moment(channel, i, j, k)], across[i], 0, cells(0));
          }
        }
        axes[2].synthesize(lines, slice(layers, j));
      }
      double[][][] box = new double[cells(2)][cells(1)][width];
      for (int layer = 0; layer < box.length; layer++) {
        axes[1].synthesize(layers[layer], box[layer]);
      }
      copy(image, channel, box, false);
    }
    return image;
  }

  /** Copies between a channel of an image and lines of cells in x, by layer and row. */
  private void copy(double[] image, int channel, double[][][] box, boolean inwards) {
    for (int run = 0; run + 1 < runs.length; run++) {
      int cell = runs[run];
      double[] line = box[lattice.index(cell, 2)][lattice.index(cell, 1)];
      int unknown = channel * lattice.size() + cell;
      if (inwards) {
        System.arraycopy(image, unknown, line, lattice.index(cell, 0), runs[run + 1] - cell);
      } else {
        System.arraycopy(line, lattice.index(cell, 0), image, unknown, runs[run + 1] - cell);
      }
    }
  }

  /** Φᵀ Q for a block of this width, which is overwritten. */
  double[][] analyse(double[][] images, int width) {
    double[][] moments = new double[moments()][];
    for (int channel = 0; channel < modes.channels(); channel++) {
      double[][][][] planes = new double[across.length][cells(2)][][];
      for (int layer = 0; layer < cells(2); layer++) {
        double[][][] lines = new double[cells(1)][][];
        for (int row = 0; row < lines.length; row++) {
          lines[row] = axes[0].analyse(line(images, channel, row, layer), across.length, width);
        }
        for (int i = 0; i < across.length; i++) {
          planes[i][layer] = axes[1].analyse(slice(lines, i), modes.countWith(i), width);
        }
      }
      for (int i = 0; i < across.length; i++) {
        for (int j = 0; j < modes.countWith(i); j++) {
          double[][] sums = axes[2].analyse(slice(planes[i], j), modes.countWith(i, j), width);
          System.arraycopy(sums, 0, moments, modes.moment(channel, i, j, 0), sums.length);
        }
      }
    }
    return moments;
  }

  /** Overwrites Q with Φ C. */
  void synthesize(double[][] coefficients, double[][] images) {
    int width = coefficients[0].length;
    double[][][] lines = new double[cells(1)][across.length][width];
    for (int channel = 0; channel < modes.channels(); channel++) {
      double[][][][] planes = new double[across.length][][][];
      for (int i = 0; i < across.length; i++) {
        planes[i] = new double[cells(2)][modes.countWith(i)][width];
        for (int j = 0; j < modes.countWith(i); j++) {
          int first = modes.moment(channel, i, j, 0);
          axes[2].synthesize(
              Arrays.copyOfRange(coefficients, first, first + modes.countWith(i, j)),
              slice(planes[i], j));
        }
      }
      for (int layer = 0; layer < cells(2); layer++) {
        for (int i = 0; i < across.length; i++) {
          axes[1].synthesize(planes[i][layer], slice(lines, i));
        }
        for (int row = 0; row < lines.length; row++) {
          axes[0].synthesize(lines[row], line(images, channel, row, layer));
        }
      }
    }
  }

  private int cells(int axis) {
    return lattice.axis(axis).cells();
  }

  /** The rows of a block along a line in x. */
  private double[][] line(double[][] images, int channel, int row, int layer) {
    double[][] line = new double[cells(0)][];
    for (int column = 0; column < line.length; column++) {
      int cell = lattice.at(column, row, layer);
      line[column] = cell == PixelGrid.NONE ? NONE : images[channel * lattice.size() + cell];
    }
    return line;
  }

  /** The row at one index of each stack. */
  private static double[][] slice(double[][][] stacks, int index) {
    double[][] rows = new double[stacks.length][];
    Arrays.setAll(rows, stack -> stacks[stack][index]);
    return rows;
  }
}

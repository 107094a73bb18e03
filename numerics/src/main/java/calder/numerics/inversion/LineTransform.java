package calder.numerics.inversion;

import static calder.numerics.kernel.Panel.HEIGHT;

import calder.numerics.dense.Vectors;
import calder.numerics.kernel.Panel;
import java.util.stream.IntStream;

/**
 * Takes rows of numbers that lie along one line of cells to their moments against some functions,
 * and back. The functions are in turn even and odd about the middle of the line, so it is folded
 * there, which halves the work. It is immutable.
 */
final class LineTransform {
  private final int cells;

  /** The cells up to the middle. */
  private final int[] half;

  /** The numbers of the even functions, and of the odd ones. */
  private final int[][] numbers = new int[2][];

  /** By parity, as a {@link Panel} reads them: by four functions, and by four cells. */
  private final double[][][] toMoments = new double[2][][];

  private final double[][][] toCells = new double[2][][];

  /** Takes the values by function and then by cell. */
  LineTransform(double[][] values) {
    cells = values[0].length;
    half = IntStream.range(0, (cells + 1) / 2).toArray();
    for (int parity = 0; parity < 2; parity++) {
      int[] own = IntStream.iterate(parity, i -> i < values.length, i -> i + 2).toArray();
      numbers[parity] = own;
      toMoments[parity] = new double[(own.length + HEIGHT - 1) / HEIGHT][HEIGHT * half.length];
      toCells[parity] = new double[(half.length + HEIGHT - 1) / HEIGHT][HEIGHT * own.length];
      for (int i = 0; i < own.length; i++) {
        for (int cell = 0; cell < (cells + 1 - parity) / 2; cell++) {
          toMoments[parity][i / HEIGHT][HEIGHT * cell + i % HEIGHT] = values[own[i]][cell];
          toCells[parity][cell / HEIGHT][HEIGHT * i + cell % HEIGHT] = values[own[i]][cell];
        }
      }
    }
  }

  /**
   * So many of the first moments, from a row for each cell. An empty row stands for zeros. The rows
   * are overwritten.
   */
  double[][] analyse(double[][] line, int count, int width) {
    double[][][] folded = folded(line);
    double[][] moments = new double[count][width];
    Panel panel = new Panel();
    for (int from = 0, to; from < half.length; from = to + 1) {
      to = from;
      while (to < half.length && folded[0][to].length > 0) {
        to++;
      }
      for (int parity = 0; to > from && parity < 2; parity++) {
        int wanted = (count + 1 - parity) / 2;
        for (int i = 0; i < wanted; i += HEIGHT) {
          panel
              .read(folded[parity])
              .aim(moments, numbers[parity], i, Math.min(HEIGHT, wanted - i))
              .add(half, toMoments[parity][i / HEIGHT], from, to, width);
        }
      }
    }
    return moments;
  }

  /** The sums of the rows of opposite cells, and their differences. */
  private double[][][] folded(double[][] line) {
    double[][][] folded = new double[2][half.length][];
    for (int cell : half) {
      double[] own = line[cell];
      double[] opposite = line[cells - 1 - cell];
      if (opposite.length == 0 || 2 * cell + 1 == cells) {
        opposite = own;
      } else {
        own = own.length == 0 ? new double[opposite.length] : own;
        Vectors.sumAndDifference(own, opposite);
      }
      folded[0][cell] = own;
      folded[1][cell] = opposite;
    }
    return folded;
  }

  /** Overwrites the rows of a line, but for empty ones, with a sum of the first functions. */
  void synthesize(double[][] coefficients, double[][] line) {
    int width = coefficients[0].length;
    double[][][] unwanted = new double[2][HEIGHT][];
    double[][][] targets = new double[2][HEIGHT][];
    Panel panel = new Panel().read(coefficients);
    for (int from = 0; from < half.length; from += HEIGHT) {
      int height = Math.min(HEIGHT, half.length - from);
      if (isEmpty(line, from, height) && isEmpty(line, cells - from - height, height)) {
        continue;
      }
      for (int parity = 0; parity < 2; parity++) {
        for (int t = 0; t < height; t++) {
          int cell = parity == 0 ? from + t : cells - 1 - from - t;
          boolean wanted = line[cell].length > 0 && (parity == 0 || cell >= half.length);
          if (!wanted && unwanted[parity][t] == null) {
            unwanted[parity][t] = new double[width];
          }
          targets[parity][t] = wanted ? line[cell] : unwanted[parity][t];
        }
        int count = (coefficients.length + 1 - parity) / 2;
        panel
            .aim(targets[parity], 0, height)
            .set(numbers[parity], toCells[parity][from / HEIGHT], 0, count, width);
      }
      for (int t = 0; t < height; t++) {
        Vectors.sumAndDifference(targets[0][t], targets[1][t]);
      }
    }
  }

  private static boolean isEmpty(double[][] line, int from, int count) {
    for (int cell = from; cell < from + count; cell++) {
      if (line[cell].length > 0) {
        return false;
      }
    }
    return true;
  }
}

package calder.numerics.inversion;

import static calder.numerics.kernel.Panel.HEIGHT;

import calder.numerics.kernel.Panel;
import java.util.stream.IntStream;

/**
 * Takes a block of images, along one line of cells in x, to its moments against some polynomials,
 * and back. That is most of the work of {@link Modes}. It is immutable.
 */
final class LineTransform {
  private final int[] polynomials;

  /** As a {@link Panel} reads them: by four polynomials, and by four columns. */
  private final double[][] toMoments;

  private final double[][] toCells;

  LineTransform(AxisPolynomials values, int columns) {
    int count = values.count();
    polynomials = IntStream.range(0, count).toArray();
    toMoments = new double[(count + HEIGHT - 1) / HEIGHT][HEIGHT * columns];
    toCells = new double[(columns + HEIGHT - 1) / HEIGHT][HEIGHT * count];
    for (int i = 0; i < count; i++) {
      for (int column = 0; column < columns; column++) {
        toMoments[i / HEIGHT][HEIGHT * column + i % HEIGHT] = values.at(i, column);
        toCells[column / HEIGHT][HEIGHT * i + column % HEIGHT] = values.at(i, column);
      }
    }
  }

  /**
   * The moments, by polynomial and image.
   *
   * @param line the row of the images at each column, or {@link PixelGrid#NONE}
   */
  double[][] analyse(double[][] images, int[] line) {
    int width = images[0].length;
    double[][] moments = new double[polynomials.length][width];
    Panel panel = new Panel();
    for (int from = 0, to; from < line.length; from = to + 1) {
      to = from;
      while (to < line.length && line[to] != PixelGrid.NONE) {
        to++;
      }
      for (int i = 0; to > from && i < moments.length; i += HEIGHT) {
        panel
            .aim(moments, i, Math.min(HEIGHT, moments.length - i))
            .read(images)
            .add(line, toMoments[i / HEIGHT], from, to, width);
      }
    }
    return moments;
  }

  /** Overwrites the rows of a line with the polynomials that have these coefficients. */
  void synthesize(double[][] coefficients, double[][] images, int[] line) {
    double[] outside = new double[images[0].length];
    double[][] targets = new double[HEIGHT][];
    Panel panel = new Panel();
    for (int from = 0; from < line.length; from += HEIGHT) {
      for (int t = 0; t < HEIGHT; t++) {
        boolean retained = from + t < line.length && line[from + t] != PixelGrid.NONE;
        targets[t] = retained ? images[line[from + t]] : outside;
      }
      panel
          .aim(targets, 0, HEIGHT)
          .read(coefficients)
          .set(polynomials, toCells[from / HEIGHT], 0, polynomials.length, outside.length);
    }
  }
}

package calder.numerics.inversion;

import static calder.numerics.kernel.Panel.HEIGHT;

import calder.numerics.kernel.Panel;
import java.util.stream.IntStream;

/**
 * Takes rows of numbers that lie along one line of cells to their moments against some polynomials,
 * and back. That is nearly all the work of a {@link ModeTransform}. It is immutable.
 */
final class LineTransform {
  private final int[] indices;

  /** As a {@link Panel} reads them: by four polynomials, and by four cells. */
  private final double[][] toMoments;

  private final double[][] toCells;

  /** Takes the polynomials by degree and then by cell. */
  LineTransform(double[][] values) {
    int count = values.length;
    int cells = values[0].length;
    indices = IntStream.range(0, Math.max(count, cells)).toArray();
    toMoments = new double[(count + HEIGHT - 1) / HEIGHT][HEIGHT * cells];
    toCells = new double[(cells + HEIGHT - 1) / HEIGHT][HEIGHT * count];
    for (int i = 0; i < count; i++) {
      for (int cell = 0; cell < cells; cell++) {
        toMoments[i / HEIGHT][HEIGHT * cell + i % HEIGHT] = values[i][cell];
        toCells[cell / HEIGHT][HEIGHT * i + cell % HEIGHT] = values[i][cell];
      }
    }
  }

  /** So many of the first moments, from a row for each cell. An empty row stands for zeros. */
  double[][] analyse(double[][] line, int count, int width) {
    double[][] moments = new double[count][width];
    Panel panel = new Panel().read(line);
    for (int from = 0, to; from < line.length; from = to + 1) {
      to = from;
      while (to < line.length && line[to].length > 0) {
        to++;
      }
      for (int i = 0; to > from && i < count; i += HEIGHT) {
        panel
            .aim(moments, i, Math.min(HEIGHT, count - i))
            .add(indices, toMoments[i / HEIGHT], from, to, width);
      }
    }
    return moments;
  }

  /** Overwrites the rows of a line, but for empty ones, with a sum of the first polynomials. */
  void synthesize(double[][] coefficients, double[][] line) {
    double[] unwanted = new double[coefficients[0].length];
    double[][] targets = new double[HEIGHT][];
    Panel panel = new Panel().read(coefficients);
    for (int from = 0; from < line.length; from += HEIGHT) {
      boolean any = false;
      for (int t = 0; t < HEIGHT; t++) {
        boolean wanted = from + t < line.length && line[from + t].length > 0;
        targets[t] = wanted ? line[from + t] : unwanted;
        any |= wanted;
      }
      if (any) {
        panel
            .aim(targets, 0, HEIGHT)
            .set(indices, toCells[from / HEIGHT], 0, coefficients.length, unwanted.length);
      }
    }
  }
}

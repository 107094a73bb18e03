package calder.numerics.simulation;

import static calder.numerics.kernel.Panel.HEIGHT;

import calder.numerics.kernel.FlatRows;
import calder.numerics.kernel.Panel;
import calder.numerics.parallel.Crew;
import calder.numerics.probe.Complex;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Sums Σ vᵢ xᵢ over some nodes i, for many functions v and each column x of a block. Results go by
 * column and then by function.
 */
final class NodalFunctionals {
  /** The rows that stay in the first cache while the functions go through them. */
  private static final int RUN = 48;

  /** The panels that are worth handing to another thread. */
  private static final int SHORTEST_RANGE = 4;

  private static final int[] IDENTITY = IntStream.range(0, RUN).toArray();

  /** The rows of the nodes. */
  private final int[] sources;

  private final int count;
  private final Crew crew;

  /**
   * For each four functions, their values as a panel's factors. Real ones have no imaginary parts.
   */
  private final double[][] re;

  private final double[][] im;

  NodalFunctionals(int[] sources, int functions, Crew crew) {
    this.sources = sources;
    count = functions;
    this.crew = crew;
    re = new double[(functions + HEIGHT - 1) / HEIGHT][HEIGHT * sources.length];
    im = new double[re.length][0];
  }

  int count() {
    return count;
  }

  /**
   * Sets a range of functions from the row of each node, laid out as in {@link NodalValues}.
   *
   * @param from a multiple of four
   */
  void set(int from, int to, IntFunction<double[]> rows, boolean real) {
    for (int f = from; f < to && !real; f += HEIGHT) {
      im[f / HEIGHT] = new double[HEIGHT * sources.length];
    }
    for (int i = 0; i < sources.length; i++) {
      double[] row = rows.apply(i);
      for (int f = from; f < to; f++) {
        re[f / HEIGHT][HEIGHT * i + f % HEIGHT] = row[f - from];
        if (!real) {
          im[f / HEIGHT][HEIGHT * i + f % HEIGHT] = row[to - from + f - from];
        }
      }
    }
  }

  Complex[][] of(FlatRows rows, int columns) {
    double[][] byRe = new double[HEIGHT * re.length][rows.width()];
    double[][] byIm = new double[HEIGHT * re.length][rows.width()];
    crew.inRanges(
        re.length,
        SHORTEST_RANGE,
        (from, to) -> {
          Panel panel = new Panel().read(rows);
          for (int first = 0; first < sources.length; first += RUN) {
            int end = Math.min(sources.length, first + RUN);
            for (int p = from; p < to; p++) {
              panel.aim(byRe, HEIGHT * p, HEIGHT).add(sources, re[p], first, end, rows.width());
              if (im[p].length > 0) {
                panel.aim(byIm, HEIGHT * p, HEIGHT).add(sources, im[p], first, end, rows.width());
              }
            }
          }
        });
    Complex[][] sums = new Complex[columns][count];
    for (int c = 0; c < columns; c++) {
      for (int f = 0; f < count; f++) {
        sums[c][f] =
            new Complex(byRe[f][c] - byIm[f][columns + c], byRe[f][columns + c] + byIm[f][c]);
      }
    }
    return sums;
  }

  /** Σ |vᵢ| |xᵢ|, where |z| is |Re z| + |Im z|. */
  double[][] sizes(FlatRows rows, int columns) {
    int width = Panel.padded(columns);
    double[][] sums = new double[HEIGHT * re.length][width];
    crew.inRanges(
        re.length,
        SHORTEST_RANGE,
        (from, to) -> {
          double[][] run = new double[RUN][width];
          double[] factors = new double[HEIGHT * RUN];
          Panel panel = new Panel().read(run);
          for (int first = 0; first < sources.length; first += RUN) {
            int length = Math.min(RUN, sources.length - first);
            for (int i = 0; i < length; i++) {
              absolute(rows.values(), rows.start(sources[first + i]), columns, run[i]);
            }
            for (int p = from; p < to; p++) {
              absolute(p, HEIGHT * first, HEIGHT * length, factors);
              panel.aim(sums, HEIGHT * p, HEIGHT).add(IDENTITY, factors, 0, length, width);
            }
          }
        });
    return IntStream.range(0, columns)
        .mapToObj(c -> Arrays.stream(sums, 0, count).mapToDouble(sum -> sum[c]).toArray())
        .toArray(double[][]::new);
  }

  private static void absolute(double[] values, int start, int columns, double[] sizes) {
    for (int c = 0; c < columns; c++) {
      sizes[c] = Math.abs(values[start + c]) + Math.abs(values[start + columns + c]);
    }
  }

  private void absolute(int p, int first, int length, double[] sizes) {
    boolean real = im[p].length == 0;
    for (int i = 0; i < length; i++) {
      sizes[i] = Math.abs(re[p][first + i]) + (real ? 0 : Math.abs(im[p][first + i]));
    }
  }
}

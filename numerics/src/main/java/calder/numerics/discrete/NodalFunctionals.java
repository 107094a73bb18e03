package calder.numerics.discrete;

import static calder.numerics.kernel.Panel.HEIGHT;

import calder.numerics.dense.Vectors;
import calder.numerics.kernel.FlatRows;
import calder.numerics.kernel.Panel;
import calder.numerics.parallel.Crew;
import calder.numerics.probe.Complex;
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

  /** The sums, and their sizes Σ |vᵢ| |xᵢ|, where |z| is |Re z| + |Im z|. */
  Readout.Sums of(FlatRows rows, int columns) {
    double[][] byRe = new double[HEIGHT * re.length][rows.width()];
    double[][] byIm = new double[byRe.length][rows.width()];
    double[][] bySize = new double[byRe.length][rows.width()];
    crew.inRanges(re.length, SHORTEST_RANGE, (from, to) -> add(rows, from, to, byRe, byIm, bySize));
    Readout.Sums sums = new Readout.Sums(new Complex[columns][count], new double[columns][count]);
    for (int c = 0; c < columns; c++) {
      for (int f = 0; f < count; f++) {
        sums.values()[c][f] =
            new Complex(byRe[f][c] - byIm[f][columns + c], byRe[f][columns + c] + byIm[f][c]);
        sums.sizes()[c][f] = bySize[f][c] + bySize[f][columns + c];
      }
    }
    return sums;
  }

  /** Adds the sums of a range of panels, in one pass over the rows. */
  private void add(
      FlatRows rows, int from, int to, double[][] byRe, double[][] byIm, double[][] bySize) {
    int width = rows.width();
    FlatRows run = FlatRows.zeros(RUN, width);
    double[] factors = new double[HEIGHT * RUN];
    Panel signed = new Panel().read(rows);
    Panel absolute = new Panel().read(run);
    for (int first = 0; first < sources.length; first += RUN) {
      int end = Math.min(sources.length, first + RUN);
      gather(rows, first, end, run);
      Vectors.makeAbsolute(run.values());
      for (int p = from; p < to; p++) {
        signed.aim(byRe, HEIGHT * p, HEIGHT).add(sources, re[p], first, end, width);
        if (im[p].length > 0) {
          signed.aim(byIm, HEIGHT * p, HEIGHT).add(sources, im[p], first, end, width);
        }
        absolute(p, HEIGHT * first, HEIGHT * (end - first), factors);
        absolute.aim(bySize, HEIGHT * p, HEIGHT).add(IDENTITY, factors, 0, end - first, width);
      }
    }
  }

  /** Copies the rows of the sources in [from, to), those that lie end to end at once. */
  private void gather(FlatRows rows, int from, int to, FlatRows run) {
    for (int first = from, end; first < to; first = end) {
      end = first + 1;
      while (end < to && sources[end] == sources[end - 1] + 1) {
        end++;
      }
      System.arraycopy(
          rows.values(),
          rows.start(sources[first]),
          run.values(),
          run.start(first - from),
          run.start(end - first));
    }
  }

  private void absolute(int p, int first, int length, double[] sizes) {
    boolean real = im[p].length == 0;
    for (int i = 0; i < length; i++) {
      sizes[i] = Math.abs(re[p][first + i]) + (real ? 0 : Math.abs(im[p][first + i]));
    }
  }
}

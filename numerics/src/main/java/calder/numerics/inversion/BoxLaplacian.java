package calder.numerics.inversion;

import calder.numerics.dense.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Solves (α + Σ s² DᵀD) x = b on all the places of a lattice, retained or not, where D takes the
 * differences along one axis. Cosines diagonalize DᵀD in z and y, which leaves a tridiagonal system
 * along each line in x. Nothing fills in, so the memory is that of a few images. It is immutable.
 *
 * <p>Values are held as a row for each index of the slowest axis, which turns a transform into a
 * product of matrices. It then changes places with the next axis: (z, y, x), (y, z, x), (x, z, y).
 */
final class BoxLaplacian {
  private final int dimension;
  private final int[] counts;
  private final int places;

  /** By axis, but for x. */
  private final LineTransform[] cosines;

  /** One over the pivots of the tridiagonal systems, by the index in x and then by line. */
  private final double[][] pivots;

  private final double coupling;

  /** Takes α and the scale s of each axis. */
  BoxLaplacian(PixelGrid lattice, double alpha, double[] scales) {
    dimension = lattice.dimension();
    counts = IntStream.range(0, dimension).map(a -> lattice.axis(a).cells()).toArray();
    places = lattice.places();
    cosines = new LineTransform[dimension];
    double[] shifts = {alpha};
    for (int a = 1; a < dimension; a++) {
      int count = counts[a];
      double[][] values = new double[count][count];
      double[] more = new double[shifts.length * count];
      for (int k = 0; k < count; k++) {
        for (int i = 0; i < count; i++) {
          double cosine = StrictMath.cos(Math.PI * k * (i + 0.5) / count);
          values[k][i] = cosine * Math.sqrt((k == 0 ? 1.0 : 2.0) / count);
        }
        double root = 2 * scales[a] * StrictMath.sin(Math.PI * k / (2 * count));
        for (int line = 0; line < shifts.length; line++) {
          more[k * shifts.length + line] = shifts[line] + root * root;
        }
      }
      cosines[a] = new LineTransform(values);
      shifts = more;
    }
    coupling = scales[0] * scales[0];
    pivots = new double[counts[0]][shifts.length];
    for (int i = 0; i < counts[0]; i++) {
      int neighbours = (i > 0 ? 1 : 0) + (i + 1 < counts[0] ? 1 : 0);
      for (int line = 0; line < shifts.length; line++) {
        double eliminated = i == 0 ? 0 : coupling * coupling * pivots[i - 1][line];
        pivots[i][line] = 1 / (shifts[line] + neighbours * coupling - eliminated);
      }
    }
  }

  /** One thread's room for solves. */
  final class Room {
    private final double[][][] rows = new double[dimension][][];
    private final double[][][] results = new double[dimension][][];

    Room() {
      Arrays.setAll(results, a -> new double[a == 0 ? 0 : counts[a]][places / counts[a]]);
      Arrays.setAll(rows, a -> new double[counts[a]][places / counts[a]]);
    }

    /** Overwrites b with x. */
    void solve(double[] values) {
      double[][] slowest = rows[dimension - 1];
      for (int i = 0; i < slowest.length; i++) {
        System.arraycopy(values, i * slowest[i].length, slowest[i], 0, slowest[i].length);
      }
      for (int a = dimension - 1; a > 0; a--) {
        exchange(cosines[a].analyse(rows[a], counts[a], places / counts[a]), a, rows[a - 1], true);
      }
      eliminate(rows[0]);
      double[][] done = rows[0];
      for (int a = 1; a < dimension; a++) {
        exchange(rows[a], a, done, false);
        done = results[a];
        cosines[a].synthesize(rows[a], done);
      }
      for (int i = 0; i < done.length; i++) {
        System.arraycopy(done[i], 0, values, i * done[i].length, done[i].length);
      }
    }
  }

  /** Copies between the layout whose slowest axis is a and that whose slowest is a − 1. */
  private void exchange(double[][] outer, int a, double[][] inner, boolean inwards) {
    if (a == 2) {
      int run = counts[0];
      for (int z = 0; z < outer.length; z++) {
        for (int y = 0; y < inner.length; y++) {
          if (inwards) {
            System.arraycopy(outer[z], y * run, inner[y], z * run, run);
          } else {
            System.arraycopy(inner[y], z * run, outer[z], y * run, run);
          }
        }
      }
      return;
    }
    for (int z = 0; z < outer[0].length / inner.length; z++) {
      for (int y = 0; y < outer.length; y++) {
        double[] row = outer[y];
        int line = z * outer.length + y;
        for (int x = 0, at = z * inner.length; x < inner.length; x++, at++) {
          if (inwards) {
            inner[x][line] = row[at];
          } else {
            row[at] = inner[x][line];
          }
        }
      }
    }
  }

  private void eliminate(double[][] x) {
    for (int i = 0; i < x.length; i++) {
      if (i > 0) {
        Vectors.add(x[i], coupling, x[i - 1]);
      }
      for (int line = 0; line < x[i].length; line++) {
        x[i][line] *= pivots[i][line];
      }
    }
    for (int i = x.length - 2; i >= 0; i--) {
      for (int line = 0; line < x[i].length; line++) {
        x[i][line] += coupling * pivots[i][line] * x[i + 1][line];
      }
    }
  }
}

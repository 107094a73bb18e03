package calder.numerics.consistency;

import calder.numerics.dense.Vectors;
import calder.numerics.inversion.PixelGrid;
import calder.numerics.kernel.Panel;
import calder.numerics.parallel.Interruption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The Fourier transforms of the potentials on a grid's box. From the middle of the box, those of
 * white noise have the covariance k(ξ − η) = Π sinc((ξ − η) · half a side). Cholesky's method with
 * pivoting factors it at its numerical rank, with no work on the cells.
 *
 * @param xi by axis, then by datum
 * @param complex whether q is. If it is real, the real part of its transform is even in ξ and the
 *     imaginary part odd
 */
public record FourierFeatures(double[][] xi, PixelGrid grid, boolean complex)
    implements LinearData.Features {
  /** The variance that is left out, of 1. Its root lies far below what a check allows for. */
  private static final double NEGLIGIBLE = 1e-10;

  /** The rank past which a check would cost more than the inversion. */
  private static final int MOST_RANK = 1000;

  /** Below this, sin t / t has lost more digits than its series leaves out. */
  private static final double SMALL_ANGLE = 1e-3;

  @Override
  public double[][] of(int[] numbers) {
    int[] data = Arrays.stream(numbers).map(number -> number / 2).distinct().sorted().toArray();
    List<Angles> angles =
        IntStream.range(0, xi.length)
            .mapToObj(a -> new Angles(pick(xi[a], data, grid.axis(a).halfLength())))
            .toList();
    List<double[]> even = factor(angles, complex ? 0 : 1);
    List<double[]> odd = complex ? even : factor(angles, -1);
    if (Math.max(even.size(), odd.size()) > MOST_RANK) {
      return new double[0][];
    }
    double[] phase = new double[data.length];
    for (int a = 0; a < xi.length; a++) {
      Vectors.add(phase, 1, pick(xi[a], data, -grid.axis(a).middle()));
    }
    Angles turn = new Angles(phase);
    int[] places = Arrays.stream(numbers).map(n -> Arrays.binarySearch(data, n / 2)).toArray();
    double[][] columns = new double[even.size() + odd.size()][numbers.length];
    for (int k = 0; k < columns.length; k++) {
      boolean real = k < even.size();
      double[] centred = real ? even.get(k) : odd.get(k - even.size());
      for (int i = 0; i < numbers.length; i++) {
        int at = places[i];
        boolean own = real == (numbers[i] % 2 == 0);
        columns[k][i] = centred[at] * (own ? turn.cos[at] : real ? turn.sin[at] : -turn.sin[at]);
      }
    }
    return columns;
  }

  private static double[] pick(double[] values, int[] at, double factor) {
    return Arrays.stream(at).mapToDouble(i -> factor * values[i]).toArray();
  }

  /** The columns of a factor of k(ξ − η) + parity · k(ξ + η). */
  private static List<double[]> factor(List<Angles> angles, int parity) {
    double[] left = new double[angles.get(0).angle.length];
    Arrays.setAll(left, i -> covariance(angles, i, i, parity));
    List<double[]> columns = new ArrayList<>();
    while (columns.size() <= MOST_RANK) {
      Interruption.check();
      // Each column costs the check some products with all the others.
      Panel.foresee(4L * left.length * columns.size());
      int pivot = Vectors.indexOfGreatest(left);
      if (left[pivot] <= NEGLIGIBLE) {
        break;
      }
      double[] column = new double[left.length];
      Arrays.setAll(column, i -> covariance(angles, i, pivot, parity));
      for (double[] earlier : columns) {
        Vectors.add(column, -earlier[pivot], earlier);
      }
      Vectors.scale(column, 1 / Math.sqrt(left[pivot]));
      Vectors.add(left, -1, Vectors.times(column, column));
      left[pivot] = 0;
      columns.add(column);
    }
    return columns;
  }

  private static double covariance(List<Angles> angles, int i, int j, int parity) {
    double direct = 1;
    double mirrored = parity;
    for (Angles axis : angles) {
      direct *= axis.sinc(i, j, -1);
      mirrored *= axis.sinc(i, j, 1);
    }
    return direct + mirrored;
  }

  /** Angles with their sines and cosines. */
  private record Angles(double[] angle, double[] sin, double[] cos) {
    Angles(double[] angle) {
      this(
          angle,
          Arrays.stream(angle).map(StrictMath::sin).toArray(),
          Arrays.stream(angle).map(StrictMath::cos).toArray());
    }

    /** Of the sum or the difference of two. */
    double sinc(int i, int j, int sign) {
      double t = angle[i] + sign * angle[j];
      return Math.abs(t) < SMALL_ANGLE
          ? 1 - t * t / 6
          : (sin[i] * cos[j] + sign * cos[i] * sin[j]) / t;
    }
  }
}

package calder.numerics.inversion.transfer;

import calder.numerics.dense.Vectors;
import calder.numerics.formula.Field;
import calder.numerics.formula.SolidField;
import calder.numerics.inversion.PixelGrid;
import java.util.Arrays;

/** An image as a function with a continuous gradient: a quadratic B-spline for each cell. */
public final class Smoothed {
  private final PixelGrid lattice;
  private final double[] image;

  private Smoothed(PixelGrid lattice, double[] image) {
    this.lattice = lattice;
    this.image = image;
  }

  /**
   * Values below a thousandth of the largest become zero, since a simulation skips the elements on
   * which q vanishes.
   */
  public static Field of(PixelGrid lattice, double[] values) {
    double least = 1e-3 * Vectors.maxAbs(values);
    if (least == 0) {
      return Field.ZERO;
    }
    Smoothed sum =
        new Smoothed(
            lattice, Arrays.stream(values).map(v -> Math.abs(v) < least ? 0 : v).toArray());
    return lattice.dimension() == 2 ? (x, y) -> sum.at(x, y, 0) : (SolidField) sum::at;
  }

  private double at(double x, double y, double z) {
    double across = lattice.axis(0).position(x);
    double up = lattice.axis(1).position(y);
    double deep = lattice.axis(2).position(z);
    int reach = lattice.dimension() - 2;
    double sum = 0;
    for (int k = (int) Math.rint(deep) - reach, last = k + 2 * reach; k <= last; k++) {
      double layer = reach == 0 ? 1 : spline(deep - k);
      for (int near = 0; near < 9; near++) {
        int i = (int) Math.rint(across) + near % 3 - 1;
        int j = (int) Math.rint(up) + near / 3 - 1;
        int cell = lattice.at(i, j, k);
        sum +=
            cell == PixelGrid.NONE ? 0 : image[cell] * spline(across - i) * spline(up - j) * layer;
      }
    }
    return sum;
  }

  private static double spline(double offset) {
    double left = 1.5 - Math.abs(offset);
    return left > 1 ? 0.75 - offset * offset : left * left / 2;
  }
}

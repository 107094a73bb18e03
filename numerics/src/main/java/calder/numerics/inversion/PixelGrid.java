package calder.numerics.inversion;

import calder.numerics.InvalidProblemException;
import calder.numerics.formula.Field;
import calder.numerics.inversion.lattice.Lattice;
import calder.numerics.inversion.lattice.Smoothed;
import java.util.Arrays;
import java.util.stream.Stream;

/**
 * Equal rectangular pixels on a lattice, of which only some are retained. An image holds one value
 * for each retained pixel, in the order of their centres as given.
 */
public final class PixelGrid {
  /** The most pixels along one axis. */
  public static final int MAX_CELLS = calder.numerics.inversion.lattice.Axis.MAX_CELLS;

  private final Lattice lattice;

  /** A region of the plane. */
  @FunctionalInterface
  public interface Domain {
    boolean contains(double x, double y);
  }

  /** Equal cells along one axis, placed by their common middle. */
  public record Axis(double middle, double step, int cells) {
    public Axis {
      onLattice(middle, step, cells);
    }

    /** Refuses what no lattice can have. */
    private static calder.numerics.inversion.lattice.Axis onLattice(
        double middle, double step, int cells) {
      return new calder.numerics.inversion.lattice.Axis(middle, step, cells);
    }
  }

  private PixelGrid(Lattice lattice) {
    this.lattice = lattice;
  }

  /** The pixels whose centres lie in a domain, row by row from the bottom left. */
  public static PixelGrid of(Axis horizontal, Axis vertical, Domain domain) {
    return new PixelGrid(
        Lattice.of(
            Stream.of(horizontal, vertical)
                .map(axis -> Axis.onLattice(axis.middle, axis.step, axis.cells))
                .toList(),
            (x, y, z) -> domain.contains(x, y)));
  }

  /** The pixels of this size with these centres, on the smallest lattice that holds them. */
  public static PixelGrid ofCentres(double[] x, double[] y, double width, double height) {
    return new PixelGrid(Lattice.ofCentres(new double[][] {x, y}, new double[] {width, height}));
  }

  /** The spacing of the lattice that holds these coordinates of centres, rounded or not. */
  public static double spacing(double[] centres) {
    Lattice.requireCells(centres.length, 2);
    double[] sorted = centres.clone();
    Arrays.sort(sorted);
    double span = sorted[sorted.length - 1] - sorted[0];
    if (span == 0) {
      throw new InvalidProblemException("One row or column of centres gives no size of a pixel.");
    }
    double least = span;
    for (int i = 1; i < sorted.length; i++) {
      double step = sorted[i] - sorted[i - 1];
      least = step > span / (2 * MAX_CELLS) ? Math.min(least, step) : least;
    }
    return span / Math.rint(span / least);
  }

  /**
   * Whether these coordinates of centres, rounded or not, lie on a lattice of this spacing, with
   * some next to each other. One row or column of centres has any spacing.
   */
  public static boolean hasSpacing(double[] centres, double step) {
    double[] sorted = centres.clone();
    Arrays.sort(sorted);
    double previous = 0;
    boolean adjacent = false;
    for (double centre : sorted) {
      double position = (centre - sorted[0]) / step;
      double cell = Math.rint(position);
      if (!(Math.abs(position - cell) < 0.25)) {
        return false;
      }
      adjacent |= cell == previous + 1;
      previous = cell;
    }
    return adjacent || previous == 0;
  }

  public Lattice lattice() {
    return lattice;
  }

  /** The number of retained pixels. */
  public int size() {
    return lattice.size();
  }

  public double x(int pixel) {
    return lattice.centre(pixel, 0);
  }

  public double y(int pixel) {
    return lattice.centre(pixel, 1);
  }

  public double pixelWidth() {
    return lattice.step(0);
  }

  public double pixelHeight() {
    return lattice.step(1);
  }

  public double pixelArea() {
    return lattice.cellVolume();
  }

  /**
   * An image as a function with a continuous gradient: a sum of quadratic B-splines, one for each
   * pixel. Values below a thousandth of the largest become zero, since a simulation skips the
   * triangles on which q vanishes.
   */
  public Field smoothed(double[] values) {
    return Smoothed.of(lattice, values);
  }
}

package calder.numerics.inversion;

import calder.numerics.InvalidProblemException;
import calder.numerics.formula.Field;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Equal rectangular pixels on a lattice, of which only some are retained. An image holds one value
 * for each retained pixel, in the order of their centres as given.
 */
public final class PixelGrid {
  /** The most pixels along one axis. */
  public static final int MAX_CELLS = 2000;

  static final int NONE = -1;

  /** How far, in pixels, a centre may lie from the lattice. */
  private static final double OFF_LATTICE = 1e-3;

  private final Axis horizontal;
  private final Axis vertical;
  private final int[] columns;
  private final int[] rows;

  /** The pixel at {@code row * horizontal.cells + column}, or {@link #NONE}. */
  private final int[] lattice;

  /** A region of the plane. */
  @FunctionalInterface
  public interface Domain {
    boolean contains(double x, double y);
  }

  /** Equal cells along one axis, placed by their common middle. */
  public record Axis(double middle, double step, int cells) {
    public Axis {
      if (cells < 1 || cells > MAX_CELLS) {
        throw new InvalidProblemException(
            "The grid has %s pixels along one axis. The limit is %s.".formatted(cells, MAX_CELLS));
      }
      if (!(step > 1e-11 * Math.abs(middle) && Double.isFinite(step))) {
        throw new InvalidProblemException(
            "The pixels are too small for their distance from the origin. Use fewer cells.");
      }
    }

    double centre(int cell) {
      return middle + (cell - (cells - 1) / 2.0) * step;
    }

    double halfLength() {
      return cells * step / 2;
    }

    private Axis coarsened(double factor) {
      int fewer = (int) Math.ceil(cells / factor);
      return new Axis(middle, step * cells / fewer, fewer);
    }

    private static Axis through(double[] centres, double step) {
      double least = Double.POSITIVE_INFINITY;
      double greatest = Double.NEGATIVE_INFINITY;
      for (double centre : centres) {
        least = Math.min(least, centre);
        greatest = Math.max(greatest, centre);
      }
      return new Axis((least + greatest) / 2, step, (int) ((greatest - least) / step + 1.5));
    }

    /** A coordinate in cells from the centre of the first. */
    private double position(double coordinate) {
      return (coordinate - middle) / step + (cells - 1) / 2.0;
    }

    private int cell(double centre) {
      double position = position(centre);
      if (!(Math.abs(position - Math.rint(position)) < OFF_LATTICE)) {
        throw new InvalidProblemException(
            "The pixel centre %s is not on a lattice of spacing %s.".formatted(centre, step));
      }
      return (int) Math.rint(position);
    }
  }

  private PixelGrid(Axis horizontal, Axis vertical, int[] columns, int[] rows) {
    this.horizontal = horizontal;
    this.vertical = vertical;
    this.columns = columns;
    this.rows = rows;
    lattice = new int[horizontal.cells * vertical.cells];
    Arrays.fill(lattice, NONE);
    for (int pixel = 0; pixel < columns.length; pixel++) {
      if (at(columns[pixel], rows[pixel]) != NONE) {
        throw new InvalidProblemException(
            "The grid has the pixel at (%s, %s) twice.".formatted(x(pixel), y(pixel)));
      }
      lattice[rows[pixel] * horizontal.cells + columns[pixel]] = pixel;
    }
  }

  /** The pixels whose centres lie in a domain, row by row from the bottom left. */
  public static PixelGrid of(Axis horizontal, Axis vertical, Domain domain) {
    int width = horizontal.cells;
    double pixels = share(horizontal, vertical, domain) * width * vertical.cells;
    Heap.requireForInversion((long) pixels, 1, Penalty.H1);
    int[] kept =
        IntStream.range(0, width * vertical.cells)
            .filter(i -> domain.contains(horizontal.centre(i % width), vertical.centre(i / width)))
            .toArray();
    requirePixels(kept.length);
    return new PixelGrid(
        horizontal,
        vertical,
        Arrays.stream(kept).map(i -> i % width).toArray(),
        Arrays.stream(kept).map(i -> i / width).toArray());
  }

  /** Roughly what part of the lattice lies in a domain. */
  private static double share(Axis horizontal, Axis vertical, Domain domain) {
    int samples = 16;
    int inside = 0;
    for (int i = 1; i < 2 * samples; i += 2) {
      for (int j = 1; j < 2 * samples; j += 2) {
        double x = horizontal.centre(i * horizontal.cells / (2 * samples));
        double y = vertical.centre(j * vertical.cells / (2 * samples));
        inside += domain.contains(x, y) ? 1 : 0;
      }
    }
    return (double) inside / (samples * samples);
  }

  /** The pixels of this size with these centres, on the smallest lattice that holds them. */
  public static PixelGrid ofCentres(double[] x, double[] y, double width, double height) {
    requirePixels(x.length);
    Axis horizontal = Axis.through(x, width);
    Axis vertical = Axis.through(y, height);
    int[] columns = new int[x.length];
    int[] rows = new int[x.length];
    for (int pixel = 0; pixel < x.length; pixel++) {
      columns[pixel] = horizontal.cell(x[pixel]);
      rows[pixel] = vertical.cell(y[pixel]);
    }
    return new PixelGrid(horizontal, vertical, columns, rows);
  }

  /** The spacing of the lattice that holds these coordinates of centres, rounded or not. */
  public static double spacing(double[] centres) {
    requirePixels(centres.length);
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

  private static void requirePixels(int count) {
    if (count == 0) {
      throw new InvalidProblemException(
          "No pixel has its centre in the domain. Use more cells, or a box that covers the mesh.");
    }
  }

  /** The number of retained pixels. */
  public int size() {
    return columns.length;
  }

  public double x(int pixel) {
    return horizontal.centre(columns[pixel]);
  }

  public double y(int pixel) {
    return vertical.centre(rows[pixel]);
  }

  public double pixelWidth() {
    return horizontal.step;
  }

  public double pixelHeight() {
    return vertical.step;
  }

  public double pixelArea() {
    return horizontal.step * vertical.step;
  }

  /**
   * An image as a function with a continuous gradient: a sum of quadratic B-splines, one for each
   * pixel. Values below a thousandth of the largest become zero, since a simulation skips the
   * triangles on which q vanishes.
   */
  public Field smoothed(double[] values) {
    double least = 1e-3 * Vectors.maxAbs(values);
    if (least == 0) {
      return Field.ZERO;
    }
    double[] image = Arrays.stream(values).map(v -> Math.abs(v) < least ? 0 : v).toArray();
    return (x, y) -> {
      double across = horizontal.position(x);
      double up = vertical.position(y);
      double sum = 0;
      for (int near = 0; near < 9; near++) {
        int column = (int) Math.rint(across) + near % 3 - 1;
        int row = (int) Math.rint(up) + near / 3 - 1;
        int pixel = at(column, row);
        sum += pixel == NONE ? 0 : image[pixel] * spline(across - column) * spline(up - row);
      }
      return sum;
    };
  }

  private static double spline(double offset) {
    double left = 1.5 - Math.abs(offset);
    return left > 1 ? 0.75 - offset * offset : left * left / 2;
  }

  Axis horizontal() {
    return horizontal;
  }

  Axis vertical() {
    return vertical;
  }

  /** The pixel at a place of the lattice, or {@link #NONE}. */
  int at(int column, int row) {
    boolean inside = column >= 0 && column < horizontal.cells && row >= 0 && row < vertical.cells;
    return inside ? lattice[row * horizontal.cells + column] : NONE;
  }

  /** The pixel so many columns to the right and rows up, or {@link #NONE}. */
  int neighbour(int pixel, int right, int up) {
    return at(columns[pixel] + right, rows[pixel] + up);
  }

  /** The same region in pixels that are about {@code factor} times as long. */
  PixelGrid coarsened(double factor) {
    return of(horizontal.coarsened(factor), vertical.coarsened(factor), this::covers);
  }

  /** Whether a point lies in a retained pixel. */
  private boolean covers(double x, double y) {
    int column = (int) Math.round(horizontal.position(x));
    return at(column, (int) Math.round(vertical.position(y))) != NONE;
  }
}

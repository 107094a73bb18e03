package calder.numerics.dense;

import calder.numerics.kernel.Panel;
import calder.numerics.parallel.Crew;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Products of matrices that are arrays of rows, on {@link Panel}. Every sum runs in the order of
 * its index, so neither the tiles nor the crew change a bit.
 */
public final class Products {
  /** The columns of a tile of long rows. */
  private static final int TILE = 256;

  /** The rows of B that stay in the processor's cache while every row of A passes them. */
  private static final int DEPTH = 192;

  /** The short rows that are worth handing to another thread. */
  private static final int SHORT_ROWS = 16 * DEPTH;

  private static final int[] IN_ORDER = IntStream.range(0, DEPTH).toArray();

  private Products() {}

  /** A B. */
  public static double[][] of(double[][] a, double[][] b, Crew crew) {
    double[][] c = new double[a.length][b[0].length];
    add(c, a, b, crew);
    return c;
  }

  /** C += A B, where the rows of B may be long. A may have more columns than B has rows. */
  public static void add(double[][] c, double[][] a, double[][] b, Crew crew) {
    if (c.length == 0 || b.length == 0) {
      return;
    }
    int length = c[0].length;
    crew.inRanges(
        (length + TILE - 1) / TILE,
        4,
        (first, last) -> {
          double[][] sums = new double[c.length][TILE];
          double[][] sources = new double[Math.min(DEPTH, b.length)][TILE];
          for (int from = first * TILE; from < Math.min(length, last * TILE); from += TILE) {
            int width = Math.min(TILE, length - from);
            copy(c, 0, from, sums, c.length, width);
            for (int k = 0; k < b.length; k += DEPTH) {
              int depth = Math.min(DEPTH, b.length - k);
              copy(b, k, from, sources, depth, width);
              addTile(sums, a, 0, k, sources, depth, Panel.padded(width));
            }
            for (int row = 0; row < c.length; row++) {
              System.arraycopy(sums[row], 0, c[row], from, width);
            }
          }
        });
  }

  private static void copy(
      double[][] rows, int first, int from, double[][] to, int count, int width) {
    for (int row = 0; row < count; row++) {
      System.arraycopy(rows[first + row], from, to[row], 0, width);
    }
  }

  /** The rows of A from {@code first} to {@code last}, times a B of many short rows. */
  public static double[][] ofRows(double[][] a, int first, int last, double[][] b) {
    double[][] c = new double[last - first][b[0].length];
    for (int k = 0; k < b.length; k += DEPTH) {
      double[][] sources = Arrays.copyOfRange(b, k, Math.min(b.length, k + DEPTH));
      addTile(c, a, first, k, sources, sources.length, b[0].length);
    }
    return c;
  }

  /** Y x, for a Y of many short rows. They may be longer than x. */
  public static double[] times(double[][] y, double[] x, Crew crew) {
    double[] product = new double[y.length];
    crew.inRanges(
        y.length,
        SHORT_ROWS,
        (from, to) -> {
          for (int row = from; row < to; row++) {
            product[row] = Vectors.dot(x, y[row]);
          }
        });
    return product;
  }

  /** Yᵀ x, for a Y of many short rows. */
  public static double[] combineRows(double[] x, double[][] y, Crew crew) {
    int length = Crew.rangeLength(y.length, SHORT_ROWS);
    double[][] parts = new double[(y.length + length - 1) / length][];
    crew.inRanges(
        y.length, SHORT_ROWS, (from, to) -> parts[from / length] = combineRows(x, y, from, to));
    for (int part = 1; part < parts.length; part++) {
      Vectors.add(parts[0], 1, parts[part]);
    }
    return parts[0];
  }

  private static double[] combineRows(double[] x, double[][] y, int from, int to) {
    double[] sum = new double[y[0].length];
    Vectors.addAll(
        sum, Arrays.copyOfRange(x, from, to), Arrays.copyOfRange(y, from, to), 0, sum.length);
    return sum;
  }

  /** X Xᵀ, row after row. */
  public static double[] gram(double[][] x, Crew crew) {
    int size = x.length;
    double[] gram = new double[size * size];
    int block = 64;
    crew.forEach(
        (size + block - 1) / block,
        part -> {
          int from = part * block;
          int count = Math.min(block, size - from);
          double[][] sums = new double[size - from][Panel.padded(count)];
          double[][] columns = new double[DEPTH][sums[0].length];
          for (int k = 0; k < x[0].length; k += DEPTH) {
            int depth = Math.min(DEPTH, x[0].length - k);
            for (int row = 0; row < count; row++) {
              for (int i = 0; i < depth; i++) {
                columns[i][row] = x[from + row][k + i];
              }
            }
            addTile(sums, x, from, k, columns, depth, sums[0].length);
          }
          mirror(sums, from, from, gram, size);
        });
    return gram;
  }

  /**
   * The first {@code size} rows and columns of Yᵀ D Y, row after row, for a Y of many short rows
   * and a diagonal D.
   */
  public static double[] gramOfColumns(double[][] y, double[] diagonal, int size, Crew crew) {
    // The work of a row grows with the square of its length.
    int shortest = size > 64 ? SHORT_ROWS / 4 : SHORT_ROWS;
    int length = Crew.rangeLength(y.length, shortest);
    double[][][] parts = new double[(y.length + length - 1) / length][size][y[0].length];
    crew.inRanges(
        y.length,
        shortest,
        (from, to) -> addLowerGram(parts[from / length], y, diagonal, from, to));
    for (int part = 1; part < parts.length; part++) {
      for (int row = 0; row < size; row++) {
        Vectors.add(parts[0][row], 1, parts[part][row]);
      }
    }
    double[] gram = new double[size * size];
    mirror(parts[0], 0, 0, gram, size);
    return gram;
  }

  private static void addLowerGram(
      double[][] sums, double[][] y, double[] diagonal, int from, int to) {
    int depth = DEPTH / 4;
    Panel panel = new Panel();
    double[] factors = new double[Panel.HEIGHT * depth];
    for (int first = from; first < to; first += depth) {
      double[][] sources = Arrays.copyOfRange(y, first, Math.min(to, first + depth));
      double[] scales = Arrays.copyOfRange(diagonal, first, first + sources.length);
      for (int row = 0; row < sums.length; row += Panel.HEIGHT) {
        int height = Math.min(Panel.HEIGHT, sums.length - row);
        Panel.packAcross(scales, sources, 0, sources.length, row, height, factors);
        int width = Math.min(y[0].length, Panel.padded(Math.max(8, row + height)));
        panel.aim(sums, row, height).read(sources).add(IN_ORDER, factors, 0, sources.length, width);
      }
    }
  }

  /**
   * Writes a block into a symmetric matrix that is stored row after row: its entries on and below
   * the diagonal, and their mirror images.
   */
  public static void mirror(double[][] block, int top, int left, double[] matrix, int size) {
    for (int row = top; row < top + block.length; row++) {
      for (int column = left; column <= Math.min(row, left + block[0].length - 1); column++) {
        matrix[row * size + column] = block[row - top][column - left];
        matrix[column * size + row] = block[row - top][column - left];
      }
    }
  }

  /** Adds to C the block of A with its corner at (top, left), times a few sources. */
  private static void addTile(
      double[][] c, double[][] a, int top, int left, double[][] sources, int depth, int width) {
    Panel panel = new Panel();
    double[] factors = new double[Panel.HEIGHT * depth];
    for (int row = 0; row < c.length; row += Panel.HEIGHT) {
      int height = Math.min(Panel.HEIGHT, c.length - row);
      for (int t = 0; t < height; t++) {
        Panel.pack(1, a[top + row + t], left, depth, t, factors);
      }
      panel.aim(c, row, height).read(sources).add(IN_ORDER, factors, 0, depth, width);
    }
  }
}

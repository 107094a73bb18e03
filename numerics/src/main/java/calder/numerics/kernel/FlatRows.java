package calder.numerics.kernel;

import calder.numerics.InvalidProblemException;
import java.util.Arrays;
import java.util.Locale;

/**
 * Rows that lie end to end in one array. Rows with near indices are then near in memory, wherever
 * the collector moves them, and a {@link Panel} finds them with less work than in arrays of their
 * own.
 */
public record FlatRows(double[] values, int width) {
  /**
   * The mask of every place in the array. The kernels apply it, which tells Java that adding a few
   * columns cannot overflow, and spares an instruction for each vector.
   */
  static final int PLACES = (1 << 30) - 1;

  public static FlatRows zeros(int count, int width) {
    if ((long) count * width > PLACES) {
      throw new InvalidProblemException(
          String.format(
              Locale.ROOT,
              "%,d unknowns in %,d columns are past the limit of 2³⁰ numbers in a block. Use a coarser mesh"
                  + " or a lower degree.",
              count,
              width));
    }
    return new FlatRows(new double[count * width], width);
  }

  /** The place of a row's first entry. */
  public int start(int row) {
    return row * width;
  }

  /** Zeroes the rows in [from, to). */
  public void clear(int from, int to) {
    Arrays.fill(values, start(from), start(to), 0);
  }
}

package calder.numerics.inversion.operator;

import calder.numerics.inversion.DataTerm;
import calder.numerics.inversion.Memo;
import calder.numerics.inversion.Observations;
import calder.numerics.inversion.Operator;
import calder.numerics.inversion.PixelGrid;
import calder.numerics.parallel.Crew;
import java.util.Arrays;

/**
 * A misfit |A q − d|² + rest that is at its rank already, as that of a survey or of a Gauss-Newton
 * step is. The array is not copied.
 *
 * @param rest the part of the misfit that no image changes
 * @param count how many real numbers the data had before they were reduced
 */
public record ReducedObservations(
    PixelGrid lattice,
    int channels,
    Operator operator,
    double[] target,
    double rest,
    int count,
    double bandwidth)
    implements Observations {
  /** The share of a cell's squared sensitivity that does not count as a change. */
  private static final double NEGLIGIBLE = 1e-3;

  private static final int WITNESSES = 16;

  @Override
  public DataTerm reduce(Memo memo, Crew crew) {
    return new DataTerm(lattice, channels, operator, target, rest, count, crew);
  }

  /**
   * For each cell, the norm of the change in the weighted data per unit of ∫ Re q placed there. The
   * rows fall in size, so the sum ends once several in a row have changed no cell.
   */
  public double[] sensitivity() {
    double[] squares = new double[lattice.size()];
    for (int count = 1, idle = 0; count <= operator.rank() && idle < WITNESSES; count++) {
      double[] last = new double[count];
      last[count - 1] = 1;
      boolean changed = add(squares, operator.leading(count).applyTransposed(last, Crew.ALONE));
      idle = changed ? 0 : idle + 1;
    }
    return Arrays.stream(squares).map(sum -> Math.sqrt(sum) / lattice.cellVolume()).toArray();
  }

  private static boolean add(double[] squares, double[] row) {
    boolean changed = false;
    for (int cell = 0; cell < squares.length; cell++) {
      squares[cell] += row[cell] * row[cell];
      changed |= row[cell] * row[cell] > NEGLIGIBLE * squares[cell];
    }
    return changed;
  }
}

package calder.numerics.inversion.operator;

import calder.numerics.inversion.DataTerm;
import calder.numerics.inversion.Memo;
import calder.numerics.inversion.Observations;
import calder.numerics.inversion.PixelGrid;
import calder.numerics.parallel.Crew;
import java.util.Arrays;

/**
 * A misfit |A q − d|² + rest whose few weighted rows are written out, as those of a survey or of a
 * Gauss-Newton step are. The arrays are not copied.
 *
 * @param rows reduced to their rank and of falling size, each with an entry for each channel and
 *     cell
 * @param rest the part of the misfit that no image changes
 * @param count how many real numbers the data had before they were reduced
 */
public record DenseObservations(
    PixelGrid lattice,
    int channels,
    double[][] rows,
    double[] target,
    double rest,
    int count,
    double bandwidth)
    implements Observations {
  @Override
  public DataTerm reduce(Memo memo, Crew crew) {
    return new DataTerm(lattice, channels, new DenseOperator(rows), target, rest, count, crew);
  }

  /** For each cell, the norm of the change in the weighted data per unit of ∫ Re q placed there. */
  public double[] sensitivity() {
    double[] squares = new double[lattice().size()];
    for (double[] row : rows) {
      for (int cell = 0; cell < squares.length; cell++) {
        squares[cell] += row[cell] * row[cell];
      }
    }
    return Arrays.stream(squares).map(sum -> Math.sqrt(sum) / lattice().cellVolume()).toArray();
  }
}

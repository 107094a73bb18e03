package calder.numerics.sparse;

import calder.numerics.NumericalException;
import calder.numerics.parallel.Crew;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixSparseCSC;

/**
 * The factor of a symmetric matrix that may be indefinite or complex: the signed {@link
 * SparseCholesky} factor of its {@link ComplexMatrix#realForm real form}. A solve with it takes as
 * many operations as one in complex arithmetic.
 *
 * <p>It pivots by delay. An unknown whose pivot is too small for a stable elimination, as where a
 * part of a domain resonates by itself, moves to the end of the order, and the matrix is factored
 * again. That adds one row to the factor, and happens to few matrices.
 */
public final class SymmetricFactor {
  /** Each attempt cures at least the first small pivot on each path of the elimination tree. */
  private static final int MOST_ATTEMPTS = 40;

  private final SparseCholesky factor;
  private final int parts;

  private SymmetricFactor(SparseCholesky factor, int parts) {
    this.factor = factor;
    this.parts = parts;
  }

  /**
   * Factors a matrix.
   *
   * @param counts those of its real part, in the order to start from
   * @throws NumericalException if no order gives a stable elimination, as for a singular matrix
   */
  public static SymmetricFactor of(ComplexMatrix matrix, ColumnCounts counts, Crew crew) {
    int parts = matrix.parts();
    DMatrixSparseCSC real = matrix.realForm();
    ColumnCounts current = parts == 1 ? counts : new ColumnCounts(real, split(counts.order, parts));
    for (int attempt = 0; attempt < MOST_ATTEMPTS; attempt++) {
      SparseCholesky factor = new SparseCholesky.Analysis(current).factorSigned(real, crew);
      boolean[] small = factor.smallPivots(real);
      int[] delayed = Arrays.stream(current.order).filter(unknown -> small[unknown]).toArray();
      if (delayed.length == 0) {
        return new SymmetricFactor(factor, parts);
      }
      IntStream others = Arrays.stream(current.order).filter(unknown -> !small[unknown]);
      int[] order = IntStream.concat(others, Arrays.stream(delayed)).toArray();
      if (Arrays.equals(order, current.order)) {
        break;
      }
      current = new ColumnCounts(real, order);
    }
    throw new NumericalException("The matrix of the equation is singular to working precision.");
  }

  /** The numbers of the real unknowns, or of their rows, in place of the complex ones. */
  private static int[] split(int[] numbers, int parts) {
    int[] split = new int[parts * numbers.length];
    Arrays.setAll(split, k -> parts * numbers[k / parts] + k % parts);
    return split;
  }

  private boolean[] split(boolean[] marks) {
    boolean[] split = new boolean[parts * marks.length];
    for (int k = 0; k < split.length; k++) {
      split[k] = marks[k / parts];
    }
    return split;
  }

  /** The factor of the real form itself. */
  public SparseCholesky ofRealForm() {
    return factor;
  }

  /**
   * As {@link SparseCholesky#forward}. For a complex matrix, the first half of each row holds the
   * real parts and the second half the imaginary parts.
   */
  public Substitution forward(boolean[] sources, int[] rowOf) {
    // The real form gives conj(A z), so the sweep conjugates the right-hand sides.
    return factor
        .forward(split(sources), split(rowOf, parts), unknown -> unknown % parts == 0 ? 1 : -1)
        .onParts(parts);
  }

  /** As {@link SparseCholesky#backward}, on the same rows. */
  public Substitution backward(boolean[] wanted, int[] rowOf) {
    return factor.backward(split(wanted), split(rowOf, parts)).onParts(parts);
  }

  /** As {@link SparseCholesky#visited}, where an unknown may come twice. */
  public int[] visited(boolean[] unknowns) {
    return Arrays.stream(factor.visited(split(unknowns))).map(k -> k / parts).toArray();
  }
}

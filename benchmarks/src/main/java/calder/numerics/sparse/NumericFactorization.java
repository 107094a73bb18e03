package calder.numerics.sparse;

import calder.numerics.parallel.Crew;
import java.util.Arrays;
import org.ejml.data.DMatrixSparseCSC;

/** The numeric half of a {@link SymmetricFactor}, with the search for small pivots. */
public final class NumericFactorization implements Runnable {
  private final DMatrixSparseCSC real;
  private final SparseCholesky.Analysis analysis;

  /** Analyses the matrix in the order that its factor ended with. */
  public NumericFactorization(ComplexMatrix matrix, SymmetricFactor factor) {
    real = matrix.realForm();
    boolean[] all = new boolean[real.numCols];
    Arrays.fill(all, true);
    analysis = new SparseCholesky.Analysis(real, factor.ofRealForm().visited(all));
  }

  @Override
  public void run() {
    analysis.factorSigned(real, Crew.ALONE).smallPivots(real);
  }
}

package calder.numerics.inversion;

import calder.numerics.NumericalException;
import calder.numerics.parallel.Crew;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.ejml.interfaces.decomposition.SingularValueDecomposition_F64;

/** The singular values of the complex Fourier matrix W E, which is never formed. */
public final class Spectrum {
  /** The size, relative to the largest, of the smallest singular value that is given. */
  public static final double SMALLEST = 1e-11;

  /** The same for a solid, and for a survey. */
  public static final double ROUGH = 1e-5;

  private Spectrum() {}

  /** The singular values above {@link #SMALLEST}, largest first. */
  public static double[] of(PixelGrid grid, FourierData data) {
    // In a solid, thousands of values lie above the planar limit.
    double smallest = grid.dimension() == 2 ? SMALLEST : ROUGH;
    double tolerance = (grid.dimension() == 2 ? 1e-3 : 1e-2) * smallest;
    PixelGrid.requireMemory(grid.dimension(), grid.size(), 2, true);
    return of(new FourierObservations(grid, data, 2, tolerance), smallest);
  }

  /**
   * The singular values of any observations, down to a share of the largest. With two channels they
   * are those of the complex matrix.
   */
  public static double[] of(Observations observations, double smallest) {
    DataTerm term = observations.reduce(Memo.NONE, Crew.ALONE);
    double[] gram = term.kernel(images -> {}, term.workspace());
    double[] all =
        smallest < ROUGH ? singularValues(squareRoot(gram, term.rank())) : roots(gram, term.rank());
    // As a map of real and imaginary parts, a complex matrix has each singular value twice.
    int copies = term.channels();
    return IntStream.range(0, Math.min(all.length / copies, term.lattice().size()))
        .mapToDouble(index -> all[all.length - 1 - copies * index])
        .filter(value -> value > smallest * all[all.length - 1])
        .toArray();
  }

  /**
   * The square roots of the eigenvalues of G, smallest first. They are good to 1e-8 of the largest.
   */
  private static double[] roots(double[] gram, int size) {
    EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(size, false, true);
    require(eigen.decompose(DMatrixRMaj.wrap(size, size, gram)));
    return IntStream.range(0, size)
        .mapToDouble(i -> Math.sqrt(Math.max(0, eigen.getEigenvalue(i).real)))
        .sorted()
        .toArray();
  }

  /**
   * A matrix B with Bᵀ B = G. The rows of G fall in size over many decades, and scaling them to one
   * size first saves the small eigenvalues from the rounding errors of the large.
   */
  private static DMatrixRMaj squareRoot(double[] gram, int size) {
    double[] scale = new double[size];
    Arrays.setAll(scale, i -> Math.sqrt(Math.max(gram[i * size + i], Double.MIN_NORMAL)));
    DMatrixRMaj scaled = new DMatrixRMaj(size, size);
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        scaled.set(i, j, (gram[i * size + j] + gram[j * size + i]) / 2 / scale[i] / scale[j]);
      }
    }
    EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(size, true, true);
    require(eigen.decompose(scaled));
    DMatrixRMaj root = new DMatrixRMaj(size, size);
    for (int i = 0; i < size; i++) {
      double value = eigen.getEigenvalue(i).real;
      // What rounding leaves of a zero would become a singular value of 1e-8.
      double length = value > 1e-13 ? Math.sqrt(value) : 0;
      for (int j = 0; j < size; j++) {
        root.set(i, j, length * eigen.getEigenVector(i).get(j) * scale[j]);
      }
    }
    return root;
  }

  /** Smallest first. */
  private static double[] singularValues(DMatrixRMaj matrix) {
    SingularValueDecomposition_F64<DMatrixRMaj> svd =
        DecompositionFactory_DDRM.svd(false, false, true);
    require(svd.decompose(matrix));
    return Arrays.stream(svd.getSingularValues(), 0, matrix.numRows).sorted().toArray();
  }

  private static void require(boolean converged) {
    if (!converged) {
      throw new NumericalException("The iteration for the singular values did not converge.");
    }
  }
}

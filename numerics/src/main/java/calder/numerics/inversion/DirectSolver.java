package calder.numerics.inversion;

import calder.numerics.dense.Vectors;
import calder.numerics.sparse.SparseCholesky;
import org.jspecify.annotations.Nullable;

/**
 * Minimizes |A q − d|² + λ qᵀ H q without bounds:
 *
 * <pre>q = H⁻¹ Aᵀ y / λ,   (I + K/λ) y = d,   K = A H⁻¹ Aᵀ</pre>
 *
 * Once H is factored and K is known, a λ costs one small dense factor and one sparse solve.
 */
final class DirectSolver implements Solver {
  private static final int MAX_REFINEMENTS = 5;

  private final DataTerm data;
  private final Regularizer regularizer;
  private final SparseCholesky factor;
  private final double[] kernel;

  DirectSolver(DataTerm data, Regularizer regularizer, Memo memo) {
    this.data = data;
    this.regularizer = regularizer;
    factor = regularizer.factor(data.crew());
    kernel = memo.recall(Memo.Part.KERNEL, () -> data.kernel(factor, data.workspace()));
  }

  private DirectSolver(DataTerm data, DirectSolver other) {
    this.data = data;
    regularizer = other.regularizer;
    factor = other.factor;
    kernel = other.kernel;
  }

  @Override
  public Solver withData(DataTerm other) {
    return new DirectSolver(other, this);
  }

  @Override
  public Solution solve(double lambda, Stopping stopping, @Nullable Start start) {
    ShiftedKernel shifted = new ShiftedKernel(kernel, data.rank(), lambda);
    double[] image = new double[data.unknowns()];
    double[] y = new double[data.rank()];
    double[] error = data.target();
    for (int round = 0; ; round++) {
      double[] yStep = shifted.solve(error);
      double[] imageStep = data.applyTransposed(yStep);
      factor.solve(imageStep);
      Vectors.add(y, 1, yStep);
      Vectors.add(image, 1 / lambda, imageStep);
      double[] residual = data.residual(image);
      error = Vectors.scaled(-1, residual);
      Vectors.add(error, -1, y);
      // Since λ H q = Aᵀ y, the duality gap is |d − A q − y|².
      double misfit = Vectors.dot(residual, residual);
      double penalty = regularizer.value(image);
      double gap = data.relative(Vectors.dot(error, error), misfit + lambda * penalty);
      if (gap <= 1e-6 * stopping.tolerance() || round == MAX_REFINEMENTS) {
        Fit fit = new Fit(lambda, misfit + data.rest(), penalty, shifted.degreesOfFreedom());
        return new Solution(image, data.lattice().size(), fit, 0, gap, stopping);
      }
    }
  }

  @Override
  public Fit fit(double lambda) {
    ShiftedKernel shifted = new ShiftedKernel(kernel, data.rank(), lambda);
    double[] y = shifted.solve(data.target());
    double penalty = 0;
    for (int i = 0; i < kernel.length; i++) {
      penalty += y[i / y.length] / lambda * kernel[i] * y[i % y.length] / lambda;
    }
    return new Fit(lambda, Vectors.dot(y, y) + data.rest(), penalty, shifted.degreesOfFreedom());
  }
}

package calder.numerics.inversion;

import calder.numerics.Heap;
import calder.numerics.dense.Vectors;
import java.util.Arrays;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/**
 * Minimizes with bounds or a total variation by one {@link Splitting} for each λ. It factors no
 * sparse matrix, so its time and memory grow about as the cells do.
 */
final class SplittingMethod implements Minimizer {
  static final Stopping ROUGHLY = new Stopping(1e-3, 100);

  private final Regularizer regularizer;
  private final Copies copies;

  private final DataTerm operator;
  private double @Nullable [] kernel;

  SplittingMethod(DataTerm data, Regularizer regularizer, Prior prior, Memo memo) {
    this.regularizer = regularizer;
    PixelGrid lattice = data.lattice();
    Heap.require(
        Splitting.bytes(lattice, prior.channels()) + data.bytes(),
        "An inversion on %s %ss".formatted(lattice.size(), PixelGrid.cellName(lattice.dimension())),
        "Use fewer cells");
    copies = new Copies(lattice, prior);
    operator = data;
    // A quadratic penalty seldom gets here.
    if (!regularizer.isQuadratic()) {
      kernel = memo.recall(Memo.Part.KERNEL, this::kernel);
    }
  }

  /** A (BᵀB)⁻¹ Aᵀ, which depends on neither λ nor ρ. */
  private synchronized double[] kernel() {
    if (kernel == null) {
      kernel =
          operator.kernel(images -> copies.solve(images, operator.crew()), operator.workspace());
    }
    return kernel;
  }

  @Override
  public Solution minimize(DataTerm data, double lambda, Stopping stopping, @Nullable Start start) {
    Splitting run =
        new Splitting(
            data, regularizer, copies, kernel(), lambda, start == null ? null : start.image());
    Solution found = run.minimize(stopping);
    Fit fit = found.fit();
    return new Solution(
        found.image(),
        data.lattice().size(),
        new Fit(lambda, fit.misfit(), fit.penalty(), degreesOfFreedom(data, run, fit)),
        found.iterations(),
        found.gap(),
        stopping);
  }

  /**
   * Hutchinson's estimate of the trace, from how the fit follows one fixed pattern of signs that is
   * added to the data. One is enough, since the rows of A nearly diagonalize the derivative.
   */
  private static double degreesOfFreedom(DataTerm data, Splitting run, Fit fit) {
    double size = Math.sqrt((fit.objective() - data.rest()) / data.rank()) / 2;
    if (!(size > 0)) {
      return 0;
    }
    Random random = new Random(1);
    double[] signs = new double[data.rank()];
    Arrays.setAll(signs, row -> random.nextBoolean() ? 1 : -1);
    double[] target = data.target();
    Vectors.add(target, size, signs);
    double before = Vectors.dot(signs, run.residual());
    run.changeData(data.withTarget(target));
    run.minimize(ROUGHLY);
    double trace = data.rank() + (Vectors.dot(signs, run.residual()) - before) / size;
    return Math.max(1, Math.min(data.rank(), trace));
  }
}

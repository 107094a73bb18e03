package calder.numerics.inversion;

import calder.numerics.dense.Vectors;
import calder.numerics.sparse.SparseCholesky;
import java.util.Arrays;

/**
 * Solves H Δq + Aᵀ Δy = f and A Δq − Δy = −e, for a sparse H and the few dense rows A of a {@link
 * DataTerm}, by the Woodbury identity and iterative refinement.
 */
final class NewtonSystem {
  private static final int MAX_REFINEMENTS = 4;

  private final DataTerm data;
  private final LatticeMatrix hessian;
  private final SparseCholesky factor;
  private final LeadingKernel.Factored leading;
  private final ShiftedKernel kernel;

  /** Δq and Δy. */
  record Step(double[] image, double[] residual) {}

  /** A step, and the square of the error that it leaves in the second equation. */
  record Refined(Step step, double error) {}

  NewtonSystem(DataTerm data, LatticeMatrix hessian, LeadingKernel kernels) {
    this.data = data;
    this.hessian = hessian;
    factor = hessian.factor(data.crew());
    leading = kernels.of(data, factor);
    kernel = leading.kernel;
  }

  ShiftedKernel kernel() {
    return kernel;
  }

  /** Solves, and refines until the error in the second equation has a square below a bound. */
  Refined solve(double[] f, double[] e, double negligible) {
    Step step = solveOnce(f, e);
    double previous = Double.POSITIVE_INFINITY;
    for (int round = 0; ; round++) {
      double[] eLeft = data.apply(step.image);
      Vectors.add(eLeft, -1, step.residual);
      Vectors.add(eLeft, 1, e);
      double error = Vectors.dot(eLeft, eLeft);
      if (error <= negligible || error > previous / 4 || round == MAX_REFINEMENTS) {
        return new Refined(step, error);
      }
      previous = error;
      double[] fLeft = f.clone();
      Vectors.add(fLeft, -1, hessian.times(step.image));
      Vectors.add(fLeft, -1, data.applyTransposed(step.residual));
      Step more = solveOnce(fLeft, eLeft);
      Vectors.add(step.image, 1, more.image);
      Vectors.add(step.residual, 1, more.residual);
    }
  }

  Step solveOnce(double[] f, double[] e) {
    // The rows beyond the kernel hardly resist the step, so their Δy is e.
    double[] residual = e.clone();
    Arrays.fill(residual, 0, kernel.size(), 0);
    double[] image = f.clone();
    Vectors.add(image, -1, data.applyTransposed(residual));
    factor.solveHalf(image, data.crew());
    double[] right = leading.apply(image);
    Vectors.add(right, 1, e);
    double[] y = kernel.solve(right);
    System.arraycopy(y, 0, residual, 0, y.length);
    Vectors.add(image, -1, leading.applyTransposed(y));
    factor.solveRest(image, data.crew());
    return new Step(image, residual);
  }
}

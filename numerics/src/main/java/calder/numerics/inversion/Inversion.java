package calder.numerics.inversion;

import calder.numerics.InvalidProblemException;

/**
 * Recovers q on a grid from Fourier data, by minimizing |W(Eq − F)|² + λ · penalty(q) within
 * bounds. It is immutable, so any number of threads may solve with one at once.
 *
 * <pre>{@code
 * Inversion inversion = Inversion.of(grid, data, new Prior(Penalty.H1, Bounds.NON_NEGATIVE, false));
 * double[] image = inversion.solve(1e-8, Stopping.DEFAULT).re();
 * }</pre>
 */
public final class Inversion {
  private final Solver solver;

  private Inversion(PixelGrid grid, FourierData data, Prior prior, Memo memo) {
    Heap.requireForInversion(grid.size(), prior.channels(), prior.penalty());
    Modes modes = new Modes(grid, data, prior.channels(), DataTerm.TOLERANCE);
    double[] reduced =
        memo.recall(
            Memo.Part.REDUCED_DATA, () -> new Reduction(modes).of(data, DataTerm.TOLERANCE));
    DataTerm term = new DataTerm(modes, reduced);
    Regularizer regularizer = new Regularizer(prior.penalty(), grid, prior.channels());
    solver =
        prior.isIterative()
            ? new IterativeSolver(term, regularizer, prior.bounds())
            : new DirectSolver(term, regularizer, memo);
  }

  public static Inversion of(PixelGrid grid, FourierData data, Prior prior) {
    return of(grid, data, prior, Memo.NONE);
  }

  /** The same, with the costly parts kept in or taken from a memo. */
  public static Inversion of(PixelGrid grid, FourierData data, Prior prior, Memo memo) {
    return new Inversion(grid, data, prior, memo);
  }

  public Solution solve(double lambda, Stopping stopping) {
    if (!(lambda > 0 && Double.isFinite(lambda))) {
      throw new InvalidProblemException("lambda must be above zero.");
    }
    return solver.solve(lambda, stopping);
  }
}

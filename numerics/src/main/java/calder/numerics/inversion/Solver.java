package calder.numerics.inversion;

import org.jspecify.annotations.Nullable;

/** Minimizes misfit + λ · penalty for any λ. Several threads may use one at once. */
interface Solver {
  /**
   * The most voxels for which a sparse factor in each iteration is as quick as splitting. It is
   * then preferred, since it counts the degrees of freedom exactly.
   */
  int FEW_VOXELS = 4000;

  /** The method that suits a problem. */
  static Solver of(DataTerm data, Regularizer regularizer, Prior prior, Memo memo) {
    if (!prior.isIterative()) {
      return new DirectSolver(data, regularizer, memo);
    }
    return data.lattice().dimension() == 2 || data.lattice().size() <= FEW_VOXELS
        ? IterativeSolver.interiorPoint(data, regularizer, prior.bounds())
        : IterativeSolver.splitting(data, regularizer, prior, memo);
  }

  /** The minimizer. */
  Solution solve(double lambda, Stopping stopping, @Nullable Start start);

  /** When a solve that only serves to choose λ may stop. */
  default Stopping roughly() {
    return Stopping.DEFAULT;
  }

  /** The figures of the minimizer, accurately enough to choose λ. */
  default Fit fit(double lambda) {
    return solve(lambda, roughly(), null).fit();
  }

  /** Does ahead what the first {@link #solve} would have to, so that another thread can. */
  default void prepare() {}

  /** The solver for other data of the same operator. It shares all that does not depend on them. */
  Solver withData(DataTerm other);
}

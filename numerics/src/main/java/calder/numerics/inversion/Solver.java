package calder.numerics.inversion;

/** Minimizes misfit + λ · penalty for any λ. Several threads may use one at once. */
interface Solver {
  Solution solve(double lambda, Stopping stopping);

  /** The figures of the minimizer, accurately enough to choose λ. */
  Fit fit(double lambda);
}

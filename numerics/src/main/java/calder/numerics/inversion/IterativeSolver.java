package calder.numerics.inversion;

import java.util.Optional;

/** Minimizes with bounds or a total variation, by one run of {@link InteriorPoint} for each λ. */
record IterativeSolver(DataTerm data, Regularizer regularizer, Bounds bounds) implements Solver {
  private static final Stopping ROUGHLY = new Stopping(1e-4, 100);

  @Override
  public Solution solve(double lambda, Stopping stopping) {
    if (data.signal() == 0 && bounds.clamp(0) == 0) {
      double[] zero = new double[data.modes().unknowns()];
      Fit fit = new Fit(lambda, data.rest(), 0, 0);
      return new Solution(zero, data.grid().size(), fit, 0, 0, stopping);
    }
    Optional<Solution> flat =
        regularizer.isQuadratic()
            ? Optional.empty()
            : FlatImage.ifOptimal(data, regularizer, bounds, lambda, stopping);
    return flat.orElseGet(
        () -> new InteriorPoint(data, regularizer, bounds, lambda).minimize(stopping));
  }

  @Override
  public Fit fit(double lambda) {
    return solve(lambda, ROUGHLY).fit();
  }
}

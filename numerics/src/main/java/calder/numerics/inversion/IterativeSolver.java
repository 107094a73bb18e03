package calder.numerics.inversion;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Minimizes with bounds or a total variation. A {@link Minimizer} always gets there. Before it
 * runs, a short way is tried: {@link ActiveSet} for a quadratic penalty, and {@link FlatImage} for
 * a total variation.
 */
record IterativeSolver(
    DataTerm data, Regularizer regularizer, Bounds bounds, Minimizer method, Stopping roughly)
    implements Solver {
  /** A sparse factor in each of a dozen or two iterations. It suits planes. */
  static Solver interiorPoint(DataTerm data, Regularizer regularizer, Bounds bounds) {
    Minimizer method =
        new Minimizer() {
          @Override
          public Solution minimize(
              DataTerm term, double lambda, Stopping stopping, @Nullable Start start) {
            Solution found =
                new InteriorPoint(term, regularizer, bounds, lambda, start).minimize(stopping);
            // A start that lies far from the minimizer can stall it, which its own start does not.
            boolean stalled = !found.converged() && found.iterations() < stopping.maxIterations();
            return stalled && start != null ? minimize(term, lambda, stopping, null) : found;
          }

          @Override
          public void prepare() {
            regularizer.pattern();
          }
        };
    return new IterativeSolver(data, regularizer, bounds, method, new Stopping(1e-4, 100));
  }

  /** Hundreds of sweeps and no factor. It suits solids. */
  static Solver splitting(DataTerm data, Regularizer regularizer, Prior prior, Memo memo) {
    Minimizer method = new SplittingMethod(data, regularizer, prior, memo);
    return new IterativeSolver(data, regularizer, prior.bounds(), method, SplittingMethod.ROUGHLY);
  }

  @Override
  public Solution solve(double lambda, Stopping stopping, @Nullable Start start) {
    if (data.signal() == 0 && bounds.clamp(0) == 0) {
      double[] zero = new double[data.unknowns()];
      Fit fit = new Fit(lambda, data.rest(), 0, 0);
      return new Solution(zero, data.lattice().size(), fit, 0, 0, stopping);
    }
    return shortWay(lambda, stopping, start)
        .orElseGet(() -> method.minimize(data, lambda, stopping, start));
  }

  private Optional<Solution> shortWay(double lambda, Stopping stopping, @Nullable Start start) {
    if (!regularizer.isQuadratic()) {
      return FlatImage.ifOptimal(data, regularizer, bounds, lambda, stopping);
    }
    return new ActiveSet(data, regularizer, bounds, lambda, start).minimize(stopping);
  }

  @Override
  public void prepare() {
    if (!regularizer.isQuadratic()) {
      method.prepare();
    }
  }

  @Override
  public Solver withData(DataTerm other) {
    return new IterativeSolver(other, regularizer, bounds, method, roughly);
  }
}

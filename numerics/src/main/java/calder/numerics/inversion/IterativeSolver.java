package calder.numerics.inversion;

import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Minimizes with bounds or a total variation: by one run of a {@link Minimizer} for each λ, unless
 * the minimizer is constant.
 *
 * @param roughly when a run that only serves to choose λ may stop
 * @param rough those runs by their λ, since one of them may be all that the caller then asks for
 */
record IterativeSolver(
    DataTerm data,
    Regularizer regularizer,
    Bounds bounds,
    Minimizer method,
    Stopping roughly,
    Map<Double, Solution> rough)
    implements Solver {
  private IterativeSolver(
      DataTerm data, Regularizer regularizer, Bounds bounds, Minimizer method, Stopping roughly) {
    this(data, regularizer, bounds, method, roughly, new ConcurrentHashMap<>());
  }

  /** A sparse factor in each of a few dozen iterations. It suits planes. */
  static Solver interiorPoint(DataTerm data, Regularizer regularizer, Bounds bounds) {
    Minimizer method =
        new Minimizer() {
          @Override
          public Solution minimize(
              DataTerm term, double lambda, Stopping stopping, double @Nullable [] start) {
            return new InteriorPoint(term, regularizer, bounds, lambda).minimize(stopping);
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
  public Solution solve(double lambda, Stopping stopping, double @Nullable [] start) {
    Solution known = start == null && stopping.equals(roughly) ? rough.get(lambda) : null;
    if (known != null) {
      return known;
    }
    if (data.signal() == 0 && bounds.clamp(0) == 0) {
      double[] zero = new double[data.unknowns()];
      Fit fit = new Fit(lambda, data.rest(), 0, 0);
      return new Solution(zero, data.lattice().size(), fit, 0, 0, stopping);
    }
    Optional<Solution> flat =
        regularizer.isQuadratic()
            ? Optional.empty()
            : FlatImage.ifOptimal(data, regularizer, bounds, lambda, stopping);
    return flat.orElseGet(() -> method.minimize(data, lambda, stopping, start));
  }

  @Override
  public Fit fit(double lambda) {
    Solution solution = solve(lambda, roughly, null);
    rough.put(lambda, solution);
    return solution.fit();
  }

  @Override
  public void prepare() {
    method.prepare();
  }

  @Override
  public Solver withData(DataTerm other) {
    return new IterativeSolver(other, regularizer, bounds, method, roughly);
  }
}

package calder.numerics.inversion;

import java.util.Comparator;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Rough minimizers of one inversion for one λ after another. Each starts from the nearest that is
 * known, so it depends on those before it, and a path belongs to one caller.
 */
public final class LambdaPath {
  private final Inversion inversion;
  private final NavigableMap<Double, Solution> known = new TreeMap<>();

  private final @Nullable Start start;

  /** A path whose first minimizer has a start, if one is given. */
  public LambdaPath(Inversion inversion, @Nullable Start start) {
    this.start = start;
    this.inversion = inversion;
  }

  /** The figures of the minimizer, accurately enough to choose λ. */
  public Fit fit(double lambda) {
    if (!inversion.prior().isIterative()) {
      return inversion.fit(lambda);
    }
    Solution near = nearest(lambda);
    Start from = near == null ? start : Start.at(near);
    Solution solution =
        from == null
            ? inversion.solve(lambda, inversion.roughly())
            : inversion.solve(lambda, inversion.roughly(), from);
    known.put(lambda, solution);
    return solution.fit();
  }

  /**
   * Solves the same problem on this lattice or a finer one, from the path.
   *
   * @param lambda on the path's lattice
   */
  public Solution finish(Inversion fine, double lambda, Stopping stopping) {
    Solution near = nearest(lambda);
    PixelGrid lattice = inversion.lattice();
    if (near != null
        && fine == inversion
        && known.containsKey(lambda)
        && stopping.equals(fine.roughly())) {
      return near;
    }
    return fine.solve(
        lambda / fine.prior().penalty().growth(lattice, fine.lattice()),
        stopping,
        near == null ? null : Start.at(near).moved(lattice, fine.lattice()));
  }

  private @Nullable Solution nearest(double lambda) {
    return known.entrySet().stream()
        .min(Comparator.comparing(e -> Math.max(e.getKey() / lambda, lambda / e.getKey())))
        .map(Map.Entry::getValue)
        .orElse(null);
  }
}

package calder.numerics.inversion;

import java.util.function.Supplier;

/** Somewhere to keep the costly parts of an {@link Inversion}, which do not depend on λ. */
@FunctionalInterface
public interface Memo {
  /** Keeps nothing. */
  Memo NONE = (part, build) -> build.get();

  /** What can be kept. */
  enum Part {
    /** Depends on the grid, the Fourier data with their weights, and whether q is complex. */
    REDUCED_DATA,
    /** Of a survey. It depends on no more than the reduced data do. */
    SENSITIVITY,
    /**
     * Depends on the same and on the penalty and whether there are bounds, but not on the values of
     * the Fourier data.
     */
    KERNEL
  }

  /** Returns what {@code build} gives, or gave before. */
  double[] recall(Part part, Supplier<double[]> build);
}

package calder.numerics.inversion;

import org.jspecify.annotations.Nullable;

/** A way to minimize with bounds or a total variation, for any data of one operator. */
interface Minimizer {
  Solution minimize(DataTerm data, double lambda, Stopping stopping, @Nullable Start start);

  /** See {@link Solver#prepare}. */
  default void prepare() {}
}

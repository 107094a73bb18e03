package calder.numerics.inversion.solver;

import calder.numerics.inversion.Solution;
import calder.numerics.inversion.Stopping;
import calder.numerics.inversion.operator.DataTerm;
import org.jspecify.annotations.Nullable;

/** A way to minimize with bounds or a total variation, for any data of one operator. */
interface Minimizer {
  Solution minimize(DataTerm data, double lambda, Stopping stopping, double @Nullable [] start);
}

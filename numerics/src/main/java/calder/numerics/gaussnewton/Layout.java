package calder.numerics.gaussnewton;

import java.util.List;
import java.util.function.Supplier;

/** Which boundary values and sensors gave each trace. */
interface Layout {
  int power();

  /**
   * Arranges some traces in groups, each of which has solves of its own. Any thread may make one.
   */
  List<Supplier<Group>> groups(List<Trace> traces, Shortcuts shortcuts, boolean complex);

  /** Whether a trace whose imaginary parts are all zero has none. */
  boolean allowsReal();

  /** The wavenumber of the finest detail that the data can hold, or 0 if that is not known. */
  double bandwidth();
}

package calder.numerics.forward;

import calder.numerics.probe.Frequency;
import org.jspecify.annotations.Nullable;

/** One branch of the probe at a frequency. It has one {@link Curve}. */
record Trace(Frequency xi, int branch) {
  Trace opposite() {
    return new Trace(xi.opposite(), branch);
  }

  // A record's own two are slow to start, as in Frequency.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Trace trace && branch == trace.branch && xi.equals(trace.xi);
  }

  @Override
  public int hashCode() {
    return 31 * xi.hashCode() + branch;
  }
}

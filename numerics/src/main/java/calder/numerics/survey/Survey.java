package calder.numerics.survey;

import java.util.List;

/**
 * Boundary values to apply, and what to read of each solution. For a drive f and one of its sensors
 * g, the reading is ∫ g ∂u/∂ν ds, where −Δu + q uᵖ = 0 and u = ε f on the boundary.
 */
public sealed interface Survey permits Instrument, ProbeSurvey {
  /** The power p. */
  int power();

  List<BoundaryFunction> drives();

  /** The sensors that read the solution of a drive. */
  List<BoundaryFunction> sensors(int drive);

  /** The number of consecutive drives that make up one probe, and are of use only together. */
  default int branches() {
    return 1;
  }

  /** A drive's probe, as a message names it. */
  default String name(int drive) {
    return "drive " + drive;
  }

  /** What {@link #name} names, as a message calls it. */
  default String noun() {
    return "drive";
  }
}

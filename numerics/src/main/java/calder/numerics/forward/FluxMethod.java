package calder.numerics.forward;

/** How one flux was found. */
public enum FluxMethod {
  /** From an approximant of the series in ε. Its steps are the terms. */
  SERIES,
  /** From the fluxes of other frequencies on its line through 0. Its steps are those fluxes. */
  INTERPOLATION,
  /** By Newton's method from the solution of the linear problem. */
  NEWTON,
  /** By Newton's method from solutions at smaller ε. Its steps are the iterations on the way. */
  CONTINUATION,
  /** By fixed-point iteration. */
  FIXED_POINT
}

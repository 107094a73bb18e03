package calder.numerics.probe;

/** A way to choose boundary values f and test functions v₀ so that Σ c v₀ fᵖ = exp(−iξ·x). */
public enum Family {
  /** v₀ = 1 and p complex boundary functions. */
  POLARIZATION,
  /** One complex boundary function, and an exponential v₀. */
  TEST_FUNCTION,
  /** v₀ = 1 and real boundary functions. */
  REAL
}

package calder.numerics.formula;

/** A real function on the plane. It may be called from several threads at once. */
@FunctionalInterface
public interface Field {
  /** The field that vanishes everywhere. */
  Field ZERO = (x, y) -> 0;

  double at(double x, double y);
}

package calder.numerics.survey;

import calder.numerics.probe.Complex;

/** A drive or a sensor: a complex function on the boundary. Any thread may call it. */
@FunctionalInterface
public interface BoundaryFunction {
  /** The constant 1. */
  BoundaryFunction ONE = (x, y, z) -> Complex.ONE;

  /** The value at a point. On a plane, z is 0. */
  Complex at(double x, double y, double z);
}

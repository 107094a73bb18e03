package calder.numerics.discrete;

import calder.numerics.block.PointValues;
import calder.numerics.probe.Complex;

/**
 * The sensors of a block of columns. Each reads ε·linear + ∫ q uᵖ v dx, with a function v of its
 * own. Arrays go by column and then by sensor.
 */
public interface Readout extends AutoCloseable {
  /** The integrals ∫ q s v dx, and their sizes before any cancellation. */
  record Sums(Complex[][] values, double[][] sizes) {}

  Complex linear(int column, int sensor);

  Sums read(PointValues s);

  /**
   * G s, which may use the work of a {@link #read} of s if that was the last use of the operators.
   */
  PointValues respond(PointValues s);

  /** The size of ∫ q a b v dx before any cancellation. */
  double[][] bound(PointValues a, PointValues b);

  /** Closes it and gives the sensors of some of its columns. */
  Readout keep(int[] columns);

  @Override
  void close();
}

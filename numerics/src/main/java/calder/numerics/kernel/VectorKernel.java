package calder.numerics.kernel;

import static calder.numerics.kernel.FlatRows.PLACES;

import java.lang.invoke.VarHandle;
import java.util.Objects;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * {@link PlainKernel} with a vector in place of each number. Eight sums fit the registers of AVX2,
 * and sixteen those of AVX-512. The methods are flat and no larger, since Java 17 boxes the vectors
 * of a method that passes its limit of inlining. Only {@link Kernels} and the launcher name this
 * class, and the build compiles it apart.
 *
 * <p>It checks its own indices, once a row, since {@link Kernels} turns the vectors' checks off.
 */
final class VectorKernel implements Kernel {
  private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();

  private static final boolean MANY_REGISTERS = LANES >= 8;

  private final Kernel rest = new PlainKernel();

  @Override
  public boolean isWide() {
    return MANY_REGISTERS;
  }

  @Override
  public void run(
      Panel panel, int[] sources, double[] factors, int from, int to, int first, int end) {
    Objects.checkFromIndexSize(panel.firstAt, end, panel.first.length);
    Objects.checkFromIndexSize(panel.secondAt, end, panel.second.length);
    Objects.checkFromIndexSize(panel.thirdAt, end, panel.third.length);
    Objects.checkFromIndexSize(panel.fourthAt, end, panel.fourth.length);
    int c = first;
    for (; MANY_REGISTERS && c + 4 * LANES <= end; c += 4 * LANES) {
      four(panel, sources, factors, from, to, c);
    }
    for (; c + 2 * LANES <= end; c += 2 * LANES) {
      two(panel, sources, factors, from, to, c);
    }
    if (c + LANES <= end) {
      one(panel, sources, factors, from, to, c);
      c += LANES;
    }
    if (c < end) {
      rest.run(panel, sources, factors, from, to, c, end);
    }
  }

  private static void four(Panel panel, int[] sources, double[] factors, int from, int to, int c) {
    DoubleVector a0 = DoubleVector.zero(SPECIES);
    DoubleVector a1 = a0;
    DoubleVector a2 = a0;
    DoubleVector a3 = a0;
    DoubleVector b0 = a0;
    DoubleVector b1 = a0;
    DoubleVector b2 = a0;
    DoubleVector b3 = a0;
    DoubleVector d0 = a0;
    DoubleVector d1 = a0;
    DoubleVector d2 = a0;
    DoubleVector d3 = a0;
    DoubleVector e0 = a0;
    DoubleVector e1 = a0;
    DoubleVector e2 = a0;
    DoubleVector e3 = a0;
    double[] row;
    int at;
    if (!panel.fromZero) {
      row = panel.first;
      at = (panel.firstAt + c) & PLACES;
      a0 = DoubleVector.fromArray(SPECIES, row, at);
      a1 = DoubleVector.fromArray(SPECIES, row, at + LANES);
      a2 = DoubleVector.fromArray(SPECIES, row, at + 2 * LANES);
      a3 = DoubleVector.fromArray(SPECIES, row, at + 3 * LANES);
      row = panel.second;
      at = (panel.secondAt + c) & PLACES;
      b0 = DoubleVector.fromArray(SPECIES, row, at);
      b1 = DoubleVector.fromArray(SPECIES, row, at + LANES);
      b2 = DoubleVector.fromArray(SPECIES, row, at + 2 * LANES);
      b3 = DoubleVector.fromArray(SPECIES, row, at + 3 * LANES);
      row = panel.third;
      at = (panel.thirdAt + c) & PLACES;
      d0 = DoubleVector.fromArray(SPECIES, row, at);
      d1 = DoubleVector.fromArray(SPECIES, row, at + LANES);
      d2 = DoubleVector.fromArray(SPECIES, row, at + 2 * LANES);
      d3 = DoubleVector.fromArray(SPECIES, row, at + 3 * LANES);
      row = panel.fourth;
      at = (panel.fourthAt + c) & PLACES;
      e0 = DoubleVector.fromArray(SPECIES, row, at);
      e1 = DoubleVector.fromArray(SPECIES, row, at + LANES);
      e2 = DoubleVector.fromArray(SPECIES, row, at + 2 * LANES);
      e3 = DoubleVector.fromArray(SPECIES, row, at + 3 * LANES);
    }
    double[][] rows = panel.rows;
    double[] flat = panel.flat;
    int stride = panel.stride;
    for (int k = from; k < to; k++) {
      int source = sources[k];
      row = stride == 0 ? rows[source] : flat;
      at = (source * stride + c) & PLACES;
      Objects.checkIndex(at + 4 * LANES - 1, row.length);
      DoubleVector w = DoubleVector.fromArray(SPECIES, row, at);
      DoubleVector x = DoubleVector.fromArray(SPECIES, row, at + LANES);
      DoubleVector y = DoubleVector.fromArray(SPECIES, row, at + 2 * LANES);
      DoubleVector z = DoubleVector.fromArray(SPECIES, row, at + 3 * LANES);
      DoubleVector factor = DoubleVector.broadcast(SPECIES, factors[4 * k]);
      a0 = w.fma(factor, a0);
      a1 = x.fma(factor, a1);
      a2 = y.fma(factor, a2);
      a3 = z.fma(factor, a3);
      factor = DoubleVector.broadcast(SPECIES, factors[4 * k + 1]);
      b0 = w.fma(factor, b0);
      b1 = x.fma(factor, b1);
      b2 = y.fma(factor, b2);
      b3 = z.fma(factor, b3);
      factor = DoubleVector.broadcast(SPECIES, factors[4 * k + 2]);
      d0 = w.fma(factor, d0);
      d1 = x.fma(factor, d1);
      d2 = y.fma(factor, d2);
      d3 = z.fma(factor, d3);
      factor = DoubleVector.broadcast(SPECIES, factors[4 * k + 3]);
      e0 = w.fma(factor, e0);
      e1 = x.fma(factor, e1);
      e2 = y.fma(factor, e2);
      e3 = z.fma(factor, e3);
    }
    VarHandle.loadLoadFence();
    row = panel.first;
    at = (panel.firstAt + c) & PLACES;
    a0.intoArray(row, at);
    a1.intoArray(row, at + LANES);
    a2.intoArray(row, at + 2 * LANES);
    a3.intoArray(row, at + 3 * LANES);
    row = panel.second;
    at = (panel.secondAt + c) & PLACES;
    b0.intoArray(row, at);
    b1.intoArray(row, at + LANES);
    b2.intoArray(row, at + 2 * LANES);
    b3.intoArray(row, at + 3 * LANES);
    row = panel.third;
    at = (panel.thirdAt + c) & PLACES;
    d0.intoArray(row, at);
    d1.intoArray(row, at + LANES);
    d2.intoArray(row, at + 2 * LANES);
    d3.intoArray(row, at + 3 * LANES);
    row = panel.fourth;
    at = (panel.fourthAt + c) & PLACES;
    e0.intoArray(row, at);
    e1.intoArray(row, at + LANES);
    e2.intoArray(row, at + 2 * LANES);
    e3.intoArray(row, at + 3 * LANES);
  }

  private static void two(Panel panel, int[] sources, double[] factors, int from, int to, int c) {
    DoubleVector a0 = DoubleVector.zero(SPECIES);
    DoubleVector a1 = a0;
    DoubleVector b0 = a0;
    DoubleVector b1 = a0;
    DoubleVector d0 = a0;
    DoubleVector d1 = a0;
    DoubleVector e0 = a0;
    DoubleVector e1 = a0;
    double[] row;
    int at;
    if (!panel.fromZero) {
      row = panel.first;
      at = (panel.firstAt + c) & PLACES;
      a0 = DoubleVector.fromArray(SPECIES, row, at);
      a1 = DoubleVector.fromArray(SPECIES, row, at + LANES);
      row = panel.second;
      at = (panel.secondAt + c) & PLACES;
      b0 = DoubleVector.fromArray(SPECIES, row, at);
      b1 = DoubleVector.fromArray(SPECIES, row, at + LANES);
      row = panel.third;
      at = (panel.thirdAt + c) & PLACES;
      d0 = DoubleVector.fromArray(SPECIES, row, at);
      d1 = DoubleVector.fromArray(SPECIES, row, at + LANES);
      row = panel.fourth;
      at = (panel.fourthAt + c) & PLACES;
      e0 = DoubleVector.fromArray(SPECIES, row, at);
      e1 = DoubleVector.fromArray(SPECIES, row, at + LANES);
    }
    double[][] rows = panel.rows;
    double[] flat = panel.flat;
    int stride = panel.stride;
    for (int k = from; k < to; k++) {
      int source = sources[k];
      row = stride == 0 ? rows[source] : flat;
      at = (source * stride + c) & PLACES;
      Objects.checkIndex(at + 2 * LANES - 1, row.length);
      DoubleVector x = DoubleVector.fromArray(SPECIES, row, at);
      DoubleVector y = DoubleVector.fromArray(SPECIES, row, at + LANES);
      DoubleVector factor = DoubleVector.broadcast(SPECIES, factors[4 * k]);
      a0 = x.fma(factor, a0);
      a1 = y.fma(factor, a1);
      factor = DoubleVector.broadcast(SPECIES, factors[4 * k + 1]);
      b0 = x.fma(factor, b0);
      b1 = y.fma(factor, b1);
      factor = DoubleVector.broadcast(SPECIES, factors[4 * k + 2]);
      d0 = x.fma(factor, d0);
      d1 = y.fma(factor, d1);
      factor = DoubleVector.broadcast(SPECIES, factors[4 * k + 3]);
      e0 = x.fma(factor, e0);
      e1 = y.fma(factor, e1);
    }
    VarHandle.loadLoadFence();
    row = panel.first;
    at = (panel.firstAt + c) & PLACES;
    a0.intoArray(row, at);
    a1.intoArray(row, at + LANES);
    row = panel.second;
    at = (panel.secondAt + c) & PLACES;
    b0.intoArray(row, at);
    b1.intoArray(row, at + LANES);
    row = panel.third;
    at = (panel.thirdAt + c) & PLACES;
    d0.intoArray(row, at);
    d1.intoArray(row, at + LANES);
    row = panel.fourth;
    at = (panel.fourthAt + c) & PLACES;
    e0.intoArray(row, at);
    e1.intoArray(row, at + LANES);
  }

  private static void one(Panel panel, int[] sources, double[] factors, int from, int to, int c) {
    DoubleVector a = DoubleVector.zero(SPECIES);
    DoubleVector b = a;
    DoubleVector d = a;
    DoubleVector e = a;
    double[] row;
    int at;
    if (!panel.fromZero) {
      row = panel.first;
      at = (panel.firstAt + c) & PLACES;
      a = DoubleVector.fromArray(SPECIES, row, at);
      row = panel.second;
      at = (panel.secondAt + c) & PLACES;
      b = DoubleVector.fromArray(SPECIES, row, at);
      row = panel.third;
      at = (panel.thirdAt + c) & PLACES;
      d = DoubleVector.fromArray(SPECIES, row, at);
      row = panel.fourth;
      at = (panel.fourthAt + c) & PLACES;
      e = DoubleVector.fromArray(SPECIES, row, at);
    }
    double[][] rows = panel.rows;
    double[] flat = panel.flat;
    int stride = panel.stride;
    for (int k = from; k < to; k++) {
      int source = sources[k];
      row = stride == 0 ? rows[source] : flat;
      at = (source * stride + c) & PLACES;
      Objects.checkIndex(at + LANES - 1, row.length);
      DoubleVector x = DoubleVector.fromArray(SPECIES, row, at);
      DoubleVector factor = DoubleVector.broadcast(SPECIES, factors[4 * k]);
      a = x.fma(factor, a);
      factor = DoubleVector.broadcast(SPECIES, factors[4 * k + 1]);
      b = x.fma(factor, b);
      factor = DoubleVector.broadcast(SPECIES, factors[4 * k + 2]);
      d = x.fma(factor, d);
      factor = DoubleVector.broadcast(SPECIES, factors[4 * k + 3]);
      e = x.fma(factor, e);
    }
    VarHandle.loadLoadFence();
    row = panel.first;
    at = (panel.firstAt + c) & PLACES;
    a.intoArray(row, at);
    row = panel.second;
    at = (panel.secondAt + c) & PLACES;
    b.intoArray(row, at);
    row = panel.third;
    at = (panel.thirdAt + c) & PLACES;
    d.intoArray(row, at);
    row = panel.fourth;
    at = (panel.fourthAt + c) & PLACES;
    e.intoArray(row, at);
  }
}

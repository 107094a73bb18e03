package calder.numerics.kernel;

import static calder.numerics.kernel.FlatRows.PLACES;

import java.lang.invoke.VarHandle;

/**
 * Keeps the sums of two columns in scalar registers. It runs on any Java, and warms up at once. The
 * fence after each loop keeps Java from holding the targets in registers that the loop needs.
 */
final class PlainKernel implements Kernel {
  @Override
  public void run(
      Panel panel, int[] sources, double[] factors, int from, int to, int first, int end) {
    int c = first;
    for (; c + 2 <= end; c += 2) {
      two(panel, sources, factors, from, to, c);
    }
    if (c < end) {
      one(panel, sources, factors, from, to, c);
    }
  }

  private static void two(Panel panel, int[] sources, double[] factors, int from, int to, int c) {
    boolean zero = panel.fromZero;
    int places = zero ? 0 : PLACES;
    double[] row = zero ? Panel.ZEROS : panel.first;
    int at = (panel.firstAt + c) & places;
    double a0 = row[at];
    double a1 = row[at + 1];
    row = zero ? Panel.ZEROS : panel.second;
    at = (panel.secondAt + c) & places;
    double b0 = row[at];
    double b1 = row[at + 1];
    row = zero ? Panel.ZEROS : panel.third;
    at = (panel.thirdAt + c) & places;
    double d0 = row[at];
    double d1 = row[at + 1];
    row = zero ? Panel.ZEROS : panel.fourth;
    at = (panel.fourthAt + c) & places;
    double e0 = row[at];
    double e1 = row[at + 1];
    double[][] rows = panel.rows;
    double[] flat = panel.flat;
    int stride = panel.stride;
    for (int k = from; k < to; k++) {
      row = stride == 0 ? rows[sources[k]] : flat;
      at = sources[k] * stride + c;
      double x = row[at];
      double y = row[at + 1];
      double factor = factors[4 * k];
      a0 = Math.fma(x, factor, a0);
      a1 = Math.fma(y, factor, a1);
      factor = factors[4 * k + 1];
      b0 = Math.fma(x, factor, b0);
      b1 = Math.fma(y, factor, b1);
      factor = factors[4 * k + 2];
      d0 = Math.fma(x, factor, d0);
      d1 = Math.fma(y, factor, d1);
      factor = factors[4 * k + 3];
      e0 = Math.fma(x, factor, e0);
      e1 = Math.fma(y, factor, e1);
    }
    VarHandle.loadLoadFence();
    row = panel.first;
    at = (panel.firstAt + c) & PLACES;
    row[at] = a0;
    row[at + 1] = a1;
    row = panel.second;
    at = (panel.secondAt + c) & PLACES;
    row[at] = b0;
    row[at + 1] = b1;
    row = panel.third;
    at = (panel.thirdAt + c) & PLACES;
    row[at] = d0;
    row[at + 1] = d1;
    row = panel.fourth;
    at = (panel.fourthAt + c) & PLACES;
    row[at] = e0;
    row[at + 1] = e1;
  }

  private static void one(Panel panel, int[] sources, double[] factors, int from, int to, int c) {
    boolean zero = panel.fromZero;
    int places = zero ? 0 : PLACES;
    double[] row = zero ? Panel.ZEROS : panel.first;
    int at = (panel.firstAt + c) & places;
    double a = row[at];
    row = zero ? Panel.ZEROS : panel.second;
    at = (panel.secondAt + c) & places;
    double b = row[at];
    row = zero ? Panel.ZEROS : panel.third;
    at = (panel.thirdAt + c) & places;
    double d = row[at];
    row = zero ? Panel.ZEROS : panel.fourth;
    at = (panel.fourthAt + c) & places;
    double e = row[at];
    double[][] rows = panel.rows;
    double[] flat = panel.flat;
    int stride = panel.stride;
    for (int k = from; k < to; k++) {
      row = stride == 0 ? rows[sources[k]] : flat;
      at = sources[k] * stride + c;
      double x = row[at];
      double factor = factors[4 * k];
      a = Math.fma(x, factor, a);
      factor = factors[4 * k + 1];
      b = Math.fma(x, factor, b);
      factor = factors[4 * k + 2];
      d = Math.fma(x, factor, d);
      factor = factors[4 * k + 3];
      e = Math.fma(x, factor, e);
    }
    VarHandle.loadLoadFence();
    row = panel.first;
    at = (panel.firstAt + c) & PLACES;
    row[at] = a;
    row = panel.second;
    at = (panel.secondAt + c) & PLACES;
    row[at] = b;
    row = panel.third;
    at = (panel.thirdAt + c) & PLACES;
    row[at] = d;
    row = panel.fourth;
    at = (panel.fourthAt + c) & PLACES;
    row[at] = e;
  }
}

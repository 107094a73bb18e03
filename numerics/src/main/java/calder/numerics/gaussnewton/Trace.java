package calder.numerics.gaussnewton;

import calder.numerics.dense.Vectors;
import calder.numerics.sweep.Sweep;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The weighted samples of one probe, or of one pair of drive and sensor, less what the free terms
 * explain. A free term is a power of ε that does not depend on q and is fitted for each trace.
 */
final class Trace {
  /** Its place among the samples that were given. */
  final int number;

  final double[] eps;

  /** The weighted real parts and, unless the trace is real, imaginary parts. */
  final double[][] parts;

  private final double[] weight;
  private final List<double[]> free = new ArrayList<>();

  /** Of the samples from {@code min} to {@code max}. */
  Trace(
      int number,
      Sweep samples,
      double[] sigma,
      boolean real,
      int[] freePowers,
      double min,
      double max) {
    this.number = number;
    double[] all = samples.eps();
    int[] kept =
        IntStream.range(0, all.length).filter(i -> all[i] >= min && all[i] <= max).toArray();
    eps = Arrays.stream(kept).mapToDouble(i -> all[i] + 0.0).toArray();
    weight = Arrays.stream(kept).mapToDouble(i -> 1 / sigma[i]).toArray();
    for (int power : freePowers) {
      double[] term = new double[eps.length];
      Arrays.setAll(term, i -> weight[i] * StrictMath.pow(eps[i], power));
      Orthogonal.extend(free, term);
    }
    double[] re = weigh(samples.re(), kept);
    parts = real ? new double[][] {re} : new double[][] {re, weigh(samples.im(), kept)};
  }

  /** A function with the value {@code values[indices[i]]} at sample i, treated as the data were. */
  double[] weigh(double[] values, int[] indices) {
    double[] weighted = new double[eps.length];
    for (int i = 0; i < weighted.length; i++) {
      weighted[i] = weight[i] * values[indices[i]];
    }
    Orthogonal.remove(free, weighted);
    return weighted;
  }

  /** The transpose of {@link #weigh}, for a residual that holds no free term. */
  void addTransposed(double[] values, int[] indices, double[] residual) {
    for (int i = 0; i < residual.length; i++) {
      values[indices[i]] += weight[i] * residual[i];
    }
  }

  /** The number of real values that the free terms leave. */
  int count() {
    return parts.length * (eps.length - free.size());
  }

  /** Whether anything in it depends on q. */
  boolean isInformative() {
    return count() > 0 && Vectors.maxAbs(eps) > 0;
  }

  /** The sum of the squares of its parts, or of their residuals. */
  static double squares(double[][] parts) {
    double sum = 0;
    for (double[] part : parts) {
      sum += Vectors.dot(part, part);
    }
    return sum;
  }
}

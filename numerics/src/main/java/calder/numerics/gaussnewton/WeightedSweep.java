package calder.numerics.gaussnewton;

import calder.numerics.dense.Orthonormal;
import calder.numerics.dense.Vectors;
import calder.numerics.sweep.Sweep;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * A sweep in units of its σ, less what the free terms explain. A free term is a power of ε that
 * does not depend on q and is fitted for each sweep.
 */
final class WeightedSweep {
  final Sweep sweep;

  /** The weighted real parts and, unless the sweep is real, imaginary parts. */
  final double[][] parts;

  private final double[] weight;
  private final Orthonormal free = new Orthonormal();

  WeightedSweep(Sweep sweep, boolean real, int[] freePowers) {
    this.sweep = sweep;
    weight = Arrays.stream(Objects.requireNonNull(sweep.sigma())).map(sigma -> 1 / sigma).toArray();
    for (int power : freePowers) {
      double[] term = new double[sweep.size()];
      Arrays.setAll(term, i -> weight[i] * LeadingFit.power(sweep.eps()[i], power));
      free.add(term);
    }
    int[] own = IntStream.range(0, sweep.size()).toArray();
    double[] re = weigh(sweep.re(), own);
    parts = real ? new double[][] {re} : new double[][] {re, weigh(sweep.im(), own)};
  }

  /** A function with the value {@code values[indices[i]]} at sample i, treated as the data were. */
  double[] weigh(double[] values, int[] indices) {
    double[] weighted = new double[weight.length];
    for (int i = 0; i < weighted.length; i++) {
      weighted[i] = weight[i] * values[indices[i]];
    }
    free.remove(weighted);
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
    return parts.length * (sweep.size() - free.size());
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

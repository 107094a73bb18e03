package calder.numerics.sweep;

import calder.numerics.InvalidProblemException;
import calder.numerics.dense.Vectors;
import calder.numerics.probe.Complex;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The values of one probe, or of one pair of drive and sensor, as the amplitude ε varies. The
 * arrays are not copied.
 *
 * @param eps the amplitudes in ascending order; a value may repeat
 * @param sigma the standard deviation of each part of each value, or null if it is unknown
 */
public record Sweep(
    SweepKey key, double[] eps, double[] re, double[] im, double @Nullable [] sigma) {

  public Sweep {
    int n = eps.length;
    if (n == 0 || re.length != n || im.length != n || (sigma != null && sigma.length != n)) {
      throw new InvalidProblemException("A sweep needs values, in arrays of one length.");
    }
    for (int i = 0; i < n; i++) {
      if (i > 0 && !(eps[i - 1] <= eps[i])) {
        throw new InvalidProblemException("The values of ε must be in ascending order.");
      }
      if (sigma != null && !(sigma[i] >= 0)) {
        throw new InvalidProblemException("A standard deviation sigma cannot be negative or NaN.");
      }
    }
  }

  /** With an unknown sigma. */
  public Sweep(SweepKey key, double[] eps, double[] re, double[] im) {
    this(key, eps, re, im, null);
  }

  /** The key of a sweep that is known to be a probe's. */
  public SweepKey.Probe probe() {
    return (SweepKey.Probe) key;
  }

  /** The key of a sweep that is known to be a survey's. */
  public SweepKey.Pair pair() {
    return (SweepKey.Pair) key;
  }

  /** The number of values. */
  public int size() {
    return eps.length;
  }

  /** The same values with these standard deviations. */
  public Sweep withSigma(double @Nullable [] deviations) {
    return new Sweep(key, eps, re, im, deviations);
  }

  /** The values, and their standard deviations, times a factor. */
  public Sweep times(Complex factor) {
    double[] x = Vectors.scaled(factor.re(), re);
    double[] y = Vectors.scaled(factor.re(), im);
    Vectors.add(x, -factor.im(), im);
    Vectors.add(y, factor.im(), re);
    return new Sweep(key, eps, x, y, sigma == null ? null : Vectors.scaled(factor.abs(), sigma));
  }

  /** The values whose index passes the test. One at least must. */
  public Sweep where(IntPredicate kept) {
    int[] at = IntStream.range(0, size()).filter(kept).toArray();
    return at.length == size()
        ? this
        : new Sweep(
            key,
            Vectors.picked(eps, at),
            Vectors.picked(re, at),
            Vectors.picked(im, at),
            sigma == null ? null : Vectors.picked(sigma, at));
  }

  /** The largest modulus of a value. */
  public double peak() {
    double peak = 0;
    for (int i = 0; i < re.length; i++) {
      double square = re[i] * re[i] + im[i] * im[i];
      peak = square > peak ? square : peak;
    }
    return Math.sqrt(peak);
  }

  /** Whether every imaginary part is exactly 0, and so was not measured. */
  public boolean isReal() {
    for (double value : im) {
      if (value != 0) {
        return false;
      }
    }
    return true;
  }

  /** The real parts, and the imaginary parts unless the sweep is real. */
  public List<double[]> parts() {
    return isReal() ? List.of(re) : List.of(re, im);
  }

  /** Whether a value is exactly 0 at ε = 0, and so was written down and not measured. */
  public boolean isAssumed(int i) {
    return eps[i] == 0 && re[i] == 0 && im[i] == 0;
  }

  /** The weight of each value: the least sigma over its own, or 1 if that is 0 or unknown. */
  public double[] weights() {
    double unit = leastSigma();
    double[] weights = new double[eps.length];
    for (int i = 0; i < weights.length; i++) {
      weights[i] = sigma != null && sigma[i] > 0 ? unit / sigma[i] : 1;
    }
    return weights;
  }

  /** The least positive sigma; 0 if there is none. */
  public double leastSigma() {
    double least = 0;
    for (int i = 0; sigma != null && i < sigma.length; i++) {
      if (sigma[i] > 0 && (least == 0 || sigma[i] < least)) {
        least = sigma[i];
      }
    }
    return least;
  }
}

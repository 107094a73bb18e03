package calder.numerics.forward;

import calder.numerics.dense.Vectors;
import calder.numerics.probe.Complex;
import java.util.Arrays;

/** What one sensor reads of one drive at each amplitude ε, and how that was found. */
public final class Curve {
  private final double[] re;
  private final double[] im;
  private final double[] errors;
  private final FluxMethod[] methods;
  private final int[] steps;

  Curve(int size) {
    re = new double[size];
    im = new double[size];
    errors = new double[size];
    methods = new FluxMethod[size];
    steps = new int[size];
    Arrays.fill(errors, Double.POSITIVE_INFINITY);
  }

  public int size() {
    return re.length;
  }

  public Complex flux(int k) {
    return new Complex(re[k], im[k]);
  }

  /** The estimated relative error. */
  public double error(int k) {
    return errors[k];
  }

  public FluxMethod method(int k) {
    return methods[k];
  }

  /** The terms or iterations that the method took. */
  public int steps(int k) {
    return steps[k];
  }

  double largestError() {
    double largest = 0;
    for (double error : errors) {
      largest = Math.max(largest, error);
    }
    return largest;
  }

  /** Adds a multiple of the fluxes to sums. */
  void addTo(double factor, double[] sumRe, double[] sumIm) {
    Vectors.add(sumRe, factor, re);
    Vectors.add(sumIm, factor, im);
  }

  /** The absolute errors, which are at least those of rounding. */
  double[] absoluteErrors() {
    double[] absolute = new double[re.length];
    for (int k = 0; k < re.length; k++) {
      absolute[k] = (errors[k] + 1e-15) * flux(k).abs();
    }
    return absolute;
  }

  void set(int k, Complex flux, double error, FluxMethod method, int count) {
    re[k] = flux.re() + 0.0;
    im[k] = flux.im() + 0.0;
    errors[k] = error;
    methods[k] = method;
    steps[k] = count;
  }
}

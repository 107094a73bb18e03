package calder.numerics.discrete;

import calder.numerics.fem.Space;
import calder.numerics.survey.BoundaryFunction;
import calder.numerics.survey.Instrument;
import java.util.List;
import java.util.function.Function;

/**
 * How fast the integrands g = uᵖ v vary, which decides the quadrature.
 *
 * @param wavenumber the size of |∇g|/|g| where q is 0
 * @param amplitude the size of u
 */
public record Variation(int power, double wavenumber, double amplitude) {
  /** The largest |v|, and the largest ratio of a function's steepest slope to its own peak. */
  private record Extremes(double peak, double rate) {}

  /**
   * Measures an instrument's harmonic functions on a simulation's region, for |ε| up to a reach.
   */
  public static Variation of(Discretization discretization, Instrument instrument, double reach) {
    int[] cells = discretization.cells();
    Extremes drives = measure(discretization::extend, cells, instrument.drives());
    Extremes sensors = measure(discretization::duals, cells, instrument.sensors());
    int power = instrument.power();
    return new Variation(power, power * drives.rate + sensors.rate, reach * drives.peak);
  }

  private static Extremes measure(
      Function<List<BoundaryFunction>, NodalValues> extension,
      int[] cells,
      List<BoundaryFunction> functions) {
    double peak = 0;
    double rate = 0;
    for (int from = 0; from < functions.size(); from += 2 * MediumOperators.WIDTH) {
      int to = Math.min(functions.size(), from + 2 * MediumOperators.WIDTH);
      NodalValues values = extension.apply(functions.subList(from, to));
      double[] peaks = new double[to - from];
      double[] slopes = new double[to - from];
      Space space = values.space();
      int corners = space.mesh().cornerCount();
      for (int cell : cells) {
        for (int a = 0; a < corners; a++) {
          measureEdge(
              values, space.node(cell, a), space.node(cell, (a + 1) % corners), peaks, slopes);
        }
      }
      for (int c = 0; c < peaks.length; c++) {
        peak = Math.max(peak, peaks[c]);
        rate = Math.max(rate, peaks[c] > 0 ? slopes[c] / peaks[c] : 0);
      }
    }
    return new Extremes(peak, rate);
  }

  private static void measureEdge(NodalValues v, int a, int b, double[] peaks, double[] slopes) {
    Space space = v.space();
    double length =
        norm(norm(space.x(a) - space.x(b), space.y(a) - space.y(b)), space.z(a) - space.z(b));
    for (int c = 0; c < peaks.length; c++) {
      peaks[c] = Math.max(peaks[c], norm(v.re(a, c), v.im(a, c)));
      double change = norm(v.re(a, c) - v.re(b, c), v.im(a, c) - v.im(b, c));
      slopes[c] = Math.max(slopes[c], change / length);
    }
  }

  private static double norm(double a, double b) {
    return Math.sqrt(a * a + b * b);
  }

  /** The factor c in Δg ≈ c q g, by which g takes on the variation of q. */
  double coupling() {
    return power * StrictMath.pow(amplitude, power - 1);
  }
}

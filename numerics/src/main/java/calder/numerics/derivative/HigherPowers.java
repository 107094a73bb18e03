package calder.numerics.derivative;

import calder.numerics.dense.Vectors;
import calder.numerics.probe.Complex;
import calder.numerics.screening.Screened;
import calder.numerics.sweep.PowerBasis;
import calder.numerics.sweep.Sweep;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Amplitudes so large that the powers of ε above p drown the p-th.
 *
 * @param share the share of the sweeps in which they are the larger, and the fit is inaccurate
 * @param servingReach the |ε| up to which they would be a modest part of nearly all sweeps
 */
public record HigherPowers(double share, double servingReach) {
  /**
   * The share of drowned sweeps that spoils an image. They are those that see the finest detail.
   */
  private static final double SPOILING = 0.03;

  /** The higher powers over the p-th, where a short series follows them well. */
  private static final double MODEST = 0.2;

  /** An error below this share of a typical derivative shows that the fit has coped. */
  private static final double ACCURATE = 0.05;

  /**
   * Empty if the amplitudes serve the method that gave some derivatives.
   *
   * @param series a fit whose terms are chosen from the data, which tells the p-th power from the
   *     higher ones. It is not asked for if the derivatives are accurate
   */
  public static Optional<HigherPowers> drowning(
      Screened data, Derivatives given, Supplier<SeriesFit.ChosenSeries> series) {
    int count = given.re().length;
    double typical =
        Math.sqrt(
            (Vectors.dot(given.re(), given.re()) + Vectors.dot(given.im(), given.im())) / count);
    IntPredicate inaccurate = j -> given.sigma()[j] + given.bias()[j] > ACCURATE * typical;
    if (IntStream.range(0, count).filter(inaccurate).count() <= SPOILING * count) {
      return Optional.empty();
    }
    SeriesFit.ChosenSeries fit = series.get();
    Derivatives found = fit.derivatives();
    Derivatives constants = fit.ofOrder().apply(0);
    Derivatives slopes = fit.ofOrder().apply(1);
    int power = data.power();
    double[] reaches = new double[count];
    Arrays.fill(reaches, Double.POSITIVE_INFINITY);
    int drowned = 0;
    for (int j = 0; j < reaches.length; j++) {
      Sweep sweep = data.sweeps().get(j);
      double size = new Complex(found.re()[j], found.im()[j]).abs() + 2 * found.sigma()[j];
      double largest = 0;
      for (int i : ends(sweep, fit.range())) {
        double eps = sweep.eps()[i];
        double term = PowerBasis.power(eps, power) / PowerBasis.factorial(power);
        Complex higher =
            new Complex(
                sweep.re()[i] - constants.re()[j] - eps * slopes.re()[j] - term * found.re()[j],
                sweep.im()[i] - constants.im()[j] - eps * slopes.im()[j] - term * found.im()[j]);
        double noise = 3 * Objects.requireNonNull(sweep.sigma())[i] + 1e-9 * sweep.peak();
        double ratio = (higher.abs() - noise) / (size * Math.abs(term));
        if (ratio > 0 && Double.isFinite(ratio)) {
          // The first correction grows as εᵖ⁻¹ over εᵖ.
          double reach = Math.abs(eps) * StrictMath.pow(MODEST / ratio, 1.0 / (power - 1));
          reaches[j] = Math.min(reaches[j], reach);
          largest = Math.max(largest, ratio);
        }
      }
      drowned += largest > 1 && inaccurate.test(j) ? 1 : 0;
    }
    Arrays.sort(reaches);
    double share = (double) drowned / reaches.length;
    return share > SPOILING
        ? Optional.of(new HigherPowers(share, reaches[(int) (SPOILING * reaches.length)]))
        : Optional.empty();
  }

  /** The indices of a sweep's outermost values in a range, of those on the far side of 0. */
  private static int[] ends(Sweep sweep, SeriesFit.EpsRange range) {
    int first = 0;
    int last = sweep.size() - 1;
    while (first < last && sweep.eps()[first] < range.min()) {
      first++;
    }
    while (first < last && sweep.eps()[last] > range.max()) {
      last--;
    }
    int low = first;
    return Arrays.stream(new int[] {first, last})
        .filter(i -> i == low ? sweep.eps()[i] < 0 : sweep.eps()[i] > 0)
        .toArray();
  }
}

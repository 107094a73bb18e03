package calder.numerics.gaussnewton;

import calder.numerics.dense.Vectors;
import calder.numerics.inversion.PixelGrid;
import calder.numerics.probe.Complex;
import calder.numerics.sweep.Sweep;
import calder.numerics.sweep.SweepKey;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/**
 * The terms in εᵖ that a series fit found: the data of the linear methods. They stand in for the
 * samples that are still too nonlinear to fit, and they show how large the higher terms are.
 *
 * @param terms by sweep. One that was too short for a fit has none
 * @param cellError the share of the higher terms that no image on the cells can be expected to get
 *     right
 */
public record LeadingFit(Map<SweepKey, FittedTerm> terms, double cellError) {
  /** For data whose every sample is fitted as it is. */
  static final LeadingFit NONE = new LeadingFit(Map.of(), 0);

  /**
   * How many times less nonlinear than a whole sweep its stand-in is: past all that is measured.
   */
  private static final double GENTLER = 1e12;

  /** The coefficient of εᵖ, with the size of its noise and its bias together. */
  public record FittedTerm(Complex value, double error) {}

  /**
   * For an image on a lattice. Constant cells of a size h represent q to (h/ℓ)². The image can make
   * up for that in the term in εᵖ, which is linear in it, but not in the higher terms as well.
   */
  public static LeadingFit on(PixelGrid lattice, Map<SweepKey, FittedTerm> terms) {
    double size = lattice.longestStep() / lattice.length();
    return new LeadingFit(terms, size * size);
  }

  /** εᵖ by multiplying, which is far quicker than StrictMath.pow. */
  static double power(double eps, int power) {
    double product = 1;
    for (int k = 0; k < power; k++) {
      product *= eps;
    }
    return product;
  }

  /** A sweep less its term in εᵖ, if that is known. */
  Optional<Sweep> remainder(Sweep sweep, int power) {
    return Optional.ofNullable(terms.get(sweep.key()))
        .map(
            term -> {
              double[] re = sweep.re().clone();
              double[] im = sweep.im().clone();
              for (int i = 0; i < re.length; i++) {
                Complex leading = term.value.times(power(sweep.eps()[i], power));
                re[i] -= leading.re();
                im[i] -= leading.im();
              }
              return new Sweep(
                  sweep.key(), sweep.eps(), re, im, Objects.requireNonNull(sweep.sigma()));
            });
  }

  /**
   * The term of a sweep, as two samples at ±ε so small that they have no other. It is never more
   * precise than the sweep's best sample would be without higher terms.
   */
  Optional<Sweep> standIn(Sweep sweep, int power) {
    double reach = Math.max(-sweep.eps()[0], sweep.eps()[sweep.size() - 1]);
    double small = reach * StrictMath.pow(GENTLER, -1.0 / (power - 1));
    double[] eps = {-small, small};
    double[] shape = Arrays.stream(eps).map(e -> StrictMath.pow(e, power)).toArray();
    double least = sweep.leastSigma() / StrictMath.pow(reach, power);
    return Optional.ofNullable(terms.get(sweep.key()))
        .map(
            term ->
                new Sweep(
                    sweep.key(),
                    eps,
                    Vectors.scaled(term.value.re(), shape),
                    Vectors.scaled(term.value.im(), shape),
                    Vectors.constant(2, Math.sqrt(2) * shape[1] * Math.max(term.error, least))));
  }
}

package calder.numerics.screening;

import calder.numerics.dense.Quantiles;
import calder.numerics.dense.Vectors;
import calder.numerics.sweep.Design;
import calder.numerics.sweep.PowerBasis;
import calder.numerics.sweep.PowerBasis.Coordinates;
import calder.numerics.sweep.Sweep;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What is left of sweeps by a polynomial that grows until more terms explain nothing, so that a
 * stiff fit's misfit is not taken for noise. Each sweep has a bounded vote on that, so outliers do
 * not sway it.
 */
final class Residuals {
  private static final int HIGHEST_POWER = 16;

  /** The sum of squares, over the median one, past which a sweep may hold an outlier. */
  private static final double FAR_WORSE = 30;

  /** A design is never narrowed to fewer values of ε. */
  private static final int FEWEST_VALUES = 16;

  /** Relative to the largest values, what counts as rounding even in data without noise. */
  private static final double ROUNDING = 1e-10;

  /**
   * One sweep in its basis.
   *
   * @param rows the number of its values that are in use
   * @param mostTerms the most terms that leave some of them over
   */
  private record Fitted(Coordinates data, int rows, int mostTerms, int parts) {}

  /** How many values of ε nearest 0 are fitted, at most. */
  final int values;

  private final List<Sweep> sweeps;
  private final List<Design> designs;
  private final Screening options;
  private final double rounding;
  private final Fitted[] fits;
  private final int[] powers;
  private final int fewestTerms;

  /** The number of terms that the sweeps show. */
  private final int terms;

  /** False if even the last terms that the sweeps afford explain much. */
  final boolean converged;

  /** Fits the sweeps at so many values of ε nearest 0. */
  Residuals(List<Sweep> sweeps, int values, Screening options) {
    this.sweeps = sweeps;
    this.values = values;
    this.options = options;
    rounding = rounding(sweeps);
    designs = Design.map(Design.ofMeasured(sweeps), design -> design.nearest(values));
    List<List<Integer>> alike = Design.alike(designs);
    Design richest = designs.get(0);
    for (List<Integer> group : alike) {
      Design design = designs.get(group.get(0));
      richest = design.size() > richest.size() ? design : richest;
    }
    powers = PowerBasis.independent(richest, candidates(options));
    fewestTerms = (options.linear() ? 2 : 1) + (options.offset() ? 1 : 0);
    fits = new Fitted[sweeps.size()];
    for (List<Integer> group : alike) {
      PowerBasis basis = new PowerBasis(designs.get(group.get(0)), powers);
      int rows = basis.design.size();
      int most = Math.max(0, Math.min(basis.size(), rows - 1 - (rows - 1) / 8));
      for (int j : group) {
        Sweep sweep = sweeps.get(j);
        fits[j] = new Fitted(basis.coordinates(sweep), rows, most, sweep.isReal() ? 1 : 2);
      }
    }
    double[] strong = byStrength();
    int count = fewestTerms;
    while (needsMore(count, strong)) {
      count++;
    }
    terms = count;
    double most = Quantiles.median(Arrays.stream(fits).mapToDouble(Fitted::mostTerms).toArray());
    // In a long series the last term may be idle only because of its parity.
    converged =
        terms < most - (most > 8 ? 1 : 0)
            || fallsBelowResiduals()
            || Arrays.stream(fits).allMatch(fit -> isExact(fit, terms));
  }

  /** Whether a further term, if it fell as the last one did, would be lost in the residuals. */
  private boolean fallsBelowResiduals() {
    if (terms <= fewestTerms
        || terms > powers.length
        || powers[terms - 1] - powers[terms - 2] != options.power() - 1) {
      return false;
    }
    double last = typicalResidual(terms - 1);
    return last * last / typicalResidual(terms - 2) < 0.02 * typicalResidual(terms);
  }

  /** The sum of squares that so many terms leave of a fairly strong sweep. */
  private double typicalResidual(int count) {
    return Quantiles.of(
        Arrays.stream(fits).mapToDouble(fit -> fit.data.residual(count)).toArray(), 0.75);
  }

  /**
   * Votes that rise steeply with the rank of a sweep's term in εᵖ, since higher terms show first
   * there.
   */
  private double[] byStrength() {
    double[] strengths = new double[fits.length];
    for (int j = 0; j < fits.length; j++) {
      Coordinates data = fits[j].data;
      double unit = unit(j);
      strengths[j] = (data.residual(fewestTerms - 1) - data.residual(fewestTerms)) / (unit * unit);
    }
    double[] sorted = Arrays.stream(strengths).sorted().toArray();
    return Arrays.stream(strengths)
        .map(one -> PowerBasis.power((Arrays.binarySearch(sorted, one) + 1.0) / sorted.length, 4))
        .toArray();
  }

  /** Whether further terms explain much. A sweep that is fitted far worse than most has no vote. */
  private boolean needsMore(int count, double[] byStrength) {
    double[] left = new double[fits.length];
    Arrays.setAll(left, j -> fits[j].data.residual(count) / (unit(j) * unit(j)));
    double limit =
        FAR_WORSE * Quantiles.median(Arrays.stream(left).filter(one -> one > 0).toArray());
    double[] equal = Arrays.stream(left).map(one -> one > limit ? 0 : 1).toArray();
    double[] strong = Vectors.times(equal, byStrength);
    return explain(count, 1, strong)
        || explain(count, 2, strong)
        || explain(count, 2, equal)
        || explain(count, powers.length, equal);
  }

  private double unit(int sweep) {
    return sweeps.get(sweep).leastSigma() > 0 ? sweeps.get(sweep).leastSigma() : rounding;
  }

  /** Whether the sweeps should have a term in ε, and yet it is not most of what they hold. */
  boolean lackLinearTerm() {
    double[] all = Arrays.stream(fits).mapToDouble(fit -> fit.data.residual(0)).toArray();
    double[] rest = Arrays.stream(fits).mapToDouble(fit -> fit.data.residual(1)).toArray();
    return options.linear() && Quantiles.median(all) < 4 * Quantiles.median(rest);
  }

  private boolean isExact(Fitted fit, int count) {
    return fit.data.residual(count) <= rounding * rounding;
  }

  /** Where the series has not converged the residuals are misfit, which is less nearer ε = 0. */
  Residuals narrowed() {
    int most =
        converged
            ? 0
            : designs.stream().distinct().mapToInt(d -> d.values().length).max().orElse(0);
    return most > FEWEST_VALUES
        ? new Residuals(sweeps, Math.max(FEWEST_VALUES, most / 2), options).narrowed()
        : this;
  }

  /** Refuses sweeps of which none can tell εᵖ from noise. */
  void requireFreedom() {
    if (IntStream.range(0, fits.length).allMatch(j -> freedom(j) == 0)) {
      throw designs
          .get(0)
          .refusal(
              "has too few values of ε: %s, which show nothing of the noise. Give a column sigma."
                  .formatted(designs.get(0).values().length));
    }
  }

  /**
   * The free terms, the powers of theory, the square of a curved amplifier, and then all others,
   * which a wrong p would need.
   */
  private static int[] candidates(Screening options) {
    int p = options.power();
    IntStream free =
        IntStream.of(1, 0).filter(power -> power == 1 ? options.linear() : options.offset());
    IntStream theory = IntStream.of(p, 2 * p - 1, 3 * p - 2, 1, 4 * p - 3, 5 * p - 4, 2);
    return IntStream.concat(IntStream.concat(free, theory), IntStream.rangeClosed(0, HIGHEST_POWER))
        .distinct()
        .toArray();
  }

  /** The size below which a value of these sweeps is rounding. It is positive. */
  static double rounding(List<Sweep> sweeps) {
    double[] peaks = sweeps.stream().mapToDouble(Sweep::peak).filter(peak -> peak > 0).toArray();
    return peaks.length == 0 ? 1 : ROUNDING * Quantiles.of(peaks, 0.9);
  }

  /**
   * Whether up to {@code further} terms explain more than chance. Under pure noise, their share of
   * the residual has a beta law.
   */
  private boolean explain(int count, int further, double[] votes) {
    double excess = 0;
    double variance = 0;
    double cast = 0;
    for (int j = 0; j < fits.length; j++) {
      Fitted fit = fits[j];
      int more = Math.min(further, fit.mostTerms - count);
      if (more > 0 && !isExact(fit, count)) {
        int spare = fit.rows - count;
        double expected = (double) more / spare;
        double share = 1 - fit.data.residual(count + more) / fit.data.residual(count);
        excess += votes[j] * (share - expected);
        variance += votes[j] * votes[j] * expected * (1 - expected) / (fit.parts * spare / 2.0 + 1);
        cast += votes[j];
      }
    }
    return excess > Math.min(3 * Math.sqrt(variance), 0.2 * cast);
  }

  /** The powers of the polynomial, ascending. */
  int[] powers() {
    return Arrays.stream(powers).limit(terms).sorted().toArray();
  }

  /** The weighted sum of squares that is left of a sweep. */
  double squares(int sweep) {
    return fits[sweep].data.residual(Math.min(terms, fits[sweep].mostTerms));
  }

  /** Whether a sweep has values to spare, and more is left of them than rounding. */
  boolean showsNoise(int sweep) {
    return fits[sweep].rows > terms && !isExact(fits[sweep], terms);
  }

  /** Its degrees of freedom; 0 if the sweep is too short to tell εᵖ from noise. */
  int freedom(int sweep) {
    Fitted fit = fits[sweep];
    return fit.mostTerms < fewestTerms
        ? 0
        : fit.parts * (fit.rows - Math.min(terms, fit.mostTerms));
  }
}

package calder.numerics.derivative;

import calder.numerics.dense.Orthonormal;
import calder.numerics.dense.Vectors;
import calder.numerics.derivative.PowerBasis.Coordinates;
import calder.numerics.sweep.Sweep;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The noise of each probe: the standard deviation of each part of a sample of weight 1.
 *
 * <p>Where it is not given, it comes from the residuals of a polynomial that grows until more terms
 * explain nothing, so a stiff fit's misfit is not taken for noise. The estimates are then drawn
 * towards their trend against max |I|, as far as their scatter about it is sampling error.
 */
final class NoiseLevels {
  private static final int HIGHEST_POWER = 16;
  private static final int FEWEST_PROBES_FOR_TREND = 10;

  /** A design is never narrowed to fewer values of ε. */
  private static final int FEWEST_VALUES = 16;

  private static final double EULER_GAMMA = 0.5772156649015329;

  /** Relative to the largest measurement, what counts as rounding even in data without noise. */
  private static final double ROUNDING = 1e-10;

  private final double[] stated;
  private final double scatterOverSigma;
  private final double floor;

  NoiseLevels(List<Sweep> probes, List<Design> designs, int order) {
    Scatter scatter = scatter(probes, designs, order);
    double[] variance = scatter.variance;
    int[] freedom = scatter.freedom;
    stated = new double[probes.size()];
    double peak = 0;
    double squares = 0;
    double count = 0;
    boolean given = true;
    for (Sweep samples : probes) {
      peak = Math.max(peak, samples.peak());
      given &= samples.sigma() != null;
    }
    floor = peak > 0 ? ROUNDING * peak : 1;
    for (int j = 0; j < stated.length; j++) {
      stated[j] = probes.get(j).leastSigma();
      if (stated[j] > floor) {
        squares += freedom[j] * variance[j] / (stated[j] * stated[j]);
        count += freedom[j];
      }
    }
    scatterOverSigma = squares > count + 5 * Math.sqrt(count) ? Math.sqrt(squares / count) : 1;
    if (!given) {
      moderate(probes, variance, freedom);
      for (int j = 0; j < stated.length; j++) {
        stated[j] = probes.get(j).sigma() == null ? Math.sqrt(variance[j]) : stated[j];
      }
    }
  }

  /** The given noise, and the estimated noise of probes that have no sigma. */
  double[] stated() {
    return stated;
  }

  /** The noise to judge a fit by: positive, and no less than the residuals show. */
  double[] felt() {
    double[] felt = new double[stated.length];
    for (int j = 0; j < felt.length; j++) {
      felt[j] = Math.max(floor, scatterOverSigma * stated[j]);
    }
    return felt;
  }

  /** The residuals over the given sigma; 1 unless they are larger beyond doubt. */
  double scatterOverSigma() {
    return scatterOverSigma;
  }

  /** For each probe, the variance that its residuals show, and their degrees of freedom. */
  private record Scatter(double[] variance, int[] freedom) {}

  private static Scatter scatter(List<Sweep> probes, List<Design> designs, int order) {
    int[] powers =
        IntStream.concat(
                IntStream.of(order, 2 * order - 1, 3 * order - 2),
                IntStream.rangeClosed(0, HIGHEST_POWER))
            .distinct()
            .toArray();
    Residuals[] byProbe = new Residuals[probes.size()];
    int most = 0;
    for (List<Integer> alike : Design.alike(designs)) {
      PowerBasis basis = new PowerBasis(designs.get(alike.get(0)), powers);
      int rows = basis.design.size();
      int affordable = Math.min(basis.size(), rows - Math.max(1, rows / 4));
      most = Math.max(most, affordable);
      for (int j : alike) {
        if (rows < 2 && probes.get(j).sigma() == null) {
          throw basis.design.refusal(
              "has too few values of ε: one measurement shows nothing of its noise. Give sigma.");
        }
        byProbe[j] = new Residuals(basis.coordinates(probes.get(j)), rows, affordable);
      }
    }
    List<Residuals> residuals = List.of(byProbe);
    int terms = 1;
    while (explain(residuals, terms, 2) || explain(residuals, terms, powers.length)) {
      terms++;
    }
    // Where even the last terms explain much, the residuals are misfit, which is less nearer 0.
    if (most > 2 && terms >= most - 1 && explain(residuals, most - 2, 2)) {
      List<Design> inner = Design.map(designs, NoiseLevels::innerHalf);
      if (!inner.equals(designs)) {
        return scatter(probes, inner, order);
      }
    }
    double[] variance = new double[probes.size()];
    int[] freedom = new int[probes.size()];
    for (int j = 0; j < variance.length; j++) {
      Residuals probe = residuals.get(j);
      int used = Math.min(terms, probe.mostTerms);
      freedom[j] = probe.rows - used;
      variance[j] = probe.data.residual(used) / (2 * freedom[j]);
    }
    return new Scatter(variance, freedom);
  }

  private static Design innerHalf(Design design) {
    return design.nearest(Math.max(FEWEST_VALUES, design.values().length / 2));
  }

  private record Residuals(Coordinates data, int rows, int mostTerms) {}

  /**
   * Whether up to {@code further} terms explain more than chance. Under pure noise, their share of
   * the residual has a beta law.
   */
  private static boolean explain(List<Residuals> probes, int terms, int further) {
    double excess = 0;
    double variance = 0;
    for (Residuals probe : probes) {
      int more = Math.min(further, probe.mostTerms - terms);
      if (more > 0 && probe.data.residual(terms) > 0) {
        int freedom = probe.rows - terms;
        double expected = (double) more / freedom;
        excess += 1 - probe.data.residual(terms + more) / probe.data.residual(terms) - expected;
        variance += expected * (1 - expected) / (freedom + 1);
      }
    }
    return excess > Math.min(3 * Math.sqrt(variance), 0.2 * probes.size());
  }

  /** Empirical Bayes on the logarithms, where a variance of m complex residuals is a gamma law. */
  private static void moderate(List<Sweep> probes, double[] variance, int[] freedom) {
    int[] usable = IntStream.range(0, variance.length).filter(j -> variance[j] > 0).toArray();
    int n = usable.length;
    if (n < FEWEST_PROBES_FOR_TREND) {
      return;
    }
    double[] ones = new double[n];
    double[] logPeak = new double[n];
    double[] logVariance = new double[n];
    double[] sampling = new double[n];
    for (int i = 0; i < n; i++) {
      int j = usable[i];
      double digamma = -EULER_GAMMA;
      sampling[i] = Math.PI * Math.PI / 6;
      for (int k = 1; k < freedom[j]; k++) {
        digamma += 1.0 / k;
        sampling[i] -= 1.0 / k / k;
      }
      ones[i] = 1;
      logPeak[i] = StrictMath.log(probes.get(j).peak());
      logVariance[i] = StrictMath.log(variance[j] * freedom[j]) - digamma;
    }
    double meanSampling = Vectors.dot(ones, sampling) / n;
    Orthonormal trend = new Orthonormal();
    trend.add(ones);
    trend.add(logPeak);
    double[] offTrend = logVariance.clone();
    trend.remove(offTrend);
    double trueSpread = Math.max(0, Vectors.dot(offTrend, offTrend) / (n - 2) - meanSampling);
    for (int i = 0; i < n; i++) {
      double shrinkage = sampling[i] / (sampling[i] + trueSpread);
      variance[usable[i]] = StrictMath.exp(logVariance[i] - shrinkage * offTrend[i]);
    }
  }
}

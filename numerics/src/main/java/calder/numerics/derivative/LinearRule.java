package calder.numerics.derivative;

import calder.numerics.dense.Vectors;
import calder.numerics.derivative.Neighbourhoods.Pool;
import calder.numerics.sweep.Design;
import calder.numerics.sweep.PowerBasis;
import calder.numerics.sweep.Sweep;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;

/**
 * A derivative that is a fixed combination of the weighted samples of one design.
 *
 * @param factors the combination
 * @param gaps its differences from more flexible fits: what they find in the residuals is its bias
 * @param fit the fitted curve of one part of the weighted samples, which it may overwrite
 */
record LinearRule(
    Design design,
    double[] factors,
    List<double[]> gaps,
    Function<double[], DoubleUnaryOperator> fit) {

  /** A gap below this share of the factors is rounding: the two fits are the same. */
  private static final double ROUNDING = 1e-9;

  private static final int CURVE_POINTS = 65;

  /** The fit by so many terms of a basis, checked against the fits by the finer bases. */
  static LinearRule of(PowerBasis basis, int terms, int order, List<PowerBasis> finer) {
    basis.require(terms);
    double[] factors = basis.derivativeWeights(terms, order);
    List<double[]> gaps = new ArrayList<>();
    for (PowerBasis other : finer) {
      double[] gap = other.derivativeWeights(other.size(), order);
      // A basis that lacks the power has nothing to say.
      Vectors.add(gap, Vectors.norm(gap) > 0 ? -1 : 0, factors);
      gaps.add(Vectors.norm(gap) > ROUNDING * Vectors.norm(factors) ? gap : new double[gap.length]);
    }
    return new LinearRule(basis.design, factors, gaps, basis.curves(terms));
  }

  LinearRule withGap(double[] gap) {
    List<double[]> more = new ArrayList<>(gaps);
    more.add(gap);
    return new LinearRule(design, factors, more, fit);
  }

  /** Applies to each sweep the rule for its design. All rules have the same number of gaps. */
  static Derivatives apply(Neighbourhoods groups, Function<Design, LinearRule> ofDesign) {
    List<Sweep> sweeps = groups.sweeps;
    List<LinearRule> rules = Design.map(groups.designs, ofDesign);
    double[] re = new double[sweeps.size()];
    double[] im = new double[re.length];
    double[] sigma = new double[re.length];
    for (int j = 0; j < re.length; j++) {
      LinearRule rule = rules.get(j);
      double[] factors = Vectors.times(rule.factors, rule.design.weight);
      re[j] = Vectors.dot(factors, sweeps.get(j).re());
      im[j] = Vectors.dot(factors, sweeps.get(j).im()) + 0.0;
      sigma[j] = sweeps.get(j).leastSigma() * Vectors.norm(rule.factors);
    }
    GroupValues fit = new GroupValues(groups);
    List<GroupValues> gaps =
        rules.get(0).gaps.stream().map(gap -> new GroupValues(groups)).toList();
    for (List<Pool> pools : groups.pools.values()) {
      for (Pool pool : pools) {
        LinearRule rule = rules.get(pool.member());
        fit.add(pool, rule.factors);
        for (int k = 0; k < gaps.size(); k++) {
          gaps.get(k).add(pool, rule.gaps.get(k));
        }
      }
    }
    double[] bias = Bias.of(groups, fit, gaps, re, im);
    return new Derivatives(re, im, sigma, bias, j -> rules.get(j).curve(sweeps.get(j)));
  }

  private Sweep curve(Sweep sweep) {
    double[] values = design.values();
    double min = Math.min(0, values[0]);
    double max = Math.max(0, values[values.length - 1]);
    double[] eps = new double[CURVE_POINTS];
    Arrays.setAll(eps, i -> min + (max - min) * i / (CURVE_POINTS - 1));
    return new Sweep(
        sweep.key(),
        eps,
        Arrays.stream(eps).map(fit.apply(Vectors.times(design.weight, sweep.re()))).toArray(),
        Arrays.stream(eps).map(fit.apply(Vectors.times(design.weight, sweep.im()))).toArray(),
        null);
  }
}

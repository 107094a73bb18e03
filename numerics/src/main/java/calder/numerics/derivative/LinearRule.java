package calder.numerics.derivative;

import calder.numerics.dense.Vectors;
import calder.numerics.sweep.Sweep;
import java.util.ArrayList;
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

  /** The gaps of a rule from the fits by these bases; zero for one that lacks the power. */
  static List<double[]> gaps(double[] factors, List<PowerBasis> finer, int order) {
    List<double[]> gaps = new ArrayList<>();
    for (PowerBasis basis : finer) {
      double[] gap = basis.derivativeWeights(basis.size(), order);
      Vectors.add(gap, Vectors.norm(gap) > 0 ? -1 : 0, factors);
      gaps.add(Vectors.norm(gap) > ROUNDING * Vectors.norm(factors) ? gap : new double[gap.length]);
    }
    return gaps;
  }

  /** Applies each probe's rule. All rules have the same number of gaps. */
  static Derivatives apply(List<Sweep> probes, List<LinearRule> rules, NoiseLevels noise) {
    int n = probes.size();
    double[] re = new double[n];
    double[] im = new double[n];
    double[] sigma = new double[n];
    double[] stated = noise.stated();
    double[] felt = noise.felt();
    List<Bias> biases = rules.get(0).gaps.stream().map(gap -> new Bias()).toList();
    for (int j = 0; j < n; j++) {
      LinearRule rule = rules.get(j);
      double[] weightedRe = Vectors.times(rule.design.weight, probes.get(j).re());
      double[] weightedIm = Vectors.times(rule.design.weight, probes.get(j).im());
      re[j] = Vectors.dot(rule.factors, weightedRe);
      im[j] = Vectors.dot(rule.factors, weightedIm);
      sigma[j] = stated[j] * Vectors.norm(rule.factors);
      for (int k = 0; k < biases.size(); k++) {
        double[] gap = rule.gaps.get(k);
        biases
            .get(k)
            .add(
                Vectors.dot(gap, weightedRe),
                Vectors.dot(gap, weightedIm),
                felt[j] * Vectors.norm(gap));
      }
    }
    double bias = biases.stream().mapToDouble(Bias::rms).max().orElse(0);
    return new Derivatives(
        re, im, sigma, bias, noise.scatterOverSigma(), j -> rules.get(j).curve(probes.get(j)));
  }

  private Curve curve(Sweep samples) {
    return Curve.over(
        design,
        fit.apply(Vectors.times(design.weight, samples.re())),
        fit.apply(Vectors.times(design.weight, samples.im())));
  }
}

package calder.numerics.derivative;

import static calder.numerics.derivative.Orthonormal.dot;
import static calder.numerics.derivative.Orthonormal.norm;
import static calder.numerics.derivative.Orthonormal.times;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;

/**
 * A derivative that is a fixed combination of the weighted samples of one design.
 *
 * @param factors the combination
 * @param finer that of a more flexible fit: what it finds in the residuals is this rule's bias
 * @param fit the fitted curve of one part of the weighted samples, which it may overwrite
 */
record LinearRule(
    Design design, double[] factors, double[] finer, Function<double[], DoubleUnaryOperator> fit) {

  /** Applies each probe's rule. */
  static Derivatives apply(List<Samples> probes, List<LinearRule> rules, double[] noise) {
    int n = probes.size();
    double[] re = new double[n];
    double[] im = new double[n];
    double[] sigma = new double[n];
    Bias bias = new Bias();
    for (int j = 0; j < n; j++) {
      LinearRule rule = rules.get(j);
      double[] weightedRe = times(rule.design.weight, probes.get(j).re());
      double[] weightedIm = times(rule.design.weight, probes.get(j).im());
      re[j] = dot(rule.factors, weightedRe);
      im[j] = dot(rule.factors, weightedIm);
      sigma[j] = noise[j] * norm(rule.factors);
      double[] gap = rule.finer.clone();
      Orthonormal.addScaled(gap, -1, rule.factors);
      bias.add(dot(gap, weightedRe), dot(gap, weightedIm), noise[j] * norm(gap));
    }
    return new Derivatives(re, im, sigma, bias.rms(), j -> rules.get(j).curve(probes.get(j)));
  }

  private Curve curve(Samples samples) {
    return Curve.over(
        design,
        fit.apply(times(design.weight, samples.re())),
        fit.apply(times(design.weight, samples.im())));
  }
}

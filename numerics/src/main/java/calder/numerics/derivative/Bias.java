package calder.numerics.derivative;

import calder.numerics.dense.Vectors;
import java.util.List;

/**
 * Estimates the bias of a fit from its gaps to finer fits. One sweep's gap is mostly noise, so the
 * gaps are summed over the {@link Neighbourhoods}. Their part in proportion to the derivatives is
 * an error of scale, and the rest is shared out by {@link GroupValues#trueSquares}.
 */
final class Bias {
  private Bias() {}

  /**
   * For each sweep, the root mean square of the bias in each part of its derivative; 0 throughout
   * if noise explains every gap. A later gap counts only if it is over twice as large.
   */
  static double[] of(
      Neighbourhoods groups, GroupValues fit, List<GroupValues> gaps, double[] re, double[] im) {
    double[] largest = new double[re.length];
    for (GroupValues gap : gaps) {
      double scale = gap.scaleError(fit);
      double[] rest = gap.minus(scale, fit).trueSquares();
      double[] bias = new double[re.length];
      for (int j = 0; j < bias.length; j++) {
        double scaled = scale * scale * (re[j] * re[j] + im[j] * im[j]);
        double gain = groups.gain(j);
        bias[j] = Math.sqrt((scaled + rest[groups.groupOf(j)] / (gain * gain)) / groups.parts);
      }
      largest = Vectors.norm(bias) > 2 * Vectors.norm(largest) ? bias : largest;
    }
    return largest;
  }
}

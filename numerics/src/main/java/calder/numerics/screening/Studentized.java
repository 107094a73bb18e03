package calder.numerics.screening;

import calder.numerics.dense.Vectors;
import calder.numerics.sweep.PowerBasis;
import calder.numerics.sweep.Sweep;
import java.util.BitSet;

/**
 * The least-squares fit of one sweep, with each residual r over its own standard deviation, σ √(1 −
 * leverage). Its square is the fall in χ² that leaving the reading out would bring.
 */
final class Studentized {
  /** A reading with less of its variance left decides a term alone, so nothing can check it. */
  private static final double LEAST_SHARE = 1e-9;

  /** With this many values to spare, a sweep shows its own noise well enough to be judged by it. */
  private static final int SELF_EVIDENT = 8;

  /** But it may be no more than so many times noisier than the model, or outliers would hide. */
  private static final double NOISIEST = 4;

  /**
   * The missing terms of a series may be this many times the last one, as they are near a fold.
   * That one may vanish by chance, so each earlier term counts too, for this many times less than
   * the next.
   */
  private static final double SLOW_DECAY = 3;

  /** The missing terms may be this share of εᵖ if no higher power was fitted. */
  private static final double FIRST_CORRECTION = 0.15;

  private final Sweep sweep;
  private final PowerBasis basis;
  private final double[] re;
  private final double[] im;

  /** For each reading, r² / (1 − leverage), weighted. */
  private final double[] scores;

  private final int worst;
  private final int parts;

  /** The noise of a reading of weight 1 by the model, and by the residuals without the worst. */
  private final double model;

  private final double own;

  /** Fits a sweep whose sigma is shaped by the model, on a basis with the same weights. */
  Studentized(Sweep sweep, PowerBasis basis, NoiseModel noise) {
    this.sweep = sweep;
    this.basis = basis;
    parts = sweep.isReal() ? 1 : 2;
    double[] restRe = Vectors.times(basis.design.weight, sweep.re());
    double[] restIm = Vectors.times(basis.design.weight, sweep.im());
    re = basis.functions.remove(restRe);
    im = basis.functions.remove(restIm);
    double[] leverage = basis.leverage();
    scores = new double[sweep.size()];
    int largest = 0;
    for (int i = 0; i < scores.length; i++) {
      double share = 1 - leverage[i];
      scores[i] = share > LEAST_SHARE ? (restRe[i] * restRe[i] + restIm[i] * restIm[i]) / share : 0;
      largest = scores[i] > scores[largest] ? i : largest;
    }
    worst = largest;
    double squares = Vectors.dot(restRe, restRe) + Vectors.dot(restIm, restIm) - scores[worst];
    own = Math.sqrt(Math.max(0, squares) / (parts * Math.max(1, spare() - 1)));
    model = Math.max(noise.rounding, noise.highScale() * sweep.leastSigma());
  }

  /** The χ² of one reading that noise exceeds about once in a billion. */
  private double limit() {
    return 30 + 6 * parts;
  }

  /** The number of values beyond those that the fit needs. */
  int spare() {
    return basis.design.size() - basis.size();
  }

  /** The noise of a reading of weight 1. */
  double sigma() {
    return spare() >= SELF_EVIDENT ? Math.max(model, Math.min(own, NOISIEST * model)) : model;
  }

  int worst() {
    return worst;
  }

  /** The largest residual. */
  double worstResidual() {
    return Math.sqrt(scores[worst]);
  }

  /** Whether noise explains every residual. */
  boolean isCalm() {
    return scores[worst] <= limit() * sigma() * sigma();
  }

  /**
   * Whether one residual dwarfs the others. A spike may have raised a sigma that follows the curve.
   */
  boolean isDominated() {
    return spare() > 3 && scores[worst] > limit() * own * own;
  }

  /** The readings whose χ² is within a margin of the worst. */
  BitSet rivals(double margin) {
    BitSet rivals = new BitSet();
    for (int i = 0; i < scores.length; i++) {
      rivals.set(i, !isCalm() && scores[i] >= scores[worst] - margin * sigma() * sigma());
    }
    return rivals;
  }

  /** The root mean square of the weighted curve's terms from a power on. */
  double signal(int power) {
    double squares = 0;
    for (int k = 0; k < re.length; k++) {
      squares += basis.power(k) >= power ? re[k] * re[k] + im[k] * im[k] : 0;
    }
    return Math.sqrt(squares / Math.max(1, basis.design.size()));
  }

  /**
   * The residual that a reading which was not fitted would bring, in the unit of {@link #sigma}:
   * its distance from the curve, less the part that is the curve's own uncertainty there.
   */
  double residualOf(int i) {
    double[] functions = basis.at(sweep.eps()[i]);
    double gapRe = sweep.re()[i] - Vectors.dot(functions, re);
    double gapIm = sweep.im()[i] - Vectors.dot(functions, im);
    double weight = sweep.weights()[i];
    return Math.sqrt(
        (gapRe * gapRe + gapIm * gapIm)
            / (1 / (weight * weight) + Vectors.dot(functions, functions)));
  }

  /** The same in standard deviations. */
  double deviation(int i) {
    return residualOf(i) / sigma();
  }

  /** The largest residual that noise gives. */
  double chance() {
    return Math.sqrt(limit()) * sigma();
  }

  /** The largest residual that the terms after the last may give. */
  double missingTerms(int power) {
    double largest = 0;
    double fading = 1;
    for (int k = re.length - 1; k >= 0 && basis.power(k) >= power; k--, fading /= SLOW_DECAY) {
      double term = Math.sqrt(re[k] * re[k] + im[k] * im[k]);
      double factor =
          basis.power(k) > power ? SLOW_DECAY * fading : FIRST_CORRECTION * fading * fading;
      largest = Math.max(largest, factor * term);
    }
    return largest;
  }
}

package calder.numerics.derivative;

import calder.numerics.dense.Vectors;
import calder.numerics.derivative.PooledTerms.Pair;
import calder.numerics.derivative.PooledTerms.Plateau;
import calder.numerics.derivative.PooledTerms.Squares;
import calder.numerics.sweep.Sweep;
import calder.numerics.sweep.SweepException;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * The responses a₁ of a survey, from the least-squares fit of each pair of drive and sensor by
 *
 * <pre>reading(ε) = L ε + a₁ εᵖ + a₂ ε²ᵖ⁻¹ + a₃ ε³ᵖ⁻² + …</pre>
 *
 * It is the model of {@link SeriesFit}. That picks its terms on groups of neighbouring frequencies,
 * which pairs do not have, so here every term is kept that {@link PooledTerms} finds in the data.
 */
public final class ResponseFit {
  /** Fewer values of ε cannot show whether a fit is any good. */
  private static final int FEWEST_VALUES = 3;

  /** Among fewer pairs, one may have most of the residual by chance. */
  private static final int PAIRS_TO_SINGLE_OUT = 32;

  private final List<Sweep> readings;
  private final int power;
  private final PooledTerms pooled;
  private final Plateau plateau;
  private final boolean noisy;

  /** The number of terms that the data show. */
  private final int needed;

  private final int terms;
  private final double[] re;
  private final double[] im;
  private final double[] sigma;

  /**
   * Fits every pair.
   *
   * @param readings with their sigma; {@link ReadingNoise} estimates it
   * @param givenTerms how many of the powers p, 2p − 1, … to fit; from the data if null
   * @param offset whether a constant is fitted too
   * @throws SweepException if a pair has too few values of ε
   */
  public ResponseFit(
      List<Sweep> readings, int power, @Nullable Integer givenTerms, boolean offset) {
    this.readings = readings;
    this.power = power;
    require(readings, power, givenTerms, offset);
    pooled = new PooledTerms(readings, power, offset);
    noisy = readings.stream().allMatch(pair -> pair.leastSigma() > 0);
    plateau = pooled.plateau(noisy);
    boolean unspent = !plateau.seen() && (!noisy || plateau.level().exceedsSigma());
    needed = unspent ? pooled.determined : plateau.terms();
    terms = givenTerms == null ? needed : givenTerms;
    re = new double[readings.size()];
    im = new double[re.length];
    sigma = new double[re.length];
    for (int j = 0; j < re.length; j++) {
      Pair pair = pooled.pairs.get(j);
      re[j] = coefficients(pair, pair.data().re())[pooled.leading];
      im[j] = coefficients(pair, pair.data().im())[pooled.leading];
      for (int k = 0; k < used(pair); k++) {
        sigma[j] += factor(pair, k) * factor(pair, k);
      }
      sigma[j] = readings.get(j).leastSigma() * Math.sqrt(sigma[j]);
    }
  }

  /**
   * Refuses readings that do not determine the fit.
   *
   * @throws SweepException for the first pair with too few values of ε
   */
  public static void require(
      List<Sweep> readings, int power, @Nullable Integer terms, boolean offset) {
    SeriesModel model = new SeriesModel(terms == null ? 1 : terms, true, offset, 1, 1);
    int functions = model.leading() + model.terms();
    for (Design design : Design.of(readings).stream().distinct().toList()) {
      design.require(terms == null ? Math.max(FEWEST_VALUES, functions) : functions, "the fit");
      model.basis(design, power).require(functions);
    }
  }

  /** A pair with fewer values of ε than most takes the terms that it can. */
  private int used(Pair pair) {
    return Math.min(pooled.leading + terms, pair.basis().size());
  }

  /** The response of function k of a pair's basis. */
  private double factor(Pair pair, int k) {
    return pair.basis().derivative(k, power) / Differentiator.factorial(power);
  }

  private double[] coefficients(Pair pair, double[] coordinates) {
    return pair.basis().coefficients(coordinates, used(pair));
  }

  public double[] re() {
    return re.clone();
  }

  /** Exactly 0 for a pair whose readings are real. */
  public double[] im() {
    return im.clone();
  }

  public double[] sigma() {
    return sigma.clone();
  }

  public int terms() {
    return terms;
  }

  /** The coefficient L of ε, as its two parts. */
  public double[] linear(int index) {
    Pair pair = pooled.pairs.get(index);
    return new double[] {
      coefficients(pair, pair.data().re())[pooled.leading - 1],
      coefficients(pair, pair.data().im())[pooled.leading - 1]
    };
  }

  /** A pair's fit without its linear term. */
  public Curve nonlinearPart(int index) {
    Pair pair = pooled.pairs.get(index);
    double[] ofRe = coefficients(pair, pair.data().re());
    double[] ofIm = coefficients(pair, pair.data().im());
    ofRe[pooled.leading - 1] = 0;
    ofIm[pooled.leading - 1] = 0;
    return Curve.over(pair.basis().design, pair.basis().sum(ofRe), pair.basis().sum(ofIm));
  }

  /** The root mean square of the noise over that of the responses. */
  public double relativeNoise() {
    double variance = 0;
    for (int j = 0; j < re.length; j++) {
      variance += pooled.pairs.get(j).parts() * sigma[j] * sigma[j];
    }
    return relative(variance);
  }

  /**
   * The same for the bias of the terms that were not fitted. Those that the data show are measured.
   * If the last one that can be fitted still stands out, the next is taken to fall as it did.
   */
  public double relativeBias() {
    double[] changes = new double[needed];
    Arrays.setAll(changes, this::change);
    double squares = Arrays.stream(changes).skip(terms).sum();
    double[] felt = Arrays.stream(changes).filter(change -> change > 1e-20 * changes[0]).toArray();
    if (needed == pooled.determined && felt.length > 1) {
      double last = felt[felt.length - 1];
      squares += last * Math.min(1, last / felt[felt.length - 2]);
    }
    return relative(squares);
  }

  /** The sum of squares by which a term changes the responses, beyond its noise. */
  private double change(int term) {
    int k = pooled.leading + term;
    double sum = 0;
    for (int j = 0; j < re.length; j++) {
      Pair pair = pooled.pairs.get(j);
      if (k < pair.basis().size()) {
        double unit = readings.get(j).leastSigma();
        double factor = factor(pair, k);
        sum += factor * factor * (pair.data().square(k) - pair.parts() * unit * unit);
      }
    }
    return Math.max(0, sum);
  }

  private double relative(double squares) {
    return squares == 0 ? 0 : Math.sqrt(squares / (Vectors.dot(re, re) + Vectors.dot(im, im)));
  }

  /** The residuals over the given sigma; 1 unless they are larger beyond doubt. */
  public double scatterOverSigma() {
    Squares level = plateau.level();
    return noisy && plateau.seen() && level.exceedsSigma() ? Math.sqrt(level.mean()) : 1;
  }

  /** The pair that alone has most of the residuals, as a mistyped reading causes. */
  public OptionalInt outlier() {
    int kept = Math.min(plateau.terms(), pooled.determined - 1);
    double total = pooled.left(kept).sum();
    for (int j = 0; noisy && re.length >= PAIRS_TO_SINGLE_OUT && j < re.length; j++) {
      double own = pooled.pairs.get(j).left(pooled.leading + kept).sum();
      if (own > total / 2 && own > 25) {
        return OptionalInt.of(j);
      }
    }
    return OptionalInt.empty();
  }
}

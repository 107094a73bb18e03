package calder.numerics.calibration;

import calder.numerics.consistency.LeaveOneOut;
import calder.numerics.consistency.Ridge;
import calder.numerics.dense.Vectors;
import calder.numerics.parallel.Crew;
import calder.numerics.probe.Complex;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;

/**
 * The linear terms that one sensor read, as weighted sums of its couplings. Each coupling may
 * deviate from its model, and each term has noise. Both are Gaussian, so the deviations can be
 * integrated out, which leaves a least-squares problem for the model's unknowns.
 *
 * <p>A real number is 2 · index for the real part of a term or a coupling, or one more.
 */
final class SensorTerms {
  /** With more freedom than this, the others predict a term to a few times its noise. */
  private static final double SURE = 0.05;

  /** The derivative of a coupling's model by one unknown. */
  record Slope(int unknown, Complex value) {}

  /** A standard deviation: a known part, and a scale times a spread that is being estimated. */
  record Allowance(double known, double scale, Spread spread) {
    double total() {
      return StrictMath.hypot(known, scale * spread.value());
    }

    /** The share of the variance that is the spread's. */
    private double share() {
      double ratio = scale * spread.value() / total();
      return ratio * ratio;
    }

    private void count(double residual, double freedom, double overlap) {
      double share = share();
      spread.count(share * residual * residual, share * freedom, share * overlap);
    }
  }

  /** The model of a coupling. */
  record Coupling(Complex value, List<Slope> slopes, Allowance allowance) {}

  /** A measured term, with the weight of each coupling in it. */
  record Observation(int pair, Complex value, Complex[] weights, Allowance allowance) {}

  private final List<Observation> terms;
  private final List<Coupling> couplings;
  private final int parts;
  private final int[] rows;

  /** The deviations of the couplings, in their standard deviations. */
  private final double[] deviations;

  private final Ridge ridge;
  private final LeaveOneOut residuals;

  SensorTerms(List<Observation> terms, List<Coupling> couplings, boolean complex) {
    this.terms = terms;
    this.couplings = couplings;
    parts = complex ? 2 : 1;
    rows =
        IntStream.range(0, 2 * terms.size())
            .filter(n -> n % 2 == 0 || terms.get(n / 2).value.im() != 0)
            .toArray();
    double[] spreads = couplings.stream().mapToDouble(c -> c.allowance.total()).toArray();
    double[][] columns = new double[parts * couplings.size()][rows.length];
    double[] misses = new double[rows.length];
    for (int row = 0; row < rows.length; row++) {
      Observation term = terms.get(rows[row] / 2);
      boolean imaginary = rows[row] % 2 == 1;
      double weight = 1 / term.allowance.total();
      Complex miss = term.value;
      for (int j = 0; j < couplings.size(); j++) {
        Complex w = term.weights[j];
        miss = miss.minus(w.times(couplings.get(j).value));
        columns[parts * j][row] = weight * spreads[j] * (imaginary ? w.im() : w.re());
        if (complex) {
          columns[2 * j + 1][row] = weight * spreads[j] * (imaginary ? w.re() : -w.im());
        }
      }
      misses[row] = weight * (imaginary ? miss.im() : miss.re());
    }
    ridge = new Ridge(columns, Crew.ALONE);
    deviations = ridge.mean(misses);
    residuals = ridge.leaveOneOut(misses);
  }

  /** Adds to the normal equations, and to the counts of the spreads. */
  void addTo(Unknowns unknowns) {
    DMatrixRMaj covariance = ridge.covariance();
    double[] shares = couplings.stream().mapToDouble(one -> one.allowance.share()).toArray();
    int[][] at = new int[deviations.length][];
    double[][] slopes = new double[deviations.length][];
    for (int k = 0; k < deviations.length; k++) {
      Coupling coupling = couplings.get(k / parts);
      boolean imaginary = k % parts == 1;
      at[k] = coupling.slopes.stream().mapToInt(Slope::unknown).toArray();
      slopes[k] =
          coupling.slopes.stream()
              .mapToDouble(slope -> imaginary ? slope.value.im() : slope.value.re())
              .toArray();
      Vectors.scale(slopes[k], 1 / coupling.allowance.total());
      double overlap = 0;
      for (int l = 0; l < deviations.length; l++) {
        double entry = (k == l ? 1 : 0) - covariance.get(k, l);
        boolean alike = couplings.get(l / parts).allowance.spread == coupling.allowance.spread;
        overlap += alike ? shares[l / parts] * entry * entry : 0;
      }
      coupling.allowance.count(deviations[k], Math.max(0, 1 - covariance.get(k, k)), overlap);
    }
    for (int k = 0; k < deviations.length; k++) {
      for (int i = 0; i < at[k].length; i++) {
        unknowns.addToGradient(at[k][i], slopes[k][i] * deviations[k]);
        for (int l = 0; l < deviations.length; l++) {
          double factor = slopes[k][i] * ((k == l ? 1 : 0) - covariance.get(k, l));
          unknowns.addToMatrix(at[k][i], at[l], factor, slopes[l]);
        }
      }
    }
    for (int row = 0; row < rows.length; row++) {
      Allowance allowance = terms.get(rows[row] / 2).allowance;
      double freedom = residuals.freedom(row);
      allowance.count(residuals.residual(row), freedom, allowance.share() * freedom);
    }
  }

  /** Whether no term is off by more than three standard deviations. */
  boolean isCalm() {
    return IntStream.range(0, rows.length).allMatch(row -> residuals.deviation(row) <= 3);
  }

  /** A pair, and by how many standard deviations the others miss its term. */
  record Suspect(int pair, double deviation) {}

  /**
   * The pair that the others miss by the most standard deviations.
   *
   * @param harmless the miss of a pair's term that is not worth a thought
   * @param harmlessIfSure the same where the prediction rests on other terms, and not on the model
   */
  Suspect worst(IntToDoubleFunction harmless, double harmlessIfSure) {
    Suspect worst = new Suspect(0, 0);
    for (int row = 0; row < rows.length; row++) {
      Observation term = terms.get(rows[row] / 2);
      double deviation = residuals.deviation(row);
      double freedom = residuals.freedom(row);
      double least =
          Math.min(
              harmless.applyAsDouble(term.pair),
              freedom > SURE ? harmlessIfSure : Double.POSITIVE_INFINITY);
      if (deviation > worst.deviation
          && deviation * term.allowance.total() > least * Math.sqrt(freedom)) {
        worst = new Suspect(term.pair, deviation);
      }
    }
    return worst;
  }

  /** The couplings with their deviations. */
  Complex[] fitted() {
    Complex[] fitted = new Complex[couplings.size()];
    Arrays.setAll(
        fitted,
        j ->
            new Complex(deviations[parts * j], parts == 2 ? deviations[2 * j + 1] : 0)
                .times(couplings.get(j).allowance.total())
                .plus(couplings.get(j).value));
    return fitted;
  }
}

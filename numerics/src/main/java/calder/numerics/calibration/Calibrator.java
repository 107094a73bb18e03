package calder.numerics.calibration;

import calder.numerics.calibration.Judgement.Finding;
import calder.numerics.probe.Complex;
import calder.numerics.survey.Instrument;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Judges the model by the linear term, and calibrates the instrument if the model stands. */
public final class Calibrator {
  /** The share by which the common factor may differ from 1. */
  public static final double MOST_FACTOR = 0.25;

  /** The share by which far couplings may be off. A fair mesh of another solver leaves 0.2 %. */
  private static final double MOST_FAR = 0.01;

  /** The share of L that may scatter, as it does when the drives' amplitudes are unsteady. */
  private static final double MOST_SCATTER = 0.03;

  private static final double MOST_OUTLIERS = 0.25;

  /** The share by which a wrong domain may vary the gains. It costs an image about a tenth. */
  private static final double MOST_DISTORTION = 0.08;

  /** A linear term below this share of the model's is a remnant, or is in another unit. */
  private static final double REMNANT = 0.1;

  /** It is a remnant if it is below so many times the rest of the reading. */
  private static final double LEAST_DOMINANCE = 3;

  /** The same if it does not follow the model. */
  private static final double LEAST_DOMINANCE_UNLIKE = 30;

  /** Flaws that move all responses together by less than so many σ are not worth another model. */
  private static final double NEGLIGIBLE_SIGMAS = 1;

  private static final double NEGLIGIBLE_SHARE = 2e-4;

  private final PatchWiring wiring;
  private final LinearPhysics physics;
  private final Comparison terms;

  private Calibrator(Instrument instrument, LinearPhysics physics, MeasuredTerms measured) {
    this.physics = physics;
    wiring = new PatchWiring(instrument, physics.mesh());
    terms = new Comparison(wiring, Couplings.nominal(wiring, physics, false), measured);
  }

  /**
   * Calibrates.
   *
   * @param noise the norm of the responses' noise over that of the responses
   */
  public static Calibration calibrate(
      Instrument instrument, LinearPhysics physics, MeasuredTerms measured, double noise) {
    double negligible = NEGLIGIBLE_SIGMAS * noise / Math.sqrt(measured.size());
    return new Calibrator(instrument, physics, measured)
        .calibrate(Math.max(NEGLIGIBLE_SHARE, negligible));
  }

  private Calibration calibrate(double negligible) {
    if (isRemnant(LEAST_DOMINANCE) || !hasModel()) {
      return nominal(Judgement.of(Finding.ABSENT, 0));
    }
    int[] order = terms.otherOrder();
    if (order.length > 0) {
      return nominal(new Judgement(Finding.ORDER, 0, order));
    }
    CalibrationFit fit = new CalibrationFit(wiring, terms, !wiring.hasPatches(), physics);
    if (wiring.hasPatches() && judge(fit).finding() == Finding.COUPLINGS) {
      fit = new CalibrationFit(wiring, terms, true, physics);
    }
    Judgement judgement = judge(fit);
    if (!judgement.contradicts()) {
      return calibrated(
          fit, judgement, fit.unknowns.isFlawed() && fit.unknowns.flawSize() > negligible);
    }
    boolean remnant = judgement.finding() != Finding.FACTOR && isRemnant(LEAST_DOMINANCE_UNLIKE);
    return nominal(remnant ? Judgement.of(Finding.ABSENT, 0) : judgement);
  }

  private boolean isRemnant(double dominance) {
    double rest = StrictMath.hypot(terms.measured.nonlinear(), terms.typicalSigma());
    return terms.typicalMeasured() <= Math.min(REMNANT * terms.typicalModel(), dominance * rest);
  }

  /** Formulas may have no linear term, as when no sensor has the wave number of a drive. */
  private boolean hasModel() {
    if (wiring.hasPatches()) {
      return terms.typicalModel() > 0;
    }
    Couplings coarser = Couplings.nominal(wiring, physics, true);
    double change = new Comparison(wiring, coarser, terms.measured).typicalModel();
    double rest = terms.measured.nonlinear();
    return Math.abs(change - terms.typicalModel()) < terms.typicalModel() / 2
        && terms.typicalModel() > 1e-3 * Math.min(rest, 1e-3);
  }

  private Judgement judge(CalibrationFit fit) {
    double outliers = Arrays.stream(fit.outliers).map(Math::signum).average().orElse(0);
    Complex factor = common(fit);
    if (fit.scatter.exceeds(MOST_SCATTER)) {
      return Judgement.of(Finding.SCATTER, fit.scatter.value());
    }
    if (fit.far.exceeds(MOST_FAR)) {
      return Judgement.of(Finding.COUPLINGS, fit.far.value());
    }
    if (outliers > MOST_OUTLIERS) {
      return Judgement.of(Finding.OUTLIERS, outliers);
    }
    double distortion = Distortion.of(wiring, fit);
    if (distortion > MOST_DISTORTION) {
      return Judgement.of(Finding.DISTORTION, distortion);
    }
    boolean certain = Math.abs(StrictMath.log(factor.abs())) > 4 * fit.unknowns.commonError();
    return factor.re() < 0 || (certain && Math.abs(factor.abs() - 1) > MOST_FACTOR)
        ? Judgement.of(Finding.FACTOR, Math.copySign(factor.abs(), factor.re()))
        : Judgement.of(Finding.EXPLAINED, fit.far.exceeds(0) ? fit.far.value() : 0);
  }

  private static Complex common(CalibrationFit fit) {
    return fit.unknowns.factor(fit.unknowns.common, 0).times(fit.unknowns.unit);
  }

  /**
   * The result of a fit.
   *
   * @param flawed whether to keep more of it than the dead and the reversed channels
   */
  private Calibration calibrated(CalibrationFit fit, Judgement judgement, boolean flawed) {
    Unknowns found = fit.unknowns;
    Complex[] sensors = new Complex[terms.sensors()];
    Complex[] drives = new Complex[wiring.patches.size()];
    Complex common = flawed ? common(fit) : Complex.ONE;
    Arrays.setAll(sensors, s -> kept(found.factor(found.sensorGains, s), flawed).times(common));
    Arrays.setAll(drives, j -> kept(found.factor(found.driveGains, j), flawed));
    Complex[][] couplings = new Complex[sensors.length][];
    Arrays.setAll(couplings, fit::fitted);
    return new Calibration(
        judgement,
        sensors,
        drives,
        flawed ? fit.shifts() : new double[drives.length],
        flawed ? fit.widening() : 0,
        wiring.hasPatches() ? couplings : nominalCouplings(),
        fit.outliers,
        StrictMath.hypot(found.flawDeviation(), flawed ? 0 : found.flawSize()));
  }

  private static Complex kept(Complex gain, boolean flawed) {
    if (gain.abs() < Calibration.DEAD) {
      return Complex.ZERO;
    }
    return flawed ? gain : new Complex(Math.signum(gain.re()), 0);
  }

  private Calibration nominal(Judgement judgement) {
    return new Calibration(
        judgement,
        ones(terms.sensors()),
        ones(wiring.patches.size()),
        new double[wiring.patches.size()],
        0,
        nominalCouplings(),
        new double[terms.measured.size()],
        0);
  }

  private static Complex[] ones(int count) {
    return IntStream.range(0, count).mapToObj(k -> Complex.ONE).toArray(Complex[]::new);
  }

  private Complex[][] nominalCouplings() {
    int sources = wiring.hasPatches() ? wiring.patches.size() : wiring.instrument.drives().size();
    Complex[][] couplings = new Complex[terms.sensors()][sources];
    for (int sensor = 0; sensor < couplings.length; sensor++) {
      int own = sensor;
      Arrays.setAll(couplings[sensor], source -> terms.couplings.of(source, own));
    }
    return couplings;
  }
}

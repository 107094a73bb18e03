package calder.numerics.calibration;

import calder.numerics.calibration.SensorTerms.Allowance;
import calder.numerics.calibration.SensorTerms.Coupling;
import calder.numerics.calibration.SensorTerms.Observation;
import calder.numerics.calibration.SensorTerms.Slope;
import calder.numerics.calibration.SensorTerms.Suspect;
import calder.numerics.calibration.Unknowns.Kind;
import calder.numerics.dense.Quantiles;
import calder.numerics.parallel.Interruption;
import calder.numerics.probe.Complex;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Fits the gains and the places to the measured linear terms, by Gauss-Newton's method. With W the
 * weights of the drives and M the {@link Couplings},
 *
 * <pre>L(d, s) = c gₛ Σⱼ W(d, j) aⱼ M(j, s).</pre>
 *
 * No model holds to the noise of L, so three more errors are estimated with the fit: that of the
 * couplings of near patches, which depend on their shapes; that of the far ones, which depend on
 * the equation; and a scatter of L that no couplings explain.
 */
final class CalibrationFit {
  /** The first steps, which find the gains alone. */
  private static final int ROUGH_STEPS = 3;

  private static final int MOST_STEPS = 40;
  private static final int MOST_ROUNDS = 20;
  private static final int MOST_PLACINGS = 6;

  /** The change of a place, in widths, that the derivatives of the couplings follow to 1e-4. */
  private static final double SMALL_MOVE = 0.01;

  /** The deviation of a wrong pair, and the least share of its term by which it is wrong. */
  private static final double OUTLYING = 5;

  private static final double HARMLESS = 0.05;

  /** The ladder on which the scatter is first sought, as a share of L. */
  private static final double FIRST_SCATTER = 1e-2;

  private static final double LEAST_SCATTER = 1e-5;
  private static final double SCATTER_STEP = 3;

  /** The error of the mesh is taken to be this many times the change with the degree. */
  private static final double MESH_ERROR = 2;

  /** The share by which a tenth more second moment changes a coupling over one width. */
  private static final double SHAPE_ERROR = 0.04;

  final Spread near = new Spread(1e-5, 2);
  final Spread far = new Spread(1e-4, 10);
  final Spread scatter = new Spread(LEAST_SCATTER, 10);
  Unknowns unknowns;

  /** For each pair, its deviation if it was left out, or 0. */
  final double[] outliers;

  private final PatchWiring wiring;
  private final Comparison terms;
  private final Couplings nominal;

  /** Whether the errors of the mesh and of the single patches' shapes are allowed for. */
  private final boolean lenient;

  /** The same as {@link #nominal} unless it is lenient. */
  private final Couplings coarser;

  private final boolean complex;

  /** The median size of the far couplings. */
  private final double typicalFar;

  private Couplings couplings;
  private boolean screening = true;

  CalibrationFit(PatchWiring wiring, Comparison terms, boolean lenient, LinearPhysics physics) {
    this.wiring = wiring;
    this.terms = terms;
    this.lenient = lenient;
    coarser = lenient ? Couplings.nominal(wiring, physics, true) : terms.couplings;
    nominal = terms.couplings;
    couplings = nominal;
    complex = Arrays.stream(terms.measured.im()).anyMatch(value -> value != 0);
    unknowns = new Unknowns(wiring, complex, terms.factor());
    outliers = new double[terms.measured.size()];
    int n = wiring.patches.size();
    double[] sizes =
        IntStream.range(0, n * n)
            .filter(k -> !wiring.areNear(k / n, k % n))
            .mapToDouble(k -> nominal.of(k / n, k % n).abs())
            .toArray();
    typicalFar = Quantiles.upperMedian(sizes);
    screen();
    screening = false;
    // A wrong pair may have led the fit to a wrong minimum, so it starts anew without it.
    boolean leftOut = true;
    for (int round = 0; leftOut; round++) {
      begin(0.5, 0.1, 1e-3);
      leftOut = iterate(physics, round < MOST_ROUNDS);
    }
  }

  /**
   * Leaves out the pairs that stand out whatever the gains and signs. Many such would hide in the
   * scatter that they cause, so it is taken only as large as the calmest sensors need it.
   */
  private void screen() {
    begin(1, 1, FIRST_SCATTER);
    while (scatter.value() > LEAST_SCATTER
        && sensors().stream().filter(SensorTerms::isCalm).count() * 3 >= terms.sensors()) {
      scatter.begin(scatter.value() / SCATTER_STEP);
    }
    scatter.begin(Math.min(FIRST_SCATTER, scatter.value() * SCATTER_STEP * SCATTER_STEP));
    for (int round = 0; round < MOST_ROUNDS && leaveOut(suspects(sensors())); round++) {
      Interruption.check();
    }
  }

  private void begin(double ofNear, double ofFar, double ofScatter) {
    unknowns = new Unknowns(wiring, complex, terms.factor());
    near.begin(ofNear);
    far.begin(ofFar);
    scatter.begin(ofScatter);
  }

  private List<SensorTerms> sensors() {
    return IntStream.range(0, terms.sensors())
        .filter(sensor -> terms.pairsOf(sensor).stream().anyMatch(pair -> outliers[pair] == 0))
        .mapToObj(this::sensor)
        .toList();
  }

  private List<Suspect> suspects(List<SensorTerms> sensors) {
    // What spoils a linear term by as much as the responses may have spoilt its response too.
    return sensors.stream()
        .map(sensor -> sensor.worst(this::harmless, terms.measured.nonlinear() / 2))
        .toList();
  }

  /** Iterates until it has converged, or until it has left out a pair, which it tells. */
  private boolean iterate(LinearPhysics physics, boolean mayLeaveOut) {
    int placings = 0;
    for (int step = 0; step < MOST_STEPS; step++) {
      Interruption.check();
      List<SensorTerms> sensors = sensors();
      sensors.forEach(sensor -> sensor.addTo(unknowns));
      List<Suspect> suspects = suspects(sensors);
      Unknowns.Progress progress = unknowns.step(step < ROUGH_STEPS);
      double left =
          Math.max(0.1, 1 - progress.freedom() / Math.max(1, near.freedom() + far.freedom()));
      double gain = progress.gain() + near.update(left) + far.update(left) + scatter.update(1);
      if (step <= ROUGH_STEPS || gain > 3 + 3 * progress.freedom()) {
        continue;
      }
      if (mayLeaveOut && leaveOut(suspects)) {
        return true;
      }
      if (hasMoved() && placings++ < MOST_PLACINGS) {
        couplings = Couplings.at(wiring, physics.discretization(), shifts(), widening());
      } else if (gain < 1) {
        break;
      }
    }
    return false;
  }

  /** The worst pair of a sensor goes, unless one far worse may have disturbed the whole fit. */
  private boolean leaveOut(List<Suspect> suspects) {
    double worst = suspects.stream().mapToDouble(Suspect::deviation).max().orElse(0);
    suspects.stream()
        .filter(one -> one.deviation() > Math.max(OUTLYING, worst / 2))
        .forEach(this::leaveOut);
    return worst > OUTLYING;
  }

  /**
   * Where many of a sensor's pairs have had to go, the wrong one may be among those that are left.
   */
  private void leaveOut(Suspect suspect) {
    outliers[suspect.pair()] = suspect.deviation();
    List<Integer> pairs = terms.pairsOf(terms.measured.sensor()[suspect.pair()]);
    if (3 * pairs.stream().filter(pair -> outliers[pair] > 0).count() > pairs.size()) {
      pairs.stream()
          .filter(pair -> outliers[pair] == 0)
          .forEach(pair -> outliers[pair] = suspect.deviation());
    }
  }

  private double harmless(int pair) {
    double floor = wiring.hasPatches() ? typicalFar : terms.typicalModel();
    return HARMLESS * unknowns.unit * Math.max(terms.model[pair].abs(), floor);
  }

  private boolean hasMoved() {
    double[] shifts = shifts();
    return Math.abs(widening() - couplings.widening()) > 2 * SMALL_MOVE
        || IntStream.range(0, shifts.length)
            .anyMatch(k -> Math.abs(shifts[k] - couplings.shifts()[k]) > SMALL_MOVE);
  }

  /** In widths. */
  double[] shifts() {
    return IntStream.range(0, wiring.patches.size())
        .mapToDouble(k -> unknowns.amount(unknowns.shifts, k))
        .toArray();
  }

  double widening() {
    return unknowns.amount(unknowns.widening, 0);
  }

  /** The couplings that a sensor shows, with all gains. */
  Complex[] fitted(int sensor) {
    return observations(sensor).isEmpty()
        ? models(sensor).stream().map(Coupling::value).toArray(Complex[]::new)
        : sensor(sensor).fitted();
  }

  private SensorTerms sensor(int sensor) {
    return new SensorTerms(observations(sensor), models(sensor), complex);
  }

  /** Without patches a sensor has one coupling, its gain, and the model's terms are the weights. */
  private List<Observation> observations(int sensor) {
    List<Observation> own = new ArrayList<>();
    MeasuredTerms measured = terms.measured;
    for (int pair : terms.pairsOf(sensor)) {
      if (outliers[pair] == 0) {
        int drive = measured.drive()[pair];
        double size =
            unknowns.unit * StrictMath.hypot(terms.model[pair].abs(), terms.typicalModel());
        double mesh = wiring.hasPatches() ? 0 : meshError(drive, sensor);
        own.add(
            new Observation(
                pair,
                measured.value(pair),
                wiring.hasPatches() ? wiring.weights[drive] : new Complex[] {terms.model[pair]},
                new Allowance(StrictMath.hypot(measured.sigma()[pair], mesh), size, scatter)));
      }
    }
    return own;
  }

  private double meshError(int source, int sensor) {
    return MESH_ERROR
        * unknowns.unit
        * nominal.of(source, sensor).minus(coarser.of(source, sensor)).abs();
  }

  private List<Coupling> models(int sensor) {
    if (!wiring.hasPatches()) {
      // Before the gain is fitted, the coupling's deviation stands for it.
      Allowance none = new Allowance((screening ? 1 : 1e-5) * unknowns.unit, 0, far);
      return List.of(product(sensor, sensor, Complex.ONE, Unknowns.NONE, List.of(), none));
    }
    return IntStream.range(0, wiring.patches.size()).mapToObj(j -> model(j, sensor)).toList();
  }

  private Coupling model(int patch, int sensor) {
    List<Slope> moves = new ArrayList<>();
    moves.add(new Slope(unknowns.widening.at(0), couplings.byWidening(patch, sensor)));
    Complex value =
        couplings
            .of(patch, sensor)
            .plus(moves.get(0).value().times(widening() - couplings.widening()));
    for (int[] ends : new int[][] {{patch, sensor}, {sensor, patch}}) {
      if (wiring.canShift()) {
        Complex slope = couplings.byShift(ends[0], ends[1]);
        moves.add(new Slope(unknowns.shifts.at(ends[0]), slope));
        double moved = unknowns.amount(unknowns.shifts, ends[0]) - couplings.shifts()[ends[0]];
        value = value.plus(slope.times(moved));
      }
    }
    boolean close = wiring.areNear(patch, sensor);
    double size =
        StrictMath.hypot(
            nominal.of(patch, sensor).abs(), typicalFar / 3 + 1e-6 * terms.typicalModel());
    Allowance allowance =
        new Allowance(
            close || !lenient
                ? meshError(patch, sensor)
                : StrictMath.hypot(
                    meshError(patch, sensor), unknowns.unit * size * shapeError(patch, sensor)),
            unknowns.unit * size,
            close ? near : far);
    int shape = !close ? Unknowns.NONE : patch == sensor ? 0 : 1;
    return product(patch, sensor, value, shape, moves, allowance);
  }

  /** Patches that differ from each other in shape, as a share of their coupling. */
  private double shapeError(int patch, int sensor) {
    double widths = wiring.widthsApart(patch, sensor) * StrictMath.exp(-widening());
    return SHAPE_ERROR / (widths * widths);
  }

  /** A coupling times all the factors on it, with the derivatives of that. */
  private Coupling product(
      int patch, int sensor, Complex coupling, int shape, List<Slope> moves, Allowance allowance) {
    Kind[] kinds = {unknowns.common, unknowns.sensorGains, unknowns.driveGains, unknowns.shape};
    int[] numbers = {0, sensor, patch, shape == Unknowns.NONE ? Integer.MAX_VALUE : shape};
    Complex[] factors = new Complex[kinds.length];
    Arrays.setAll(factors, k -> unknowns.factor(kinds[k], numbers[k]));
    List<Slope> slopes = new ArrayList<>();
    for (int k = 0; k < kinds.length; k++) {
      int at = kinds[k].at(numbers[k]);
      Complex others = productWithout(factors, k).times(coupling);
      for (int part = 0; at != Unknowns.NONE && part < kinds[k].parts(); part++) {
        slopes.add(new Slope(at + part, part == 0 ? others : others.times(new Complex(0, 1))));
      }
    }
    Complex all = productWithout(factors, Unknowns.NONE);
    moves.forEach(move -> slopes.add(new Slope(move.unknown(), move.value().times(all))));
    return new Coupling(all.times(coupling), slopes, allowance);
  }

  private Complex productWithout(Complex[] factors, int skipped) {
    Complex product = new Complex(unknowns.unit, 0);
    for (int k = 0; k < factors.length; k++) {
      product = k == skipped ? product : product.times(factors[k]);
    }
    return product;
  }
}

package calder.numerics.calibration;

import calder.numerics.NumericalException;
import calder.numerics.consistency.Chance;
import calder.numerics.dense.Vectors;
import calder.numerics.probe.Complex;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The unknowns of a calibration, their priors, and the normal equations of a Gauss-Newton step.
 *
 * <p>The linear term leaves some combinations open: a factor can move between the drives and the
 * sensors, and on a plane a conformal map trades places for gains. The priors settle those. Each
 * kind of flaw has Student's law about a perfect instrument, with a spread that is estimated, so a
 * kind that is absent vanishes and a single large flaw moves no other.
 */
final class Unknowns {
  /** The number of an unknown that this instrument does not have. */
  static final int NONE = -1;

  /** The degrees of freedom of Student's law. */
  private static final double TAILS = 2;

  /** The prior deviations of the common factor, the widening and the factors on near couplings. */
  private static final double COMMON_SPREAD = 0.3;

  private static final double WIDENING_SPREAD = 0.2;
  private static final double SHAPE_SPREAD = 0.5;

  /** From a cos² patch to a box of half its width, or of all of it, with room to spare. */
  private static final double LEAST_WIDENING = -0.35;

  private static final double MOST_WIDENING = 0.6;

  /** Consecutive unknowns of one kind. A complex one is two. */
  record Kind(int first, int count, int parts) {
    int at(int number) {
      return number < count ? first + parts * number : NONE;
    }

    IntStream all() {
      return IntStream.range(first, end());
    }

    private int end() {
      return first + count * parts;
    }

    private Kind next(int howMany, int partsOfEach) {
      return new Kind(end(), howMany, partsOfEach);
    }
  }

  /** The factors on a patch's coupling to itself and to those near it, which its shape decides. */
  final Kind shape;

  /** The factor on all readings, over {@link #unit}. */
  final Kind common;

  final Kind widening;
  final Kind sensorGains;
  final Kind driveGains;
  final Kind shifts;

  /** About the size of the common factor. */
  final double unit;

  private final List<Kind> flaws;
  private final List<Spread> spreads;
  private final double[] values;
  private final double[] gradient;
  private final DMatrixRMaj matrix;
  private DMatrixRMaj covariance;

  /** Starts from a perfect instrument whose readings have a common factor. */
  Unknowns(PatchWiring wiring, boolean complex, Complex factor) {
    int parts = complex ? 2 : 1;
    int patches = wiring.patches.size();
    shape = new Kind(0, patches > 0 ? 2 : 0, 1);
    common = shape.next(1, parts);
    widening = common.next(Math.min(1, patches), 1);
    sensorGains = widening.next(wiring.instrument.sensors().size(), parts);
    driveGains = sensorGains.next(patches, parts);
    shifts = driveGains.next(wiring.canShift() ? patches : 0, 1);
    flaws = List.of(sensorGains, driveGains, shifts);
    spreads =
        List.of(new Spread(1e-5, 0.3), new Spread(1e-5, 0.3), new Spread(1e-5, 0.3).begin(0.1));
    unit = factor.abs();
    values = new double[shifts.end()];
    for (Kind kind : List.of(shape, sensorGains, driveGains)) {
      IntStream.range(0, kind.count).forEach(k -> values[kind.at(k)] = 1);
    }
    values[common.first] = complex ? factor.re() / unit : Math.signum(factor.re());
    if (complex) {
      values[common.first + 1] = factor.im() / unit;
    }
    gradient = new double[values.length];
    matrix = new DMatrixRMaj(values.length, values.length);
    covariance = matrix.copy();
  }

  /** A gain or a factor; 1 if the instrument has none. */
  Complex factor(Kind kind, int number) {
    int at = kind.at(number);
    return at == NONE ? Complex.ONE : new Complex(values[at], kind.parts == 2 ? values[at + 1] : 0);
  }

  /** A shift or the widening; 0 if the instrument has none. */
  double amount(Kind kind, int number) {
    return kind.at(number) == NONE ? 0 : values[kind.at(number)];
  }

  /** The standard deviation of the common factor, over its size. */
  double commonError() {
    return Math.sqrt(covariance.get(common.first, common.first)) / factor(common, 0).abs();
  }

  /** The gain of a channel that is sound, dead or reversed, whichever is nearest. */
  static double ideal(double gain) {
    return Math.abs(gain) < Calibration.DEAD ? 0 : Math.signum(gain);
  }

  /** What an unknown would be if the instrument had no flaws but dead and reversed channels. */
  private double ideal(int at) {
    if (at < common.first) {
      return 1;
    }
    if (at < common.end()) {
      return at == common.first ? 1 / unit : 0;
    }
    boolean gain = at >= sensorGains.first && at < driveGains.end();
    return gain && (at - sensorGains.first) % sensorGains.parts == 0 ? ideal(values[at]) : 0;
  }

  void addToGradient(int at, double amount) {
    gradient[at] += amount;
  }

  /** Adds a multiple of some amounts to their columns of a row. */
  void addToMatrix(int row, int[] columns, double factor, double[] amounts) {
    for (int j = 0; j < columns.length; j++) {
      matrix.data[row * values.length + columns[j]] += factor * amounts[j];
    }
  }

  /**
   * The result of a step.
   *
   * @param gain by how much χ² fell
   * @param freedom the degrees of freedom that the unknowns took from the data
   */
  record Progress(double gain, double freedom) {}

  /**
   * Adds the priors to the normal equations, solves them and clears them.
   *
   * @param rough whether the gains are still far off, so that the places and the spreads must wait
   */
  Progress step(boolean rough) {
    double[] prior = precisions(rough);
    for (int at = 0; at < values.length; at++) {
      matrix.add(at, at, prior[at]);
      gradient[at] += prior[at] * (ideal(at) - values[at]);
    }
    covariance = inverse(matrix);
    double[] step = new double[values.length];
    double[][] rows = covariance.get2DData();
    Arrays.setAll(step, at -> Vectors.dot(rows[at], gradient));
    double[] before = values.clone();
    Vectors.add(values, 1, step);
    shifts.all().forEach(at -> values[at] = Math.max(-1, Math.min(1, values[at])));
    widening
        .all()
        .forEach(at -> values[at] = Math.max(LEAST_WIDENING, Math.min(MOST_WIDENING, values[at])));
    Arrays.setAll(step, at -> values[at] - before[at]);
    double gain = Math.abs(Vectors.dot(step, gradient));
    double[] taken = new double[values.length];
    Arrays.setAll(taken, at -> Math.max(0, 1 - prior[at] * rows[at][at]));
    for (int k = 0; !rough && k < flaws.size(); k++) {
      for (int at : flaws.get(k).all().toArray()) {
        double off = values[at] - ideal(at);
        spreads.get(k).count(prior[at] * off * off, taken[at], taken[at] * taken[at]);
      }
      gain += spreads.get(k).update(1);
    }
    matrix.zero();
    Arrays.fill(gradient, 0);
    return new Progress(gain, Arrays.stream(taken).sum());
  }

  private double[] precisions(boolean rough) {
    double[] variance = new double[values.length];
    double far = factor(common, 0).minus(new Complex(1 / unit, 0)).abs();
    shape.all().forEach(at -> variance[at] = SHAPE_SPREAD * SHAPE_SPREAD);
    common.all().forEach(at -> variance[at] = square(COMMON_SPREAD / unit) + far * far);
    widening.all().forEach(at -> variance[at] = rough ? 1e-12 : square(WIDENING_SPREAD));
    for (int k = 0; k < flaws.size(); k++) {
      double spread = spreads.get(k).value();
      for (int at : flaws.get(k).all().toArray()) {
        variance[at] = (TAILS * spread * spread + square(values[at] - ideal(at))) / (TAILS + 1);
      }
    }
    if (rough) {
      shifts.all().forEach(at -> variance[at] = 1e-12);
    }
    return Arrays.stream(variance).map(v -> 1 / v).toArray();
  }

  private static double square(double x) {
    return x * x;
  }

  private static DMatrixRMaj inverse(DMatrixRMaj definite) {
    DMatrixRMaj raised = definite.copy();
    for (int at = 0; at < raised.numRows; at++) {
      raised.add(at, at, 1e-12 * raised.get(at, at));
    }
    DMatrixRMaj inverse = raised.createLike();
    if (!CommonOps_DDRM.invertSPD(raised, inverse)) {
      throw new NumericalException(
          "The linear term of the readings is too large or too small to be checked.");
    }
    return inverse;
  }

  /** Whether the instrument differs from the {@link #ideal} by more than chance would make it. */
  boolean isFlawed() {
    int count = values.length - common.first;
    DMatrixRMaj block =
        CommonOps_DDRM.extract(
            covariance, common.first, values.length, common.first, values.length);
    double[] off =
        IntStream.range(common.first, values.length)
            .mapToDouble(at -> values[at] - ideal(at))
            .toArray();
    double[][] precision = inverse(block).get2DData();
    double squares =
        IntStream.range(0, count).mapToDouble(k -> off[k] * Vectors.dot(precision[k], off)).sum();
    return squares > Chance.mostSquares(count);
  }

  /** About the share by which the flaws change a response. */
  double flawSize() {
    double squares = square(factor(common, 0).times(unit).minus(Complex.ONE).abs());
    for (Kind kind : flaws) {
      squares += kind.all().mapToDouble(at -> square(values[at] - ideal(at)) / kind.count).sum();
    }
    return Math.sqrt(squares + square(amount(widening, 0) / 10));
  }

  /** The standard deviation of that share: what the linear term leaves open. */
  double flawDeviation() {
    double squares = square(commonError());
    for (Kind kind : flaws) {
      squares += kind.all().mapToDouble(at -> covariance.get(at, at) / kind.count).sum();
    }
    return Math.sqrt(
        squares + widening.all().mapToDouble(at -> covariance.get(at, at)).sum() / 100);
  }
}

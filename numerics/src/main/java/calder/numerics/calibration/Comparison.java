package calder.numerics.calibration;

import calder.numerics.dense.Vectors;
import calder.numerics.probe.Complex;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;

/** The measured linear terms beside those of the instrument as it is described, before any fit. */
final class Comparison {
  /**
   * A sensor is taken for another if it leaves less than this of its square to that one's model.
   */
  private static final double MATCH = 0.1;

  private static final int UNLIKE = -1;

  /** The fewest pairs whose match is no accident. */
  private static final int FEWEST_PAIRS = 6;

  final MeasuredTerms measured;
  final Couplings couplings;

  /** By pair. */
  final Complex[] model;

  private final PatchWiring wiring;
  private final List<List<Integer>> bySensor = new ArrayList<>();
  private final double typicalModel;

  Comparison(PatchWiring wiring, Couplings couplings, MeasuredTerms measured) {
    this.wiring = wiring;
    this.couplings = couplings;
    this.measured = measured;
    model = new Complex[measured.size()];
    Arrays.setAll(
        model, pair -> couplings.ofDrive(wiring, measured.drive()[pair], measured.sensor()[pair]));
    wiring.instrument.sensors().forEach(sensor -> bySensor.add(new ArrayList<>()));
    IntStream.range(0, model.length).forEach(pair -> pairsOf(measured.sensor()[pair]).add(pair));
    typicalModel = rootMeanSquare(Arrays.stream(model).mapToDouble(Complex::abs).toArray());
  }

  private static double rootMeanSquare(double[] values) {
    return Vectors.norm(values) / Math.sqrt(values.length);
  }

  int sensors() {
    return bySensor.size();
  }

  List<Integer> pairsOf(int sensor) {
    return bySensor.get(sensor);
  }

  double typicalModel() {
    return typicalModel;
  }

  double typicalMeasured() {
    return StrictMath.hypot(rootMeanSquare(measured.re()), rootMeanSquare(measured.im()));
  }

  double typicalSigma() {
    return rootMeanSquare(measured.sigma());
  }

  /** A rough common factor: the median size of the sensors' gains, in their mean direction. */
  Complex factor() {
    List<Complex> gains =
        IntStream.range(0, sensors())
            .mapToObj(sensor -> match(sensor, sensor))
            .filter(match -> match.modelSquare > 0.01 * typicalModel * typicalModel)
            .map(match -> match.product.times(1 / match.modelSquare))
            .filter(gain -> gain.abs() > 0)
            .sorted(Comparator.comparingDouble(Complex::abs))
            .toList();
    if (gains.isEmpty()) {
      return Complex.ONE;
    }
    Complex sum = gains.stream().map(g -> g.times(1 / g.abs())).reduce(Complex.ZERO, Complex::plus);
    double size = gains.get(gains.size() / 2).abs();
    return sum.abs() < 0.5 ? new Complex(size, 0) : sum.times(size / sum.abs());
  }

  /**
   * For each sensor, the one whose model its terms follow. It is empty unless that is another order
   * of the same sensors.
   */
  int[] otherOrder() {
    int[] order = IntStream.range(0, sensors()).map(this::likeness).toArray();
    // A sensor that is like none, as a dead one is, keeps its number or takes one that is left.
    Set<Integer> left = new TreeSet<>(IntStream.range(0, order.length).boxed().toList());
    Arrays.stream(order).forEach(left::remove);
    Arrays.setAll(
        order, sensor -> order[sensor] == UNLIKE && left.remove(sensor) ? sensor : order[sensor]);
    Iterator<Integer> spare = left.iterator();
    Arrays.setAll(order, sensor -> order[sensor] == UNLIKE ? spare.next() : order[sensor]);
    boolean same = IntStream.range(0, order.length).allMatch(sensor -> order[sensor] == sensor);
    return same || Arrays.stream(order).distinct().count() < order.length ? new int[0] : order;
  }

  private int likeness(int sensor) {
    double own = match(sensor, sensor).unexplained();
    if (own < 3 * MATCH || pairsOf(sensor).size() < FEWEST_PAIRS) {
      return sensor;
    }
    int best = UNLIKE;
    double least = MATCH;
    for (int other = 0; other < sensors(); other++) {
      double left = match(sensor, other).unexplained();
      if (left < least) {
        best = other;
        least = left;
      }
    }
    return best;
  }

  private record Match(Complex product, double modelSquare, double measuredSquare) {
    double unexplained() {
      double both = modelSquare * measuredSquare;
      return both > 0 ? 1 - product.abs() * product.abs() / both : 1;
    }
  }

  /** The terms of one sensor against the model of another. */
  private Match match(int sensor, int other) {
    Complex product = Complex.ZERO;
    double modelSquare = 0;
    double measuredSquare = 0;
    for (int pair : pairsOf(sensor)) {
      Complex term =
          other == sensor ? model[pair] : couplings.ofDrive(wiring, measured.drive()[pair], other);
      Complex value = measured.value(pair);
      product = product.plus(value.times(term.conjugate()));
      modelSquare += term.abs() * term.abs();
      measuredSquare += value.abs() * value.abs();
    }
    return new Match(product, modelSquare, measuredSquare);
  }
}

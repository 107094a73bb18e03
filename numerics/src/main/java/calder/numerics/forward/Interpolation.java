package calder.numerics.forward;

import calder.numerics.dense.Vectors;
import calder.numerics.probe.Complex;
import calder.numerics.probe.Frequency;
import calder.numerics.probe.Probing;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * Gives the fluxes of one branch on a line of frequencies from those at some of them, the {@link
 * LineNodes}.
 *
 * <p>A flux is analytic in ξ, so polynomials along the line converge quickly. The error estimate is
 * the change that the last nodes make, less where the changes fall fast, plus what the nodes' own
 * errors can add. A frequency is taken only if every one of its fluxes meets the tolerance.
 */
final class Interpolation {
  /** The error that nodes aim for, as a fraction of the tolerance. */
  static final double NODE_ACCURACY = 0.1;

  /** The solves of a full round. Fewer take longer each, since a block shares its sweeps. */
  static final int ROUND = 8;

  /** The solves of the first round, if each gives two nodes. */
  private static final int FIRST_PAIRS = 6;

  /** A pair of nodes usually divides the error by more than this. */
  private static final double GAIN = 16;

  /** The estimate counts on the last changes falling no faster than by this factor. */
  private static final double FASTEST = 0.04;

  /** The most nodes of one polynomial. */
  private static final int STENCIL = 32;

  private final int branch;

  /** The order of the zero that the flux has at ξ = 0, which is divided out. */
  private final int order;

  private final double tolerance;

  /** The largest |ζ·x| on the domain. */
  private final double exponent;

  /** Whether a solve gives two nodes. */
  private final boolean paired;

  private final LineNodes nodes;
  private final Map<Curve, double[]> nodeErrors = new HashMap<>();

  /** The largest error estimate after the last round. */
  private double worst;

  Interpolation(Experiment experiment, FrequencyLine line, int branch, boolean mirrors) {
    this.branch = branch;
    Probing probing = experiment.probing();
    order = probing.drive(Frequency.ZERO, branch).at(0, 0, 0).abs() < 1e-12 ? probing.power() : 0;
    tolerance = experiment.settings().tolerance();
    exponent = experiment.largestExponent();
    boolean ghosts = mirrors && experiment.hasGhosts();
    paired =
        ghosts || (mirrors && line.frequencies().contains(line.frequencies().get(0).opposite()));
    nodes = new LineNodes(line, mirrors, ghosts);
  }

  boolean isComplete() {
    return nodes.open.isEmpty();
  }

  /** What to solve before the next call of {@link #fill}. */
  List<Trace> nextNodes() {
    return nodes.choose(Math.max(round(), nodes.chosen.size() / 8)).stream()
        .map(xi -> new Trace(xi, branch))
        .toList();
  }

  /** After the first round, as many solves as the digits that are missing should take. */
  private int round() {
    if (nodes.chosen.isEmpty()) {
      return paired ? FIRST_PAIRS : ROUND;
    }
    double gain = paired ? GAIN : Math.sqrt(GAIN);
    int solves = 1;
    for (double reach = gain * tolerance; solves < ROUND && !(worst <= reach); reach *= gain) {
      solves++;
    }
    return solves;
  }

  /** Adds the curves of the open frequencies that the nodes now give well enough. */
  void fill(Map<Trace, Curve> curves) {
    worst = 0;
    nodes.open.removeIf(xi -> fill(xi, curves));
  }

  private boolean fill(Frequency xi, Map<Trace, Curve> curves) {
    double t = FrequencyLine.coordinate(xi);
    List<Frequency> stencil = stencil(t);
    double[] places = LineNodes.places(stencil);
    Curve[] known =
        stencil.stream()
            .map(node -> Objects.requireNonNull(curves.get(new Trace(node, branch))))
            .toArray(Curve[]::new);
    double[][] weights = new double[4][];
    Arrays.setAll(
        weights, fewer -> LineNodes.lagrange(t, places, places.length - 2 * fewer, order));
    Curve curve = combine(known, weights);
    worst = Math.max(worst, curve.largestError());
    if (!(curve.largestError() <= tolerance)) {
      return false;
    }
    curves.put(new Trace(xi, branch), curve);
    return true;
  }

  /** The nodes nearest to t, in the order in which they were chosen. */
  private List<Frequency> stencil(double t) {
    List<Frequency> chosen = nodes.chosen;
    if (chosen.size() <= STENCIL) {
      return chosen;
    }
    double[] distances =
        chosen.stream().mapToDouble(n -> Math.abs(FrequencyLine.coordinate(n) - t)).toArray();
    double[] sorted = distances.clone();
    Arrays.sort(sorted);
    double reach = sorted[Math.min(STENCIL, sorted.length) - 1];
    return IntStream.range(0, distances.length)
        .filter(j -> distances[j] <= reach)
        .mapToObj(chosen::get)
        .toList();
  }

  /** The curve by the first weights, with errors from its distance to those by the others. */
  private Curve combine(Curve[] known, double[][] weights) {
    int size = known[0].size();
    double[][] re = new double[weights.length][size];
    double[][] im = new double[weights.length][size];
    double[] inherited = new double[size];
    for (int j = 0; j < known.length; j++) {
      for (int set = 0; set < weights.length; set++) {
        known[j].addTo(weights[set][j], re[set], im[set]);
      }
      double[] errors = nodeErrors.computeIfAbsent(known[j], Curve::absoluteErrors);
      Vectors.add(inherited, Math.abs(weights[0][j]), errors);
    }
    // A faint feature at the rim adds an exponential, whose terms fall by this with two more nodes.
    double fastest = Math.max(FASTEST, exponent * exponent / (2.0 * known.length * known.length));
    Curve curve = new Curve(size);
    for (int k = 0; k < size; k++) {
      Complex flux = new Complex(re[0][k], im[0][k]);
      double last = flux.minus(new Complex(re[1][k], im[1][k])).abs();
      double before = flux.minus(new Complex(re[2][k], im[2][k])).abs();
      double earlier = flux.minus(new Complex(re[3][k], im[3][k])).abs();
      double rate = Math.max(fastest, Math.max(last / before, before / earlier));
      double error =
          Math.max(5 * last, 0.25 * before) * (rate < 0.25 ? 4 * rate : 1) + inherited[k];
      curve.set(
          k, flux, error == 0 ? 0 : error / flux.abs(), FluxMethod.INTERPOLATION, known.length);
    }
    return curve;
  }
}

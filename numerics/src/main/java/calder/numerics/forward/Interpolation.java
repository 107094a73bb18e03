package calder.numerics.forward;

import calder.numerics.dense.Vectors;
import calder.numerics.probe.Complex;
import calder.numerics.probe.Frequency;
import calder.numerics.probe.Probing;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * Gives the fluxes on a line of frequencies from those at some of them, the nodes.
 *
 * <p>A flux is analytic in ξ, so polynomials along the line converge quickly. The nodes are Leja
 * points among the frequencies that are still open, so no solve is wasted. The error estimate is
 * the change that the last nodes make, plus what the nodes' own errors can add. A frequency is
 * taken only if every one of its fluxes meets the tolerance.
 */
final class Interpolation {
  /** The error that nodes aim for, as a fraction of the tolerance. */
  static final double NODE_ACCURACY = 0.1;

  /** The solves of a full round. Fewer take longer each, since a block shares its sweeps. */
  static final int ROUND = 8;

  /** Lines that have only their mirror images are short, and many share a block. */
  private static final int FIRST_ROUND_WITH_GHOSTS = 6;

  private static final int ROUND_WITH_GHOSTS = 2;

  /** The most nodes of one polynomial. */
  private static final int STENCIL = 32;

  private final Probing probing;
  private final double tolerance;
  private final boolean mirrors;
  private final boolean ghosts;
  private final List<Frequency> open;
  private final List<Frequency> nodes = new ArrayList<>();
  private final Map<Curve, double[]> nodeErrors = new HashMap<>();
  private int lastRound;

  /** The largest error estimate after the last round. */
  private double worst;

  Interpolation(Experiment experiment, FrequencyLine line, boolean mirrors) {
    probing = experiment.probing();
    tolerance = experiment.settings().tolerance();
    this.mirrors = mirrors;
    ghosts = mirrors && experiment.hasGhosts();
    open = new ArrayList<>(line.frequencies());
  }

  boolean isComplete() {
    return open.isEmpty();
  }

  /** The frequencies to solve before the next call of {@link #fill}. */
  List<Frequency> nextNodes() {
    int known = nodes.size();
    int solves = Math.max(round(), known / 8);
    lastRound = solves;
    for (; solves > 0 && !open.isEmpty(); solves--) {
      Frequency node = farthest();
      open.remove(node);
      nodes.add(node);
      if (mirrors && (open.remove(node.opposite()) || ghosts)) {
        nodes.add(node.opposite());
      }
    }
    return List.copyOf(nodes.subList(known, nodes.size()));
  }

  /**
   * A line that a full round nearly finished gets a short one, of two solves for each digit that is
   * missing. If that guess falls short, a full round follows.
   */
  private int round() {
    if (ghosts) {
      return nodes.isEmpty() ? FIRST_ROUND_WITH_GHOSTS : ROUND_WITH_GHOSTS;
    }
    int solves = lastRound < ROUND ? ROUND : 2;
    for (double reach = 10 * tolerance; solves < ROUND && !(worst <= reach); reach *= 10) {
      solves += 2;
    }
    return solves;
  }

  /** The open frequency with the largest product of distances to the nodes, or the outermost. */
  private Frequency farthest() {
    double[] places = nodes.stream().mapToDouble(FrequencyLine::coordinate).toArray();
    Frequency best = open.get(open.size() - 1);
    double most = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < open.size() && places.length > 0; i++) {
      double product = logDistances(FrequencyLine.coordinate(open.get(i)), places);
      if (product > most) {
        most = product;
        best = open.get(i);
      }
    }
    return best;
  }

  /** About log₂ Π |t − place|, growing with the product. */
  private static double logDistances(double t, double[] places) {
    double fraction = 1;
    int exponent = 0;
    for (double place : places) {
      fraction *= Math.abs(t - place);
      exponent += Math.getExponent(fraction);
      fraction = Math.scalb(fraction, -Math.getExponent(fraction));
    }
    return exponent + fraction - 1;
  }

  /** Adds the curves of the open frequencies that the nodes now give well enough. */
  void fill(Map<Frequency, List<Curve>> curves) {
    worst = 0;
    open.removeIf(xi -> fill(xi, curves));
  }

  private boolean fill(Frequency xi, Map<Frequency, List<Curve>> curves) {
    double t = FrequencyLine.coordinate(xi);
    List<Frequency> stencil = stencil(t);
    double[] places = stencil.stream().mapToDouble(FrequencyLine::coordinate).toArray();
    List<Curve> branches = new ArrayList<>();
    for (int b = 0; b < probing.branches(); b++) {
      int branch = b;
      Curve[] known =
          stencil.stream()
              .map(node -> Objects.requireNonNull(curves.get(node)).get(branch))
              .toArray(Curve[]::new);
      // Where f vanishes at ξ = 0 the flux has a zero of order p there, which is divided out.
      boolean vanishes = probing.boundary(Frequency.ZERO, branch, 0, 0, 0).abs() < 1e-12;
      int order = vanishes ? probing.power() : 0;
      double[][] weights = new double[3][];
      Arrays.setAll(weights, fewer -> lagrange(t, places, places.length - 2 * fewer, order));
      branches.add(combine(known, weights));
    }
    double error = branches.stream().mapToDouble(Curve::largestError).max().orElseThrow();
    worst = Math.max(worst, error);
    if (!(error <= tolerance)) {
      return false;
    }
    curves.put(xi, branches);
    return true;
  }

  /** The nodes nearest to t, in the order in which they were chosen. */
  private List<Frequency> stencil(double t) {
    if (nodes.size() <= STENCIL) {
      return nodes;
    }
    double[] distances =
        nodes.stream().mapToDouble(n -> Math.abs(FrequencyLine.coordinate(n) - t)).toArray();
    double[] sorted = distances.clone();
    Arrays.sort(sorted);
    double reach = sorted[Math.min(STENCIL, sorted.length) - 1];
    return IntStream.range(0, distances.length)
        .filter(j -> distances[j] <= reach)
        .mapToObj(nodes::get)
        .toList();
  }

  /** The weights at t of the first places, for a function that is tᵒʳᵈᵉʳ times a polynomial. */
  private static double[] lagrange(double t, double[] places, int count, int order) {
    double[] weights = new double[places.length];
    for (int j = 0; j < count; j++) {
      weights[j] = 1;
      for (int i = 0; i < count; i++) {
        weights[j] *= i == j ? 1 : (t - places[i]) / (places[j] - places[i]);
      }
      for (int i = 0; i < order; i++) {
        weights[j] *= t / places[j];
      }
    }
    return weights;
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
    Curve curve = new Curve(size);
    for (int k = 0; k < size; k++) {
      Complex flux = new Complex(re[0][k], im[0][k]);
      double last = flux.minus(new Complex(re[1][k], im[1][k])).abs();
      double before = flux.minus(new Complex(re[2][k], im[2][k])).abs();
      double error = Math.max(5 * last, 0.25 * before) + inherited[k];
      curve.set(
          k, flux, error == 0 ? 0 : error / flux.abs(), FluxMethod.INTERPOLATION, known.length);
    }
    return curve;
  }
}

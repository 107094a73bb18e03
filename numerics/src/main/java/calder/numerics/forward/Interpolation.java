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
 * Gives the fluxes on a line of frequencies from those at some of them, the {@link LineNodes}.
 *
 * <p>A flux is analytic in ξ, so polynomials along the line converge quickly. The error estimate is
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

  private final boolean ghosts;
  private final LineNodes nodes;
  private final Map<Curve, double[]> nodeErrors = new HashMap<>();
  private int lastRound;

  /** The largest error estimate after the last round. */
  private double worst;

  Interpolation(Experiment experiment, FrequencyLine line, boolean mirrors) {
    probing = experiment.probing();
    tolerance = experiment.settings().tolerance();

    ghosts = mirrors && experiment.hasGhosts();
    nodes = new LineNodes(line, mirrors, ghosts);
  }

  boolean isComplete() {
    return nodes.open.isEmpty();
  }

  /** The frequencies to solve before the next call of {@link #fill}. */
  List<Frequency> nextNodes() {
    lastRound = Math.max(round(), nodes.chosen.size() / 8);
    return nodes.choose(lastRound);
  }

  /**
   * A line that a full round nearly finished gets a short one, of two solves for each digit that is
   * missing. If that guess falls short, a full round follows.
   */
  private int round() {
    if (ghosts) {
      return nodes.chosen.isEmpty() ? FIRST_ROUND_WITH_GHOSTS : ROUND_WITH_GHOSTS;
    }
    int solves = lastRound < ROUND ? ROUND : 2;
    for (double reach = 10 * tolerance; solves < ROUND && !(worst <= reach); reach *= 10) {
      solves += 2;
    }
    return solves;
  }

  /** Adds the curves of the open frequencies that the nodes now give well enough. */
  void fill(Map<Frequency, List<Curve>> curves) {
    worst = 0;
    nodes.open.removeIf(xi -> fill(xi, curves));
  }

  private boolean fill(Frequency xi, Map<Frequency, List<Curve>> curves) {
    double t = FrequencyLine.coordinate(xi);
    List<Frequency> stencil = stencil(t);
    double[] places = LineNodes.places(stencil);
    List<Curve> branches = new ArrayList<>();
    for (int b = 0; b < probing.branches(); b++) {
      int branch = b;
      Curve[] known =
          stencil.stream()
              .map(node -> Objects.requireNonNull(curves.get(node)).get(branch))
              .toArray(Curve[]::new);
      // Where f vanishes at ξ = 0 the flux has a zero of order p there, which is divided out.
      boolean vanishes = probing.drive(Frequency.ZERO, branch).at(0, 0, 0).abs() < 1e-12;
      int order = vanishes ? probing.power() : 0;
      double[][] weights = new double[3][];
      Arrays.setAll(
          weights, fewer -> LineNodes.lagrange(t, places, places.length - 2 * fewer, order));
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

package calder.numerics.gaussnewton;

import calder.numerics.forward.AmplitudeBasis;
import calder.numerics.forward.FrequencyLine;
import calder.numerics.forward.LineNodes;
import calder.numerics.gaussnewton.SweepGroup.Summand;
import calder.numerics.parallel.Crew;
import calder.numerics.probe.Complex;
import calder.numerics.probe.Frequency;
import calder.numerics.probe.Probing;
import calder.numerics.survey.ProbeSurvey;
import calder.numerics.survey.Survey;
import calder.numerics.sweep.SweepKey;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Arranges sweeps in groups that share readings. A pair of a survey is its own reading. A probe is
 * a weighted sum of its branches, and a long line of probes is interpolated from {@link LineNodes}.
 * Their number does not depend on q, so that the misfit is smooth in it.
 */
final class Grouping {
  /** Directions this close are one. A file that rounds ξ to five digits still has its lines. */
  private static final double SAME_ANGLE = 2e-4;

  private final Measured data;
  private final Shortcuts shortcuts;
  private final boolean complex;
  private final List<Supplier<SweepGroup>> planned = new ArrayList<>();

  /** The frequencies that are solved. */
  private final List<Frequency> solved = new ArrayList<>();

  Grouping(Measured data, List<WeightedSweep> sweeps, Shortcuts shortcuts, boolean complex) {
    this.data = data;
    this.shortcuts = shortcuts;
    this.complex = complex;
    if (data.survey instanceof ProbeSurvey probes) {
      // Only probes of one range of ε share solves, since another range may pass a fold.
      by(sweeps, Grouping::range).values().forEach(alike -> addProbes(probes.probing(), alike));
    } else {
      by(sweeps, one -> one.sweep.pair().drive()).values().forEach(this::addDrive);
    }
  }

  /** The survey whose readings the groups ask for. */
  Survey survey() {
    return data.survey instanceof ProbeSurvey probes
        ? new ProbeSurvey(probes.probing(), solved)
        : data.survey;
  }

  List<SweepGroup> groups(Crew crew) {
    SweepGroup[] groups = new SweepGroup[planned.size()];
    crew.forEach(groups.length, g -> groups[g] = planned.get(g).get());
    return List.of(groups);
  }

  private static <K> Map<K, List<WeightedSweep>> by(
      List<WeightedSweep> sweeps, Function<WeightedSweep, K> key) {
    return sweeps.stream()
        .collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()));
  }

  private static List<Double> range(WeightedSweep one) {
    return List.of(one.sweep.eps()[0], one.sweep.eps()[one.sweep.size() - 1]);
  }

  private static Frequency frequency(WeightedSweep one) {
    return one.sweep.probe().xi();
  }

  private AmplitudeBasis basis(List<WeightedSweep> sweeps) {
    return new AmplitudeBasis(
        sweeps.stream().flatMapToDouble(one -> Arrays.stream(one.sweep.eps())),
        data.equation.power(),
        shortcuts.functions());
  }

  private void addDrive(List<WeightedSweep> pairs) {
    AmplitudeBasis basis = basis(pairs);
    List<List<Summand>> signal = List.of(List.of(new Summand(0, Complex.ONE, false, false)));
    for (WeightedSweep pair : pairs) {
      planned.add(
          () ->
              new SweepGroup(
                  basis, List.of(pair.sweep.pair()), signal, List.of(pair), new double[][] {{1}}));
    }
  }

  private void addProbes(Probing probing, List<WeightedSweep> probes) {
    Map<Frequency, List<WeightedSweep>> repeats = by(probes, Grouping::frequency);
    for (FrequencyLine line : FrequencyLine.through(List.copyOf(repeats.keySet()), SAME_ANGLE)) {
      List<WeightedSweep> along =
          line.frequencies().stream()
              .flatMap(xi -> Objects.requireNonNull(repeats.get(xi)).stream())
              .toList();
      if (addInterpolated(probing, line, along)) {
        line.frequencies().forEach(repeats::remove);
      }
    }
    // The probes that grow most go first, as a wild image fails there and is then given up.
    repeats.entrySet().stream()
        .sorted(Comparator.comparingDouble(same -> -same.getKey().radius()))
        .forEach(
            same ->
                add(
                    probing,
                    List.of(same.getKey()),
                    false,
                    basis(same.getValue()),
                    same.getValue(),
                    any -> new double[] {1}));
  }

  /** Adds a line as one group, unless that saves no solves. */
  private boolean addInterpolated(Probing probing, FrequencyLine line, List<WeightedSweep> sweeps) {
    if (shortcuts.nodes() == 0 || !data.equation.hasCalderonProbes()) {
      return false;
    }
    AmplitudeBasis basis = basis(sweeps);
    boolean mirrors = !complex && probing.mirrors() && basis.isSymmetric();
    double[] places =
        line.frequencies().stream()
            .mapToDouble(xi -> mirrors ? xi.radius() : FrequencyLine.coordinate(xi))
            .sorted()
            .distinct()
            .toArray();
    double last = places[places.length - 1];
    double length = mirrors ? 2 * last : last - places[0];
    // A polynomial resolves exp(i t x) with a node for every two radians of t x, and each further
    // one
    // gains about half a digit.
    int count = (int) Math.ceil(shortcuts.nodes() * (5 + 0.8 * length * data.reach));
    int solves = mirrors ? (count + 1) / 2 : count;
    if (solves >= places.length || last - places[0] < 1e-3 * Math.abs(last)) {
      return false;
    }
    LineNodes nodes = new LineNodes(line, mirrors, mirrors);
    add(probing, nodes.choose(solves), mirrors, basis, sweeps, nodes::weights);
    return true;
  }

  /**
   * Adds a group with a signal for each node.
   *
   * @param mirrors whether every second node is the opposite of the one before, and needs no solve
   * @param weights those of the nodes at a frequency
   */
  private void add(
      Probing probing,
      List<Frequency> nodes,
      boolean mirrors,
      AmplitudeBasis basis,
      List<WeightedSweep> sweeps,
      Function<Frequency, double[]> weights) {
    int branches = probing.branches();
    List<SweepKey.Pair> readings = new ArrayList<>();
    List<List<Summand>> signals = new ArrayList<>();
    for (int node = 0; node < nodes.size(); node++) {
      boolean image = mirrors && node % 2 == 1;
      if (!image) {
        int first = solved.size() * branches;
        IntStream.range(first, first + branches)
            .forEach(drive -> readings.add(new SweepKey.Pair(drive, 0)));
        solved.add(nodes.get(node));
      }
      // Measured has taken the phase out of the data, so the weights are those at ξ = 0.
      signals.add(
          IntStream.range(0, branches)
              .mapToObj(
                  b ->
                      new Summand(
                          readings.size() - branches + b,
                          probing.weight(Frequency.ZERO, b),
                          image,
                          image && Probing.mirrorReverses(b)))
              .toList());
    }
    planned.add(
        () ->
            new SweepGroup(
                basis,
                readings,
                signals,
                sweeps,
                sweeps.stream()
                    .map(one -> weights.apply(frequency(one)))
                    .toArray(double[][]::new)));
  }
}

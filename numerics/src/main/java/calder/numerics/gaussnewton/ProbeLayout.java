package calder.numerics.gaussnewton;

import calder.numerics.forward.FrequencyLine;
import calder.numerics.mesh.Box;
import calder.numerics.mesh.Mesh;
import calder.numerics.probe.Complex;
import calder.numerics.probe.Family;
import calder.numerics.probe.Frequency;
import calder.numerics.probe.Probing;
import calder.numerics.survey.BoundaryFunction;
import calder.numerics.survey.ProbeSurvey;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Calderón's measurements. A measurement is analytic in ξ, so a ray of many frequencies is solved
 * at Chebyshev radii and interpolated. For real q, p = 2, polarization and symmetric ε, the same
 * solves serve the opposite ray.
 */
final class ProbeLayout implements Layout {
  /** Directions this close are one. A file that rounds ξ to five digits still has its lines. */
  private static final double SAME_ANGLE = 2e-4;

  private final Probing probing;
  private final List<Frequency> frequencies;

  /** Half the longest side of the domain's box. */
  private final double extent;

  /** The frequency of each trace. */
  ProbeLayout(Mesh mesh, Probing probing, List<Frequency> frequencies) {
    this.probing = probing;
    this.frequencies = List.copyOf(frequencies);
    Box box = mesh.bounds();
    extent = IntStream.range(0, mesh.dimension()).mapToDouble(box::extent).max().orElseThrow() / 2;
  }

  @Override
  public int power() {
    return probing.power();
  }

  @Override
  public boolean allowsReal() {
    return false;
  }

  @Override
  public double bandwidth() {
    return frequencies.stream().mapToDouble(Frequency::radius).max().orElse(0);
  }

  @Override
  public List<Supplier<Group>> groups(List<Trace> traces, Shortcuts shortcuts, boolean complex) {
    // Only probes of one range of ε share solves, since another range may pass a fold.
    Map<List<Double>, Map<Frequency, List<Trace>>> byRange = new LinkedHashMap<>();
    for (Trace trace : traces) {
      byRange
          .computeIfAbsent(
              List.of(trace.eps[0], trace.eps[trace.eps.length - 1]), r -> new LinkedHashMap<>())
          .computeIfAbsent(frequency(trace), xi -> new ArrayList<>())
          .add(trace);
    }
    List<Supplier<Group>> groups = new ArrayList<>();
    for (Map<Frequency, List<Trace>> alike : byRange.values()) {
      if (alike.containsKey(Frequency.ZERO)) {
        groups.add(() -> single(Objects.requireNonNull(alike.get(Frequency.ZERO)), shortcuts));
      }
      for (FrequencyLine line : FrequencyLine.through(List.copyOf(alike.keySet()), SAME_ANGLE)) {
        List<List<Trace>> probes =
            line.frequencies().stream().map(xi -> Objects.requireNonNull(alike.get(xi))).toList();
        for (List<List<Trace>> ray : rays(probes, complex)) {
          addRay(groups, ray, shortcuts);
        }
      }
    }
    return groups;
  }

  private Frequency frequency(Trace trace) {
    return frequencies.get(trace.number);
  }

  /** The two halves of a line, or the whole if one half mirrors the other. */
  private List<List<List<Trace>>> rays(List<List<Trace>> line, boolean complex) {
    boolean mirrors =
        !complex
            && probing.family() == Family.POLARIZATION
            && power() == 2
            && new Amplitudes(flat(line), power(), 0).isSymmetric();
    if (mirrors) {
      return List.of(line);
    }
    return line.stream()
        .collect(Collectors.partitioningBy(probe -> FrequencyLine.isUpper(frequency(probe.get(0)))))
        .values()
        .stream()
        .filter(ray -> !ray.isEmpty())
        .toList();
  }

  private static List<Trace> flat(List<List<Trace>> probes) {
    return probes.stream().flatMap(List::stream).toList();
  }

  private void addRay(List<Supplier<Group>> groups, List<List<Trace>> ray, Shortcuts shortcuts) {
    List<Trace> traces = flat(ray);
    DoubleSummaryStatistics span =
        traces.stream().mapToDouble(trace -> frequency(trace).radius()).summaryStatistics();
    double length = span.getMax() - span.getMin();
    int count = (int) Math.ceil(shortcuts.radii() * (4 + 0.75 * length * extent));
    if (count == 0 || ray.size() <= count || length < 1e-3 * span.getMax()) {
      ray.forEach(probe -> groups.add(() -> single(probe, shortcuts)));
      return;
    }
    double[] radii = new double[count];
    Arrays.setAll(
        radii, j -> span.getMin() + length * (1 - StrictMath.cos(Math.PI * (j + 0.5) / count)) / 2);
    groups.add(() -> interpolated(traces, radii, shortcuts));
  }

  /** The repeats of one frequency. */
  private Group single(List<Trace> traces, Shortcuts shortcuts) {
    Frequency xi = frequency(traces.get(0));
    double[][] ones = new double[traces.size()][];
    Arrays.fill(ones, new double[] {1});
    return new Group(
        new Amplitudes(traces, power(), shortcuts.functions()),
        columns(List.of(xi)),
        List.of(signal(xi, 0, false)),
        traces,
        ones);
  }

  /** Traces by growing radius, from solves at some radii in the direction of the last. */
  private Group interpolated(List<Trace> traces, double[] radii, Shortcuts shortcuts) {
    Frequency last = frequency(traces.get(traces.size() - 1));
    List<Frequency> nodes =
        Arrays.stream(radii)
            .map(radius -> radius / last.radius())
            .mapToObj(f -> new Frequency(f * last.x(), f * last.y(), f * last.z()))
            .toList();
    boolean both =
        traces.stream()
            .anyMatch(t -> FrequencyLine.isUpper(frequency(t)) != FrequencyLine.isUpper(last));
    List<List<Group.Part>> signals = new ArrayList<>();
    for (int s = 0; s < (both ? 2 : 1) * radii.length; s++) {
      signals.add(signal(nodes.get(s % radii.length), s % radii.length, s >= radii.length));
    }
    double[][] mixture = new double[traces.size()][signals.size()];
    for (int t = 0; t < mixture.length; t++) {
      Frequency xi = frequency(traces.get(t));
      int first = FrequencyLine.isUpper(xi) == FrequencyLine.isUpper(last) ? 0 : radii.length;
      System.arraycopy(lagrange(xi.radius(), radii), 0, mixture[t], first, radii.length);
    }
    Amplitudes amplitudes = new Amplitudes(traces, power(), shortcuts.functions());
    return new Group(amplitudes, columns(nodes), signals, traces, mixture);
  }

  private static double[] lagrange(double at, double[] places) {
    double[] weights = new double[places.length];
    for (int j = 0; j < places.length; j++) {
      weights[j] = 1;
      for (int i = 0; i < places.length; i++) {
        weights[j] *= i == j ? 1 : (at - places[i]) / (places[j] - places[i]);
      }
    }
    return weights;
  }

  private List<Group.Column> columns(List<Frequency> nodes) {
    ProbeSurvey survey = new ProbeSurvey(probing, nodes);
    List<BoundaryFunction> drives = survey.drives();
    return IntStream.range(0, drives.size())
        .mapToObj(drive -> new Group.Column(drives.get(drive), survey.sensors(drive).get(0)))
        .toList();
  }

  /**
   * The measurement at a node, or at its opposite: f₊(−ξ) = conj f₊(ξ) and f₋(−ξ) = −conj f₋(ξ).
   */
  private List<Group.Part> signal(Frequency xi, int node, boolean opposite) {
    List<Group.Part> parts = new ArrayList<>();
    for (int branch = 0; branch < probing.branches(); branch++) {
      Complex weight = probing.weight(opposite ? xi.opposite() : xi, branch);
      int column = node * probing.branches() + branch;
      parts.add(new Group.Part(column, weight, opposite, opposite && branch == 1));
    }
    return parts;
  }
}

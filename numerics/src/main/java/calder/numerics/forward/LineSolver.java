package calder.numerics.forward;

import calder.numerics.probe.Frequency;
import calder.numerics.probe.Probing;
import calder.numerics.survey.ProbeSurvey;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * Finds the curves of some frequencies with as few solves as it can.
 *
 * <p>Where the probes {@link calder.numerics.probe.Probing#mirrors mirror} and q is real, one solve
 * serves ξ and −ξ: for f₋ if the amplitudes are symmetric too. On a long line it solves a few
 * frequencies at a time, until {@link Interpolation} gives the rest.
 */
final class LineSolver {
  private final Experiment experiment;
  private final Solvers solvers;
  private final boolean mirrors;
  private final double[] eps;

  private final boolean symmetricAmplitudes;

  private final Map<Trace, Curve> curves = new HashMap<>();

  LineSolver(Experiment experiment, Solvers solvers, boolean realPotential) {
    this.experiment = experiment;
    eps = experiment.eps();
    this.solvers = solvers;
    mirrors = realPotential && experiment.mirrors();
    symmetricAmplitudes = experiment.isSymmetric();
  }

  /** The curves at ξ = 0. */
  List<Curve> origin() {
    solve(traces(List.of(Frequency.ZERO)), experiment.settings().tolerance());
    return curves(Frequency.ZERO);
  }

  /** The curves of a frequency on one of the lines that were solved. */
  List<Curve> curves(Frequency xi) {
    return traces(List.of(xi)).stream().map(this::curve).toList();
  }

  private Curve curve(Trace trace) {
    return Objects.requireNonNull(curves.get(trace));
  }

  private List<Trace> traces(List<Frequency> frequencies) {
    List<Trace> traces = new ArrayList<>();
    for (Frequency xi : frequencies) {
      for (int branch = 0; branch < experiment.probing().branches(); branch++) {
        traces.add(new Trace(xi, branch));
      }
    }
    return traces;
  }

  void solve(List<FrequencyLine> lines) {
    double tolerance = experiment.settings().tolerance();
    List<Frequency> direct = new ArrayList<>();
    List<Interpolation> open = new ArrayList<>();
    for (FrequencyLine line : lines) {
      if (!experiment.interpolates(line)) {
        direct.addAll(line.frequencies());
        continue;
      }
      for (int branch = 0; branch < experiment.probing().branches(); branch++) {
        open.add(new Interpolation(experiment, line, branch, mirrors));
      }
    }
    solve(traces(direct), tolerance);
    while (!open.isEmpty()) {
      List<Trace> nodes = open.stream().flatMap(line -> line.nextNodes().stream()).toList();
      solve(nodes, tolerance * Interpolation.NODE_ACCURACY);
      open.forEach(line -> line.fill(curves));
      open.removeIf(Interpolation::isComplete);
    }
  }

  /** Like traces go side by side, since their series end together. */
  private void solve(List<Trace> traces, double aim) {
    Set<Trace> wanted = new HashSet<>(traces);
    List<Trace> ordered =
        traces.stream()
            .sorted(
                Comparator.comparingInt(Trace::branch)
                    .thenComparingDouble(trace -> trace.xi().radius())
                    .thenComparing(trace -> !FrequencyLine.isUpper(trace.xi())))
            .toList();
    List<Excitation> excitations = new ArrayList<>();
    List<Trace> images = new ArrayList<>();
    ProbeSurvey survey =
        new ProbeSurvey(experiment.probing(), ordered.stream().map(Trace::xi).toList());
    Accuracy accuracy = new Accuracy(experiment.settings().tolerance(), aim);
    for (int probe = 0; probe < ordered.size(); probe++) {
      Trace trace = ordered.get(probe);
      Excitation excitation =
          new Excitation(survey, probe * survey.branches() + trace.branch(), eps, accuracy);
      curves.put(trace, excitation.curves.get(0));
      if (isImage(trace) && wanted.contains(trace.opposite())) {
        images.add(trace);
      } else {
        excitations.add(excitation);
      }
    }
    solvers.solve(excitations);
    images.forEach(this::reflect);
  }

  private boolean isImage(Trace trace) {
    return mirrors
        && !trace.xi().equals(Frequency.ZERO)
        && !FrequencyLine.isUpper(trace.xi())
        && (symmetricAmplitudes || !Probing.mirrorReverses(trace.branch()));
  }

  /** Fills a curve from that of the opposite frequency. */
  private void reflect(Trace trace) {
    Curve source = curve(trace.opposite());
    Curve image = curve(trace);
    for (int k = 0; k < eps.length; k++) {
      int at = Probing.mirrorReverses(trace.branch()) ? eps.length - 1 - k : k;
      image.set(
          k, source.flux(at).conjugate(), source.error(at), source.method(at), source.steps(at));
    }
  }
}

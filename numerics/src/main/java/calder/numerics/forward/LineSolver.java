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

  private final Map<Frequency, List<Curve>> curves = new HashMap<>();

  LineSolver(Experiment experiment, Solvers solvers, boolean realPotential) {
    this.experiment = experiment;
    eps = experiment.eps();
    this.solvers = solvers;
    mirrors = realPotential && experiment.mirrors();
    symmetricAmplitudes = experiment.isSymmetric();
  }

  /** The curves at ξ = 0. */
  List<Curve> origin() {
    solve(List.of(Frequency.ZERO), experiment.settings().tolerance());
    return curves(Frequency.ZERO);
  }

  /** The curves of a frequency on one of the lines that were solved. */
  List<Curve> curves(Frequency xi) {
    return Objects.requireNonNull(curves.get(xi));
  }

  void solve(List<FrequencyLine> lines) {
    double tolerance = experiment.settings().tolerance();
    List<Frequency> direct = new ArrayList<>();
    List<Interpolation> open = new ArrayList<>();
    for (FrequencyLine line : lines) {
      if (experiment.interpolates(line)) {
        open.add(new Interpolation(experiment, line, mirrors));
      } else {
        direct.addAll(line.frequencies());
      }
    }
    solve(direct, tolerance);
    while (!open.isEmpty()) {
      List<Frequency> nodes = open.stream().flatMap(line -> line.nextNodes().stream()).toList();
      solve(nodes, tolerance * Interpolation.NODE_ACCURACY);
      open.forEach(line -> line.fill(curves));
      open.removeIf(Interpolation::isComplete);
    }
  }

  private void solve(List<Frequency> frequencies, double aim) {
    Set<Frequency> wanted = new HashSet<>(frequencies);
    List<Frequency> ordered =
        frequencies.stream()
            .sorted(
                Comparator.comparingDouble(Frequency::radius)
                    .thenComparing(xi -> !FrequencyLine.isUpper(xi)))
            .toList();
    List<Excitation> excitations = new ArrayList<>();
    List<Runnable> reflections = new ArrayList<>();
    ProbeSurvey survey = new ProbeSurvey(experiment.probing(), ordered);
    Accuracy accuracy = new Accuracy(experiment.settings().tolerance(), aim);
    int drive = 0;
    for (Frequency xi : ordered) {
      boolean image =
          mirrors
              && !xi.equals(Frequency.ZERO)
              && !FrequencyLine.isUpper(xi)
              && wanted.contains(xi.opposite());
      List<Curve> branches = new ArrayList<>();
      for (int branch = 0; branch < experiment.probing().branches(); branch++) {
        Excitation excitation = new Excitation(survey, drive++, eps, accuracy);
        branches.add(excitation.curves.get(0));
        if (image && (symmetricAmplitudes || !Probing.mirrorReverses(branch))) {
          int reflected = branch;
          reflections.add(() -> reflect(xi, reflected));
        } else {
          excitations.add(excitation);
        }
      }
      curves.put(xi, branches);
    }
    solvers.solve(excitations);
    reflections.forEach(Runnable::run);
  }

  /** Fills a curve from that of the opposite frequency. */
  private void reflect(Frequency xi, int branch) {
    Curve source = curves(xi.opposite()).get(branch);
    Curve image = curves(xi).get(branch);
    for (int k = 0; k < eps.length; k++) {
      int at = Probing.mirrorReverses(branch) ? eps.length - 1 - k : k;
      image.set(
          k, source.flux(at).conjugate(), source.error(at), source.method(at), source.steps(at));
    }
  }
}

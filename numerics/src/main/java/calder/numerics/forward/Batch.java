package calder.numerics.forward;

import calder.numerics.NumericalException;
import calder.numerics.probe.Complex;
import calder.numerics.probe.Frequency;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.DoubleStream;

/**
 * Finds the curves of some frequencies with as few solves as it can.
 *
 * <p>For real q, p = 2 and polarization probes, f₊(−ξ) = conj f₊(ξ) and f₋(−ξ) = −conj f₋(ξ), so
 * one solve serves ξ and −ξ. On a long line it solves a few frequencies at a time, until {@link
 * Interpolation} gives the rest.
 */
final class Batch {
  private final Experiment experiment;
  private final Solvers solvers;
  private final boolean mirrors;
  private final double[] eps;

  /** The amplitudes and their negatives. */
  private final double[] bothSigns;

  private final Map<Frequency, List<Curve>> curves = new HashMap<>();

  Batch(Experiment experiment, Workspace workspace, boolean realPotential) {
    this.experiment = experiment;
    eps = experiment.eps();
    solvers = new Solvers(workspace, experiment.settings(), eps);
    mirrors = realPotential && experiment.mirrors();
    bothSigns =
        Arrays.stream(eps).flatMap(e -> DoubleStream.of(e, 0 - e)).distinct().sorted().toArray();
  }

  /** The curves at ξ = 0. */
  List<Curve> origin() {
    solve(List.of(Frequency.ZERO), experiment.settings().tolerance(), false);
    return curves(Frequency.ZERO);
  }

  /** The curves of a frequency on one of the lines that were solved. */
  List<Curve> curves(Frequency xi) {
    return Objects.requireNonNull(curves.get(xi));
  }

  void solve(List<Line> lines) {
    double tolerance = experiment.settings().tolerance();
    List<Frequency> direct = new ArrayList<>();
    List<Interpolation> open = new ArrayList<>();
    for (Line line : lines) {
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
    try {
      solve(frequencies, aim, mirrors);
    } catch (NumericalException e) {
      if (!mirrors || bothSigns.length == eps.length) {
        throw e;
      }
      // The failure may be that of a mirror image, at an ε that was not asked for at this ξ.
      solve(frequencies, aim, false);
    }
  }

  private void solve(List<Frequency> frequencies, double aim, boolean mirrored) {
    Set<Frequency> wanted = new LinkedHashSet<>(frequencies);
    int branches = experiment.probing().branches();
    List<Excitation> excitations = new ArrayList<>();
    List<Frequency> solved =
        wanted.stream()
            .filter(xi -> !mirrored || Line.isUpper(xi) || !wanted.contains(xi.opposite()))
            .sorted(Comparator.comparingDouble(Frequency::radius))
            .toList();
    for (Frequency xi : solved) {
      boolean pair = mirrored && wanted.contains(xi.opposite());
      for (int branch = 0; branch < branches; branch++) {
        excitations.add(new Excitation(xi, branch, pair && branch == 1 ? bothSigns : eps));
      }
    }
    solvers.solve(excitations, aim);
    for (int i = 0; i < solved.size(); i++) {
      Frequency xi = solved.get(i);
      List<Excitation> probe = excitations.subList(i * branches, (i + 1) * branches);
      curves.put(xi, probe.stream().map(excitation -> view(excitation, false)).toList());
      if (mirrored && wanted.contains(xi.opposite())) {
        curves.put(
            xi.opposite(), probe.stream().map(excitation -> view(excitation, true)).toList());
      }
    }
  }

  /** The curve at the experiment's amplitudes, or that of the opposite frequency. */
  private Curve view(Excitation excitation, boolean opposite) {
    Curve source = excitation.curve;
    Curve curve = new Curve(eps.length);
    for (int k = 0; k < eps.length; k++) {
      int at =
          Arrays.binarySearch(
              excitation.eps, opposite && excitation.branch == 1 ? 0 - eps[k] : eps[k]);
      Complex flux = opposite ? source.flux(at).conjugate() : source.flux(at);
      curve.set(k, flux, source.error(at), source.method(at), source.steps(at));
    }
    return curve;
  }
}

package calder.numerics.forward;

import calder.numerics.NumericalException;
import calder.numerics.fem.Quadrature;
import calder.numerics.fem.Space;
import calder.numerics.formula.Potential;
import calder.numerics.mesh.Mesh;
import calder.numerics.probe.Frequency;
import calder.numerics.probe.Probing;
import java.util.ArrayList;
import java.util.List;

/** Solves −Δu + q uᵖ = 0 with u = ε f on the boundary, and gives the fluxes. */
public final class ForwardSolver {
  private final Model model;
  private final Experiment experiment;

  public ForwardSolver(Experiment experiment, Potential potential) {
    this.experiment = experiment;
    Mesh mesh = experiment.mesh();
    Settings settings = experiment.settings();
    model =
        new Model(
            new Space(mesh, settings.degree()),
            Quadrature.of(mesh, potential, 0, settings.tolerance()),
            experiment.probing(),
            settings.flux());
  }

  /** For each frequency, the curve of each branch. */
  public List<List<Curve>> solve(List<Frequency> frequencies) {
    Probing probing = experiment.probing();
    Accuracy accuracy = new Accuracy(experiment.settings().tolerance());
    List<Excitation> all = new ArrayList<>();
    List<List<Curve>> curves = new ArrayList<>();
    for (Frequency xi : frequencies) {
      List<Curve> branches = new ArrayList<>();
      for (int b = 0; b < probing.branches(); b++) {
        all.add(new Excitation(xi, b, experiment.eps()));
        branches.add(all.get(all.size() - 1).curve);
      }
      curves.add(branches);
    }
    new Series(new Workspace(model), accuracy, accuracy.tolerance(), 600).solve(all);
    for (Excitation e : all) {
      for (int k = 0; k < e.eps.length; k++) {
        if (!accuracy.met(e.curve.error(k))) {
          throw new NumericalException(
              "the series misses the tolerance at ξ = " + e.frequency + ", ε = " + e.eps[k]);
        }
      }
    }
    return curves;
  }
}

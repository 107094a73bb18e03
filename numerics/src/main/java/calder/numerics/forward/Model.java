package calder.numerics.forward;

import calder.numerics.fem.Forms;
import calder.numerics.fem.Quadrature;
import calder.numerics.fem.Space;
import calder.numerics.formula.Potential;
import calder.numerics.parallel.Crew;
import calder.numerics.probe.Frequency;
import calder.numerics.probe.Probing;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixSparseCSC;
import org.jspecify.annotations.Nullable;

/** All that the discrete problems of one mesh and one potential share. Any thread may use it. */
final class Model {
  final Crew crew;
  final Space space;
  final Probing probing;
  final Sampling sampling;
  final Laplacian laplacian;

  /** ∫ φᵢ ∂φⱼ/∂ν ds, if the flux is taken at the boundary. */
  final @Nullable DMatrixSparseCSC normalDerivative;

  /** Integrates the potential and factors the Laplacian, side by side if the crew allows. */
  Model(Experiment experiment, Potential potential, Crew crew) {
    Settings settings = experiment.settings();
    this.crew = crew;
    probing = experiment.probing();
    space = new Space(experiment.mesh(), settings.degree());
    normalDerivative =
        settings.flux() == Settings.Flux.BOUNDARY ? Forms.normalDerivative(space) : null;
    Crew.Both<Quadrature, DMatrixSparseCSC> surveyed =
        crew.both(
            () -> new Quadrature(experiment.mesh(), potential, settings.tolerance()),
            () -> Forms.stiffness(space));
    boolean[] support = support(surveyed.first());
    Crew.Both<Laplacian, Sampling> built =
        crew.both(
            () -> new Laplacian(space, surveyed.second(), support, crew),
            () -> new Sampling(space, cells(experiment, surveyed.first()), crew));
    laplacian = built.first();
    sampling = built.second();
  }

  /** The nodes of the triangles on which q does not vanish, and those that the flux reads. */
  private boolean[] support(Quadrature quadrature) {
    boolean[] support = new boolean[space.size()];
    for (int triangle = 0; triangle < space.mesh().triangleCount(); triangle++) {
      if (quadrature.hasCell(triangle)) {
        for (int local = 0; local < space.element().size(); local++) {
          support[space.node(triangle, local)] = true;
        }
      }
    }
    if (normalDerivative != null) {
      for (int node = 0; node < support.length; node++) {
        support[node] |= normalDerivative.col_idx[node + 1] > normalDerivative.col_idx[node];
      }
    }
    return support;
  }

  /** Rules that resolve uᵖ φ at the highest frequency and the largest amplitude. */
  private static List<Quadrature.Cell> cells(Experiment experiment, Quadrature quadrature) {
    int power = experiment.probing().power();
    double radius =
        experiment.frequencies().stream().mapToDouble(Frequency::radius).max().orElse(0);
    double reach = Arrays.stream(experiment.eps()).map(Math::abs).max().orElse(0);
    return quadrature.cells(
        power * radius / 2,
        power * StrictMath.pow(reach, power - 1),
        experiment.settings().degree() * (power + 1));
  }
}

package calder.stages.forward;

import calder.engine.stage.Context;
import calder.engine.stage.Param;
import calder.numerics.equation.Equation;
import calder.numerics.forward.Experiment;
import calder.numerics.forward.ForwardSolver;
import calder.numerics.forward.Settings;
import calder.numerics.mesh.Mesh;
import calder.numerics.probe.Probing;
import calder.schemas.Column;
import calder.schemas.Datasets;
import calder.schemas.Schema;
import calder.schemas.Table;
import calder.stages.Declaration;
import calder.stages.equation.Equations;
import calder.stages.probe.Probes;
import java.util.Map;
import java.util.function.Function;

/** The stage {@code forward}. */
public final class ForwardStage extends CampaignStage<ForwardStage.Parameters> {
  static final Schema SCHEMA =
      Datasets.FORWARD.with(
          Column.text("method", "series, interpolation, newton, continuation or fixed-point"),
          Column.real("error_estimate", "Estimated relative error of the flux on this mesh"),
          Column.integer("iterations", "Iterations, terms of the series, or fluxes interpolated"));

  /** The parameters. */
  public record Parameters(
      @Param(
              value = "Amplitudes ε of the boundary values: {min, max, count} or a list",
              or = "{min: -2, max: 2, count: 64}")
          Amplitudes eps,
      @Param(value = "Degree of the finite elements", or = "3", min = 1, max = 3) int degree,
      @Param(
              value = "series solves for all ε at once; newton and fixed-point for each by itself",
              or = "series")
          Settings.Solver solver,
      @Param(
              value =
                  "volume is ∫ q uᵖ v₀ dx; boundary is ∫ v₀ ν·∇u ds, with the probe's test function v₀",
              or = "volume")
          Settings.Flux flux,
      @Param(
              value = "Bound on the estimated relative error of each flux",
              or = "1e-6",
              min = Settings.MIN_TOLERANCE,
              max = 0.1)
          double tolerance,
      @Param(
              value =
                  "Whether the series solver may interpolate volume fluxes along lines of frequencies, within the tolerance",
              or = "true")
          boolean interpolate) {
    public Parameters {
      eps.ascending();
    }

    Settings settings() {
      return new Settings(degree, solver, flux, tolerance, interpolate);
    }
  }

  public ForwardStage() {
    super(
        Declaration.of(
                "forward",
                6,
                Parameters.class,
                SCHEMA,
                "Solves the equation for every probe, branch and ε, and gives the fluxes. By default"
                    + " that is −Δu + q uᵖ = 0 with u = ε f on the boundary.")
            .reads(Datasets.MESH, Datasets.POTENTIAL, Datasets.PROBES),
        "probes");
  }

  @Override
  public Map<String, String> foresee(
      Parameters parameters, Function<String, Map<String, String>> inputs) {
    return inputs.apply("probes");
  }

  @Override
  Campaign plan(Parameters parameters, Mesh mesh, Table table, Context context) {
    Probes probes = Probes.read(table, context);
    Equation equation = Equations.read(context, probes.power());
    Probing probing = equation.adapt(probes.on(mesh));
    double[] eps = parameters.eps.ascending();
    CurveTables.RowOrder order =
        new CurveTables.RowOrder(probes.numbers().size(), probing.branches(), eps.length, true);
    order.requireRoom("probes", "branches", "fluxes");
    Experiment experiment =
        new Experiment(equation, mesh, probing, probes.frequencies(), eps, parameters.settings());
    FluxRows rows = new FluxRows(probes, experiment, order);
    return new Campaign(
        mesh,
        new CurveTables(order, experiment.batches()),
        (q, crew) -> new ForwardSolver(experiment, q, crew)::solve,
        rows::keys,
        "flux_",
        rows::annotate);
  }
}

package calder.stages.forward;

import calder.engine.stage.Context;
import calder.engine.stage.Param;
import calder.numerics.equation.Equation;
import calder.numerics.forward.Batches;
import calder.numerics.forward.ForwardProblem;
import calder.numerics.forward.Settings;
import calder.numerics.forward.Simulation;
import calder.numerics.mesh.Mesh;
import calder.numerics.survey.Instrument;
import calder.schemas.Column;
import calder.schemas.Datasets;
import calder.schemas.Schema;
import calder.schemas.Table;
import calder.stages.Declaration;
import calder.stages.equation.Equations;
import calder.stages.survey.Surveys;
import java.util.stream.IntStream;

/** The stage {@code simulate}. */
public final class SimulateStage extends CampaignStage<SimulateStage.Parameters> {
  static final Schema SCHEMA =
      Datasets.SIMULATION.with(
          Column.text("method", "series or continuation"),
          Column.real(
              "error_estimate",
              "Estimated error on this mesh, relative to the reading or its nonlinear part if that is less"),
          Column.integer("iterations", "Terms of the series, or iterations"));

  record Parameters(
      @Param(
              value = "Amplitudes ε of the drives: {min, max, count} or a list",
              or = "[-2, -1.5, -1, -0.5, 0.5, 1, 1.5, 2]")
          Amplitudes eps,
      @Param(value = "Degree of the finite elements", or = "3", min = 1, max = 3) int degree,
      @Param(
              value =
                  "Bound on the estimated relative error of each reading, and of its nonlinear part",
              or = "1e-6",
              min = Settings.MIN_TOLERANCE,
              max = 0.1)
          double tolerance) {
    Parameters {
      eps.ascending();
    }

    Settings settings() {
      return new Settings(degree, Settings.Solver.SERIES, Settings.Flux.VOLUME, tolerance, false);
    }
  }

  public SimulateStage() {
    super(
        Declaration.of(
                "simulate",
                3,
                Parameters.class,
                SCHEMA,
                "Solves the equation for every drive f and ε, and gives the reading of every sensor g. By default that is −Δu + q uᵖ = 0 with u = ε f on the boundary, and ∫ g ∂u/∂ν ds.")
            .reads(Datasets.MESH, Datasets.POTENTIAL, Datasets.SURVEY),
        "survey");
  }

  @Override
  Campaign plan(Parameters parameters, Mesh mesh, Table table, Context context) {
    Instrument survey = Surveys.read(table, mesh);
    double[] eps = parameters.eps.ascending();
    CurveTables.RowOrder order =
        new CurveTables.RowOrder(
            survey.drives().size(), survey.sensors().size(), eps.length, false);
    order.requireRoom("drives", "sensors", "readings");
    Simulation.requireRoom(mesh, parameters.degree, order.curves(), eps.length);
    Equation equation = Equations.read(context, survey.power());
    return new Campaign(
        mesh,
        new CurveTables(order, Batches.ofDrives(order.units(), mesh, parameters.degree)),
        (q, crew) -> {
          ForwardProblem problem =
              crew.task(
                  () -> Simulation.at(q, equation, mesh, survey, eps, parameters.settings(), crew));
          return drives -> problem.predict(drives, eps);
        },
        () -> keys(order, eps, survey.power()),
        "",
        output -> {});
  }

  /** The columns that need no solving. Rows go by drive, then sensor, then ε. */
  private static Table.Builder keys(CurveTables.RowOrder order, double[] eps, int power) {
    int each = order.curves() * eps.length;
    return order
        .describe(Table.builder(SCHEMA), eps, "sensor")
        .longs(
            "drive",
            order.rows(),
            column -> IntStream.range(0, order.rows()).forEach(row -> column.put(row / each)))
        .metadata(Datasets.POWER, Integer.toString(power));
  }
}

package calder.stages.forward;

import calder.engine.stage.Context;
import calder.engine.stage.Output;
import calder.engine.stage.Param;
import calder.engine.stage.ShardedStage;
import calder.numerics.forward.Settings;
import calder.schemas.Column;
import calder.schemas.Datasets;
import calder.schemas.Schema;
import calder.schemas.Table;
import calder.schemas.Variant;
import calder.stages.BuiltInStage;
import calder.stages.Declaration;
import java.util.List;

/** The stage {@code simulate}. */
public final class SimulateStage extends BuiltInStage<SimulateStage.Parameters>
    implements ShardedStage<SimulateStage.Parameters> {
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
  }

  public SimulateStage() {
    super(
        Declaration.of(
                "simulate",
                2,
                Parameters.class,
                SCHEMA,
                "Solves −Δu + q uᵖ = 0 with u = ε f on the boundary for every drive f and ε, and gives the reading ∫ g ∂u/∂ν ds of every sensor g.")
            .reads(Datasets.MESH, Datasets.POTENTIAL, Datasets.SURVEY)
            .accepts(Variant.SOLID, Variant.CELLS)
            .alwaysHeavy());
  }

  @Override
  public int shards(Parameters parameters, Context context) {
    return campaign(parameters, context).shards();
  }

  @Override
  public void setUp(Parameters parameters, Context context) {
    campaign(parameters, context).sharedSolver(key(parameters, context), context);
  }

  @Override
  public Table computeShard(Parameters parameters, Context context, int shard) {
    return campaign(parameters, context).compute(shard, key(parameters, context), context);
  }

  @Override
  public Output merge(Parameters parameters, Context context, List<Table> shards) {
    return campaign(parameters, context).merge(shards, context.threads());
  }

  private static Campaign campaign(Parameters parameters, Context context) {
    return context.shared(
        SurveyCampaign.class,
        key(parameters, context),
        () -> new SurveyCampaign(parameters, context.input("mesh"), context.input("survey")));
  }

  private static String key(Parameters parameters, Context context) {
    return parameters + context.digest("mesh") + context.digest("survey");
  }
}

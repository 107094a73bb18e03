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
import java.util.Map;
import java.util.function.Function;

/** The stage {@code forward}. */
public final class ForwardStage extends BuiltInStage<ForwardStage.Parameters>
    implements ShardedStage<ForwardStage.Parameters> {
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
  }

  public ForwardStage() {
    super(
        Declaration.of(
                "forward",
                4,
                Parameters.class,
                SCHEMA,
                "Solves −Δu + q uᵖ = 0 with u = ε f on the boundary for every probe, branch and ε, and"
                    + " gives the fluxes.")
            .reads(Datasets.MESH, Datasets.POTENTIAL, Datasets.PROBES)
            .accepts(Variant.SOLID, Variant.CELLS)
            .alwaysHeavy());
  }

  @Override
  public Map<String, String> foresee(
      Parameters parameters, Function<String, Map<String, String>> inputs) {
    return inputs.apply("probes");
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
        ProbeCampaign.class,
        key(parameters, context),
        () -> new ProbeCampaign(parameters, context.input("mesh"), context.input("probes")));
  }

  private static String key(Parameters parameters, Context context) {
    return parameters + context.digest("mesh") + context.digest("probes");
  }
}

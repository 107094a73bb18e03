package calder.stages.forward;

import calder.engine.stage.Context;
import calder.engine.stage.Output;
import calder.engine.stage.ShardedStage;
import calder.numerics.InvalidProblemException;
import calder.numerics.NumericalException;
import calder.numerics.mesh.Mesh;
import calder.numerics.parallel.Crew;
import calder.schemas.Table;
import calder.schemas.Variant;
import calder.stages.BuiltInStage;
import calder.stages.Declaration;
import calder.stages.equation.Equations;
import calder.stages.mesh.Meshes;
import calder.stages.potential.Potentials;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A stage that runs a {@link Campaign} at the input {@code potential}. */
abstract class CampaignStage<P extends Record> extends BuiltInStage<P> implements ShardedStage<P> {
  private final String survey;

  /** {@code survey} names the input that says what is applied and read. */
  CampaignStage(Declaration<P> declaration, String survey) {
    super(declaration.accepts(Variant.SOLID, Variant.CELLS).readsEquation().alwaysHeavy());
    this.survey = survey;
  }

  /** Plans the solves, or refuses them. */
  abstract Campaign plan(P parameters, Mesh mesh, Table survey, Context context);

  @Override
  public int shards(P parameters, Context context) {
    return campaign(parameters, context).tables().batches().size();
  }

  @Override
  public void setUp(P parameters, Context context) {
    solver(parameters, context);
  }

  @Override
  public Table computeShard(P parameters, Context context, int shard) {
    CurveTables tables = campaign(parameters, context).tables();
    return tables.shard(solver(parameters, context).solve(tables.batches().get(shard)));
  }

  @Override
  public Output merge(P parameters, Context context, List<Table> shards) {
    Campaign campaign = campaign(parameters, context);
    Output output =
        campaign
            .tables()
            .merge(campaign.keys().get(), campaign.prefix(), shards, context.threads());
    campaign.annotate().accept(output);
    return output;
  }

  private Campaign campaign(P parameters, Context context) {
    return context.shared(
        Campaign.class,
        key(parameters, context),
        () -> plan(parameters, Meshes.read(context.input("mesh")), context.input(survey), context));
  }

  /** The solver that the shards of this process share. */
  private Campaign.BatchSolver solver(P parameters, Context context) {
    Campaign campaign = campaign(parameters, context);
    return context
        .shared(
            SharedSolver.class,
            key(parameters, context) + context.digest("potential"),
            SharedSolver::new)
        .once(
            () ->
                campaign
                    .solver()
                    .apply(
                        Potentials.read(context.input("potential"), campaign.mesh()),
                        Crew.shared(context.threads())));
  }

  private String key(P parameters, Context context) {
    return survey
        + parameters
        + context.digest("mesh")
        + context.digest(survey)
        + Equations.key(context);
  }

  /** A solver, or why there is none: every shard would find the same reason. */
  private static final class SharedSolver {
    private Campaign.@Nullable BatchSolver solver;
    private @Nullable RuntimeException failure;

    synchronized Campaign.BatchSolver once(Supplier<Campaign.BatchSolver> build) {
      if (failure != null) {
        throw failure;
      }
      if (solver == null) {
        try {
          solver = build.get();
        } catch (NumericalException | InvalidProblemException e) {
          failure = e;
          throw e;
        }
      }
      return solver;
    }
  }
}
